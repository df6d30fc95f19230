// Writes B or a deterministic complement: as a program, as an automaton with common guess, or as a
// 1-limited one.
#pragma once

#include <string>

#include "boustro/options.hpp"
#include "source/source.hpp"

namespace boustro {

// `emit` is "program", "2nfa" or "1la", or empty for the default.
std::string machine_text(const Source& source, const std::string& emit, const Options& options,
                         Budget& budget);

}  // namespace boustro
