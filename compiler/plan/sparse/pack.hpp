// Packs a rule automaton as lists of arcs, for the sparse engine and for the filter.
#pragma once

#include "automata/rule_automaton.hpp"
#include "plan/plan.hpp"

namespace boustro {

// Set i starts at byte i * runtime::byte_set_size.
runtime::Span<runtime::u8> pack_byte_sets(Plan& plan, std::span<const ByteSet> sets);

runtime::Arc packed_arc(const Graph::Arc& arc);

// Both pack the arcs and the endings. The caller adds the byte sets and the rules.
runtime::Nfa pack_nfa(Plan& plan, const std::vector<Ending>& endings,
                      const std::function<std::vector<runtime::Arc>(State)>& arcs_from);
runtime::Nfa pack_nfa(Plan& plan, const RuleAutomaton& automaton);

runtime::Sparse pack_sparse(Plan& plan, const RuleAutomaton& automaton, Purpose purpose,
                            std::size_t cache_bytes);

// A plan that runs those tables.
Plan sparse_plan(const RuleAutomaton& automaton, Purpose purpose, std::size_t cache_bytes);

}  // namespace boustro
