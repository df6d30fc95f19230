// Writers of automata. Reading back what they write gives the same language.
#pragma once

#include <string>
#include <vector>

#include "automaton/automaton.hpp"

namespace boustro {

// Distinct names that every format can hold as one token. Names that already are stay as they are.
std::vector<std::string> token_names(const std::vector<std::string>& names);

// Keeps the numbering of the states, and so the annotation. A normal form may have no start state,
// which the format forbids: the first function then adds one, and the second, for certificates,
// not.
std::string write_2nfa(const model::Automaton& automaton);
std::string write_2nfa_exactly(const model::Automaton& automaton);

}  // namespace boustro
