// In a gap such as .{0,200}, a path that has counted less accepts all that one accepts which has
// counted more. A subset needs only the first of them, which keeps the number of subsets small.
#pragma once

#include "automata/rule_automaton.hpp"

namespace boustro {

// By state: the first of the consecutive states up to it of which each simulates the next. Empty if
// no state simulates the next.
std::vector<State> strongest_copies(const RuleAutomaton& automaton);

}  // namespace boustro
