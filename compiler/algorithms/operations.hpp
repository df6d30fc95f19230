// Constructions for the regular operations, on automata that have the same classes of letters.
#pragma once

#include "automata/symbol_automaton.hpp"

namespace boustro {

// These take two-way automata too. The intersection runs the first, rewinds and runs the second.
SymbolAutomaton disjoint_union(const SymbolAutomaton& first, const SymbolAutomaton& second,
                               Budget& budget);
SymbolAutomaton two_sweeps(const SymbolAutomaton& first, const SymbolAutomaton& second,
                           Budget& budget);
SymbolAutomaton mirror_image(const SymbolAutomaton& automaton, Budget& budget);

// These take one-way automata.
SymbolAutomaton product(const SymbolAutomaton& first, const SymbolAutomaton& second,
                        Budget& budget);
SymbolAutomaton concatenation(const SymbolAutomaton& first, const SymbolAutomaton& second,
                              Budget& budget);
SymbolAutomaton kleene_star(const SymbolAutomaton& automaton, Budget& budget);

}  // namespace boustro
