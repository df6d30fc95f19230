// Lays out Thompson's automaton for the bimachine: gives each body a pass, and each state a gate.
#pragma once

#include <vector>

#include "automata/circuit.hpp"
#include "regex/syntax.hpp"

namespace boustro::regex {

// The rule holds of the words that the expression matches whole.
Circuit circuit_of(const Syntax& syntax, NodeId root, Rule rule, Budget& budget);

// The two circuits of runtime/engines/bimachine/tokens.hpp, for these rules in order.
std::vector<Circuit> token_circuits(const Syntax& syntax, const std::vector<NodeId>& rules,
                                    Budget& budget);

}  // namespace boustro::regex
