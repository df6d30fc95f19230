#pragma once

#include "automaton/normal_form.hpp"

namespace boustro {

// Keeps the states and their numbering, on which the annotation depends; `accept anywhere` adds one
// at the end. The automaton must not write or guess.
NormalForm normalize(const model::Automaton& automaton, Budget& budget);

}  // namespace boustro
