// Makes a two-way automaton one-way without making it deterministic, by guessing how a path
// crosses each border between two cells (the crossing sequences of Rabin and Scott).
//
// A *trip* (p, q) says that the head, sent left over the border in state p, can come back in state
// q. The first arrival from the start is a trip too. These are the entries of the L-table, but a
// state here holds only the few that one accepting path uses. So "the 30th letter from the end"
// takes 31 states, where it has 2^30 L-tables.
#pragma once

#include <optional>

#include "automata/symbol_automaton.hpp"

namespace boustro {

// What tells two states apart. A *frontier* is the states in which trips go left and those in which
// they come back, without their pairing (Kapoutsis, 2005). However they are paired, the pieces of
// path join up to one from the start to acceptance, and some cycles.
enum class Crossings : std::uint8_t { trips, frontiers };

// Returns nothing after more than `most_work` simple steps, or sooner if memory is short.
std::optional<SymbolAutomaton> one_way_by_crossings(const SymbolAutomaton& two_way, Crossings kind,
                                                    std::size_t most_work, Budget& budget);

}  // namespace boustro
