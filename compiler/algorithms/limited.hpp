// Removes the writing from a 1-limited automaton, which may rewrite each cell on its first visit,
// and the guess from an automaton with common guess. Once visited, a cell never changes again. So
// the prefix acts as that of a plain two-way automaton does, and its L-table says all that matters
// of it.
#pragma once

#include "algorithms/normalize.hpp"
#include "support/effort.hpp"

namespace boustro {

// A one-way automaton for the language of a 1-limited automaton, or of one with common guess. Its
// states are the reachable pairs of a reduced L-table of the rewritten prefix and the state in
// which the head first enters the next cell. Equivalent pairs are merged.
// Work counts the moves that it looks at.
OrTooLarge<NormalForm> limited_to_one_way(const model::Automaton& automaton, std::size_t most_work,
                                          Budget& budget);

// As in normalize.hpp, but also for sources that write or guess.
NormalForm normal_form(const model::Automaton& automaton, Budget& budget);
Slices normal_slices(const model::Automaton& automaton, Budget& budget);

}  // namespace boustro
