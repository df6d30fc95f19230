#pragma once

#include "automaton/normal_form.hpp"

namespace boustro {

// A one-way automaton for the language of a 1-limited automaton, or of one with common guess. Its
// states are the reachable pairs of a reduced L-table of the rewritten prefix and the state in
// which the head first enters the next cell. Equivalent pairs are merged.
// Gives a limit error after looking at `most_work` moves.
NormalForm limited_to_one_way(const model::Automaton& automaton, Budget& budget,
                              std::size_t most_work = SIZE_MAX);

}  // namespace boustro
