// Writes B as a program, as a 2NFA with common guess, or as a 1-limited automaton.
#pragma once

#include <string>

#include "machine/machine.hpp"

namespace boustro {

// `emit` is "program", "2nfa" or "1la", or empty for the default.
std::string machine_text(const Machine& machine, const std::string& emit, const Options& options,
                         Budget& budget);

}  // namespace boustro
