// Packs the automaton for the filter's walks, forward and backward, with their shortcuts.
#pragma once

#include "automata/rule_automaton.hpp"
#include "plan/plan.hpp"

namespace boustro {

// Fills those parts of plan.tables.filter. The sparse engine's arcs serve if the plan has them.
void pack_walks(Plan& plan, const RuleAutomaton& automaton);

// Puts first the arcs that lead away from acceptance, as a walk tries the last arc first.
Graph in_order_of_walk(const Graph& graph, const std::vector<Ending>& endings);

}  // namespace boustro
