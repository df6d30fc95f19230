// What every reader of a format is given.
#pragma once

#include <string>
#include <vector>

#include "automata/automaton.hpp"
#include "boustro/options.hpp"
#include "source/source_text.hpp"
#include "support/limits.hpp"

namespace boustro {

// The format of text that is a pattern just as it stands, as after -e.
constexpr std::string_view pattern_format = "pattern";

struct ReadContext {
  const SourceText& source;
  const ReadOptions& options;
  Warnings& warnings;
  Budget& budget;
};

}  // namespace boustro
