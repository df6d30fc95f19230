// Packs the general update of a two-way automaton's reduced L-table.
#include <algorithm>

#include "plan/bits/pack.hpp"
#include "runtime/base/bitset.hpp"

namespace boustro {
namespace {

using runtime::u32;
using runtime::u64;

// The targets of the moves in one direction, by symbol and state.
struct MoveLists {
  std::vector<u32> first = {0};
  std::vector<u32> targets;
};

MoveLists list_moves(const NormalForm& automaton, Move move, Allowance& allowance) {
  MoveLists lists;
  for (const Symbol symbol : symbols_in(automaton.letters().set(right_end))) {
    const std::size_t before = lists.targets.size();
    for (const std::vector<Edge>& edges : automaton.edges) {
      for (const Edge& edge : edges) {
        if (edge.move == move && edge.symbols[symbol]) {
          lists.targets.push_back(edge.to);
        }
      }
      lists.first.push_back(static_cast<u32>(lists.targets.size()));
    }
    allowance.add(2 * sizeof(u32) * (lists.targets.size() - before + automaton.size()));
  }
  return lists;
}

// By class, for at most 64 states.
std::vector<u64> turning_states(const NormalForm& automaton) {
  std::vector<u64> turning(automaton.classes.size());
  for (State state = 0; state < automaton.size(); ++state) {
    for (const Edge& edge : automaton.edges[state]) {
      for (const Symbol letter : symbols_in(edge.symbols & automaton.letters())) {
        turning[letter] |= edge.move == Move::left ? u64{1} << state : 0;
      }
    }
  }
  return turning;
}

// t(ε): the restart row holds the start states, and the others the moves on the left endmarker.
std::vector<u64> first_table(const NormalForm& automaton, const std::vector<State>& entered) {
  std::vector<u64> table = as_bitset(automaton.starts, automaton.size());
  const std::size_t words = table.size();
  for (const State state : entered) {
    table.resize(table.size() + words);
    for (const Edge& edge : automaton.edges[state]) {
      if (edge.symbols[left_end]) {
        runtime::set_bit(&table[table.size() - words], edge.to);
      }
    }
  }
  return table;
}

}  // namespace

void pack_closure(Plan& plan, runtime::Bits& bits, const NormalForm& automaton, bool annotates,
                  Budget& budget) {
  Allowance allowance(budget, "packing the update");
  const std::vector<State> entered = entered_states(automaton);
  MoveLists left = list_moves(automaton, Move::left, allowance);
  MoveLists right = list_moves(automaton, Move::right, allowance);
  for (u32& target : left.targets) {
    target = 1 + static_cast<u32>(std::ranges::lower_bound(entered, target) - entered.begin());
  }
  std::vector<u32> row_states = {static_cast<u32>(automaton.size())};
  row_states.insert(row_states.end(), entered.begin(), entered.end());

  plan.add(Part::closure);
  bits.start = plan.keep(first_table(automaton, entered));
  bits.accepting = plan.keep(as_bitset(automaton.finals(), automaton.size()));
  std::vector<State> certain;
  std::ranges::copy_if(automaton.finals(), std::back_inserter(certain),
                       [&](State state) { return automaton.is_certain(state); });
  bits.certain = plan.keep(as_bitset(certain, automaton.size()));
  runtime::ClosureUpdate& update = bits.closure;
  update.states = static_cast<u32>(automaton.size());
  update.words = static_cast<u32>(runtime::words_for(automaton.size()));
  update.prunes = annotates ? 0 : 1;
  update.row_states = plan.keep(row_states);
  update.first_left = plan.keep(left.first);
  update.left_rows = plan.keep(left.targets);
  update.first_right = plan.keep(right.first);
  update.right_states = plan.keep(right.targets);
}

void pack_dense_closure(Plan& plan, runtime::Bits& bits, const NormalForm& automaton) {
  constexpr std::size_t most_operations = 48;
  if (automaton.size() > 64 || !pack_narrow(plan, bits, automaton, most_operations, false)) {
    return;
  }
  runtime::ClosureUpdate& update = bits.closure;
  std::vector<u64> row_sets = {0};
  for (const State state : update.row_states.from(1)) {
    row_sets.push_back(u64{1} << state);
  }
  std::vector<u32> first_link = {0};
  std::vector<runtime::u8> links;
  for (std::size_t letter = 0; letter < automaton.classes.size(); ++letter) {
    for (std::size_t row = 1; row < row_sets.size(); ++row) {
      const u32* list = &update.first_left[letter * update.states + update.row_states[row]];
      for (const u32 target : update.left_rows.slice(list[0], list[1] - list[0])) {
        links.insert(links.end(),
                     {static_cast<runtime::u8>(row), static_cast<runtime::u8>(target)});
      }
    }
    first_link.push_back(static_cast<u32>(links.size()));
  }
  update.turning = plan.keep(turning_states(automaton));
  update.row_sets = plan.keep(row_sets);
  update.first_link = plan.keep(first_link);
  update.links = plan.keep(links);
  bits.narrow.columns = {};
  plan.add(Part::dense_closure);
}

}  // namespace boustro
