// Removes moves that leave the head in place, as one removes the empty moves of an NFA.
#pragma once

#include "automata/normal_form.hpp"

namespace boustro {

// Gives each state the left and right moves of those that its stay moves reach, and their finality
// if it reaches them on the right endmarker. The states stay as they are.
void remove_stay_moves(NormalForm& automaton, Allowance& allowance);

}  // namespace boustro
