// Packs the automaton for the filter's searches, forward and backward, with their shortcuts.
#pragma once

#include "automata/rule_automaton.hpp"
#include "plan/plan.hpp"
#include "runtime/engines/filter/record.hpp"

namespace boustro {

// Fills those parts of the filter. The sparse engine's arcs serve if the plan has them.
void pack_searches(Plan& plan, runtime::Filter& filter, const RuleAutomaton& automaton);

// Puts first the arcs that lead away from acceptance, as a search tries the last arc first.
Graph in_order_of_search(const Graph& graph, const std::vector<Ending>& endings);

}  // namespace boustro
