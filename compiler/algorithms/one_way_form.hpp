// Finds a one-way automaton for a two-way source. Both ways to one can explode, but on different
// sources: L-tables are few where the head makes whole sweeps, and crossing sequences where it
// makes few trips back.
#pragma once

#include <optional>

#include "automata/symbol_automaton.hpp"

namespace boustro {

// Each gives nothing if a fraction of a second finds none. The second may take about a second.
std::optional<SymbolAutomaton> quick_one_way_form(const SymbolAutomaton& source, Budget& budget);
std::optional<SymbolAutomaton> one_way_form(const SymbolAutomaton& source, Budget& budget);
std::optional<NormalForm> one_way_form(const NormalForm& source, Budget& budget);

// By crossing sequences alone. Nothing if they are many, or if the source is one-way already.
std::optional<SymbolAutomaton> crossing_form(const SymbolAutomaton& source, Budget& budget);

// The smaller that either way finds, or else a limit error. For a two-way source of n states it
// has at most C(2n, n + 1).
SymbolAutomaton small_nfa(const SymbolAutomaton& source, Budget& budget);

}  // namespace boustro
