#include "plan/bits/pack.hpp"

#include "plan/alphabet.hpp"
#include "plan/cost_model.hpp"
#include "runtime/base/bitset.hpp"
#include "support/sort_unique.hpp"

namespace boustro {
namespace {

runtime::Bits with_classes(Plan& plan, const NormalForm& automaton) {
  runtime::Bits bits;
  bits.class_of = pack_class_of(plan, automaton);
  bits.classes = static_cast<runtime::u32>(automaton.classes.size());
  return bits;
}

void keep_update(Plan& plan, runtime::Bits bits, const Budget& budget) {
  bits.cached_sets = cost::cached_sets(bits, budget.limit());
  plan.bits = plan.keep_record(bits);
  plan.add(Part::bits);
}

}  // namespace

std::vector<runtime::u64> as_bitset(std::span<const State> members, std::size_t size) {
  std::vector<runtime::u64> set(runtime::words_for(size));
  for (const State member : members) {
    runtime::set_bit(set.data(), member);
  }
  return set;
}

std::vector<State> entered_states(const NormalForm& automaton) {
  std::vector<State> entered;
  for (const std::vector<Edge>& edges : automaton.edges) {
    for (const Edge& edge : edges) {
      if (edge.move == Move::left) {
        entered.push_back(edge.to);
      }
    }
  }
  sort_unique(entered);
  return entered;
}

void pack_update(Plan& plan, const NormalForm& automaton, bool l_tables, bool annotates,
                 Budget& budget) {
  runtime::Bits bits = with_classes(plan, automaton);
  if (!l_tables) {
    pack_linear(plan, bits, linear_one_way(automaton, annotates), annotates, budget);
  } else if (const auto linear = annotates ? std::nullopt : linear_two_way(automaton, budget)) {
    pack_linear(plan, bits, *linear, annotates, budget);
  } else {
    pack_closure(plan, bits, automaton, annotates, budget);
    pack_dense_closure(plan, bits, automaton);
  }
  keep_update(plan, bits, budget);
}

void pack_plain_closure(Plan& plan, const NormalForm& automaton, Budget& budget) {
  runtime::Bits bits = with_classes(plan, automaton);
  pack_closure(plan, bits, automaton, false, budget);
  keep_update(plan, bits, budget);
}

}  // namespace boustro
