// A Turing machine may wander over the blanks beyond an endmarker, where an automaton cannot.
#pragma once

#include "automata/automaton.hpp"

namespace boustro::jflap {

// Adds the moves on the endmarker that lies `outward`. Trips beyond it become stay moves.
void add_endmarker_moves(model::Automaton& automaton, const std::vector<Transition>& on_blank,
                         Move outward, Allowance& allowance);

}  // namespace boustro::jflap
