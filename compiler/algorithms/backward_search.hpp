// The complement of a deterministic two-way automaton, as another with at most 4n + 2 states
// (Geffert, Mereghetti and Pighizzini, 2007, after Sipser).
//
// The source may loop, so its verdicts cannot just be swapped. But each configuration has one
// successor, so those that lead to an accepting one form a tree. The complement walks round that
// tree, and accepts if it does not meet the first configuration.
#pragma once

#include "automata/normal_form.hpp"

namespace boustro {

// Gives an error, which names a state and a letter, if the source is not deterministic.
model::Automaton complement_by_backward_search(const NormalForm& source);

}  // namespace boustro
