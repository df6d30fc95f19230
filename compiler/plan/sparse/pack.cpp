#include "plan/sparse/pack.hpp"

#include <algorithm>

#include "algorithms/counted_gaps.hpp"
#include "plan/alphabet.hpp"
#include "runtime/kernels/byte_set.hpp"

namespace boustro {
namespace {

using runtime::u16;
using runtime::u32;
using runtime::u8;

// Bytes that are in the same sets share a column.
std::vector<u16> columns_of(const RuleAutomaton& automaton) {
  std::vector<bool> is_used(automaton.sets.all().size());
  for (State state = 0; state < automaton.size(); ++state) {
    std::ranges::for_each(automaton.graph.arcs(state),
                          [&](const Graph::Arc& arc) { is_used[arc.label] = true; });
  }
  std::vector<ByteSet> used;
  for (u32 label = 0; label < is_used.size(); ++label) {
    if (is_used[label]) {
      used.push_back(automaton.sets[label]);
    }
  }
  const std::vector<u8> classes = byte_classes(used);
  return {classes.begin(), classes.end()};
}

}  // namespace

runtime::Arc packed_arc(const Graph::Arc& arc) {
  return {static_cast<u32>(arc.label * runtime::byte_set_size), arc.target};
}

runtime::Nfa pack_nfa(Plan& plan, const std::vector<Ending>& endings,
                      const std::function<std::vector<runtime::Arc>(State)>& arcs_from) {
  std::vector<u32> first_arc = {0};
  std::vector<runtime::Arc> arcs;
  std::vector<u8> packed_endings;
  for (State state = 0; state < endings.size(); ++state) {
    std::ranges::copy(arcs_from(state), std::back_inserter(arcs));
    first_arc.push_back(static_cast<u32>(arcs.size()));
    packed_endings.push_back(static_cast<u8>(endings[state]));
  }
  return {plan.keep(first_arc), plan.keep(arcs), {}, plan.keep(packed_endings), {}, 0};
}

runtime::Nfa pack_nfa(Plan& plan, const RuleAutomaton& automaton) {
  runtime::Nfa nfa = pack_nfa(plan, automaton.endings, [&](State state) {
    std::vector<runtime::Arc> arcs;
    std::ranges::transform(automaton.graph.arcs(state), std::back_inserter(arcs), packed_arc);
    return arcs;
  });
  nfa.tail = automaton.tail;
  return nfa;
}

void pack_sparse(Plan& plan, const RuleAutomaton& automaton, bool tells_rules_apart,
                 std::size_t cache_bytes) {
  plan.rule_count = static_cast<u32>(automaton.rule_count);
  plan.sparse = plan.keep_record(sparse_record(plan, automaton, tells_rules_apart, cache_bytes));
  plan.add(Part::sparse);
  plan.add_if(tells_rules_apart && automaton.size() > 0, Part::rules);
}

runtime::Sparse sparse_record(Plan& plan, const RuleAutomaton& automaton, bool tells_rules_apart,
                              std::size_t cache_bytes) {
  runtime::Sparse sparse;
  sparse.nfa = pack_nfa(plan, automaton);
  sparse.nfa.sets = pack_byte_sets(plan, automaton.sets.all());
  sparse.strongest = plan.keep(strongest_copies(automaton));
  if (tells_rules_apart) {
    sparse.nfa.rules = plan.keep(automaton.rules);
  }
  sparse.starts = plan.keep(automaton.starts);
  std::vector<u16> columns = columns_of(automaton);
  sparse.column_of = plan.keep(columns);
  sparse.classes = std::ranges::max(columns) + 1U;
  columns['\n'] = static_cast<u16>(sparse.classes);
  sparse.line_column_of = plan.keep(columns);
  sparse.cache_bytes = static_cast<u32>(cache_bytes);
  return sparse;
}

}  // namespace boustro
