// Brings a source into the normal form. Formats differ in where the head starts, where a final
// state accepts and whether the head may stay, and every later pass would otherwise have to know
// them all.
#pragma once

#include "automata/language_form.hpp"
#include "automata/normal_form.hpp"

namespace boustro {

// Keeps the states and their numbering, on which the annotation depends; `accept anywhere` adds one
// at the end. The automaton must not write or guess.
NormalForm normalize(const model::Automaton& automaton, Budget& budget);

// Whether it has more classes of letters than a normal form holds.
bool has_many_classes(const model::Automaton& automaton, Budget& budget);

// The same states and moves as the normal form, for any number of classes.
LanguageForm normalize_any_classes(const model::Automaton& automaton, Budget& budget);

}  // namespace boustro
