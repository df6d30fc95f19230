// The lowering of the sparse engine: a rule automaton as lists of arcs. The filter uses them too.
#pragma once

#include <functional>

#include "automata/rule_automaton.hpp"
#include "plan/plan.hpp"

namespace boustro {

void pack_sparse(Plan& plan, const RuleAutomaton& automaton, bool tells_rules_apart,
                 std::size_t cache_bytes);

// The record alone, with its arrays in the plan.
runtime::Sparse sparse_record(Plan& plan, const RuleAutomaton& automaton, bool tells_rules_apart,
                              std::size_t cache_bytes);

runtime::Arc packed_arc(const Graph::Arc& arc);

// Both pack the arcs and the endings. The caller adds the byte sets and the rules.
runtime::Nfa pack_nfa(Plan& plan, const std::vector<Ending>& endings,
                      const std::function<std::vector<runtime::Arc>(State)>& arcs_from);
runtime::Nfa pack_nfa(Plan& plan, const RuleAutomaton& automaton);

}  // namespace boustro
