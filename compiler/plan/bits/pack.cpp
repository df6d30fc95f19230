// What the three forms of the update share.
#include "plan/bits/pack.hpp"

#include "plan/alphabet.hpp"
#include "runtime/base/bitset.hpp"
#include "support/sort_unique.hpp"

namespace boustro {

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

void pack_classes(Plan& plan, const NormalForm& automaton) {
  plan.tables.bits.class_of = pack_class_of(plan, automaton);
  plan.tables.bits.classes = static_cast<runtime::u32>(automaton.classes.size());
}

}  // namespace boustro
