// Brings a source into the normal form. Formats differ in where the head starts, where a final
// state accepts and whether the head may stay, and every later pass would otherwise have to know
// them all.
#pragma once

#include "automata/normal_form.hpp"

namespace boustro {

// Keeps the states and their numbering, on which the annotation depends; `accept anywhere` adds one
// at the end. The automaton must not write or guess.
NormalForm normalize(const model::Automaton& automaton, Budget& budget);

// Normal forms with the same states, whose moves together are those of one automaton. Each has the
// moves on some of the letters, so that they hold any number of classes between them. There is
// just one if that can hold them all.
using Slices = std::vector<NormalForm>;
Slices normalize_in_slices(const model::Automaton& automaton, Budget& budget);

}  // namespace boustro
