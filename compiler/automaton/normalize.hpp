#pragma once

#include "automaton/normal_form.hpp"

namespace boustro {

// Keeps the states and their numbering, on which the annotation depends; `accept anywhere` adds one
// at the end. The automaton must not write or guess.
NormalForm normalize(const model::Automaton& automaton, Budget& budget);

// Gives a limit error if there are too many states for an automaton of this kind.
void check_state_limit(std::size_t states, bool two_way);

}  // namespace boustro
