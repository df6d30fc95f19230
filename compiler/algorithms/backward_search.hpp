// Deterministic, halting complements of a two-way automaton, with a linear number of states.
//
// The source may loop, so its verdicts cannot just be swapped. But where it has no choice, each
// configuration has one successor, so those that lead to a given one form a tree. The complement
// walks round the tree of each accepting configuration, and accepts if none holds a start (Geffert,
// Mereghetti and Pighizzini, 2007, after Sipser).
//
// Where the source has a choice, a common guess *marks* the configurations that it may reach. The
// unmarked ones are roots of trees too, and no tree may hold a successor of a marked one.
#pragma once

#include "automata/language_form.hpp"
#include "support/effort.hpp"

namespace boustro {

// At most 4n + 2 states, and no guess. Gives an error, which names a state and a letter, if the
// source is not deterministic.
model::Automaton deterministic_complement(const LanguageForm& source, Budget& budget);

// At most 4n + 3 states, where n counts a state more for each target of a choice on an endmarker.
// Bit j of a guess marks the j-th state that has a choice on the letter. If the guesses are too
// many to list, the result is "too large".
OrTooLarge<model::Automaton> branching_complement(const LanguageForm& source, Budget& budget);

}  // namespace boustro
