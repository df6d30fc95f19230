// What every reader of a format is given.
#pragma once

#include <string>
#include <vector>

#include "automaton/automaton.hpp"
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

model::Automaton read_2nfa(const ReadContext& context);
// The normal form in a certificate, which may have no start state.
model::Automaton read_2nfa_exactly(const ReadContext& context);
model::Automaton read_jflap(const ReadContext& context);
model::Automaton read_mata(const ReadContext& context);
model::Automaton read_att(const ReadContext& context);
model::Automaton read_dot(const ReadContext& context);

}  // namespace boustro
