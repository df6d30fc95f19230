// Writers of automata. Reading back what they write gives the same language.
#pragma once

#include <string>
#include <vector>

#include "automata/language_form.hpp"

namespace boustro {

// Distinct names that every format can hold as one token. Names that already are stay as they are.
std::vector<std::string> token_names(const std::vector<std::string>& names);

// Keeps the numbering of the states, and so the annotation. A normal form may have no start state,
// which the format forbids: the first function then adds one, and the second, for certificates,
// not.
std::string write_2nfa(const model::Automaton& automaton);
std::string write_2nfa_exactly(const model::Automaton& automaton);

std::string write_dot(const model::Automaton& automaton);
// A picture for TikZ's `automata` library. It cannot be read back.
std::string write_tikz(const model::Automaton& automaton);

// These take one-way automata. `as_decimal` writes bytes as their values, for --bytes.
std::string write_jflap(const LanguageForm& one_way, Budget& budget);
std::string write_mata(const LanguageForm& one_way, bool as_decimal, Budget& budget);
std::string write_att(const LanguageForm& one_way, bool as_decimal, Budget& budget);
std::string write_foma(const LanguageForm& one_way, bool as_decimal, Budget& budget);

// For formats with one start state, 0, and no declared alphabet. With `keeps_alphabet`, letters
// that no transition reads lead to a trap, so that the complement reads back the same too.
model::Automaton as_plain_nfa(const LanguageForm& one_way, bool keeps_alphabet, Budget& budget);

// Some formats need a start state. This adds one that has no moves.
model::Automaton with_stuck_start(model::Automaton automaton);

}  // namespace boustro
