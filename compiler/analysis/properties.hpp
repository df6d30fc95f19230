// Plain questions about an automaton as it is written, and about its language.
#pragma once

#include <optional>

#include "automata/language_form.hpp"

namespace boustro {

// Whether it has one start and, given the guesses, never a choice of moves. As in textbooks, a
// one-way automaton with an empty move is not deterministic.
bool is_deterministic(const model::Automaton& automaton);

// Whether no DFA for its language has fewer states: no complete one if it is complete, and else
// none at all. Nothing unless it is a DFA.
std::optional<bool> is_minimal(const model::Automaton& automaton, Budget& budget);

bool is_empty(const LanguageForm& form, Budget& budget);
bool is_finite(const LanguageForm& form, Budget& budget);

}  // namespace boustro
