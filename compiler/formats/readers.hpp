// The readers of the formats that hold an automaton.
#pragma once

#include "source/reader.hpp"

namespace boustro {

model::Automaton read_2nfa(const ReadContext& context);
// The normal form in a certificate, which may have no start state.
model::Automaton read_2nfa_exactly(const ReadContext& context);
model::Automaton read_jflap(const ReadContext& context);
model::Automaton read_mata(const ReadContext& context);
model::Automaton read_att(const ReadContext& context);
model::Automaton read_dot(const ReadContext& context);

// Gives an error that names the format, if the text looks like that of another tool. `line` is its
// first statement.
void refuse_foreign_format(const SourceText& source, std::string_view line);

}  // namespace boustro
