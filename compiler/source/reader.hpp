// What every reader of a format is given.
#pragma once

#include <string>
#include <vector>

#include "automaton/automaton.hpp"
#include "source/source_text.hpp"
#include "support/limits.hpp"

namespace boustro {

struct ReadOptions {
  std::string format;                 // empty: by content and extension
  std::vector<std::string> alphabet;  // letters to add, in the syntax of `alphabet`
  bool needs_start = true;            // the normal form in a certificate may have no start state
};

struct ReadContext {
  const SourceText& source;
  const ReadOptions& options;
  Warnings& warnings;
  Budget& budget;
};

model::Automaton read_2nfa(const ReadContext& context);

}  // namespace boustro
