// The complement as a deterministic two-way automaton with common guess, of at most 6n + 4 states.
//
// Each letter's guess is a whole set T of states, bit q for state q. The machine checks that the
// first set holds the start states, and that each move from a set ends in the neighbour's. Then the
// sets hold every visit, so the source rejects if none leads to a final state on the endmarker.
#pragma once

#include "machine/explicit.hpp"

namespace boustro {

// It reaches ExplicitMachine::reject on a word that the source rejects, and never `accept`.
ExplicitMachine local_check(const NormalForm& source, Budget& budget);

}  // namespace boustro
