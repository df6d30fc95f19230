#include "machine/walk_reach.hpp"

#include <algorithm>

namespace boustro {

WalkReach::WalkReach(const NormalForm& source, Allowance& allowance)
    : n_(static_cast<Value>(source.size())),
      entering_(source.size()),
      letters_(source.letters()),
      allowance_(allowance) {
  for (State state = 0; state < source.size(); ++state) {
    for (const Edge& edge : source.edges[state]) {
      entering_[edge.to].push_back({state, edge.move, edge.symbols});
    }
  }
}

// Backward from the goal.
std::vector<bool> WalkReach::search(Goal goal) const {
  std::vector<bool> found(index(0, goal.j + 1));
  std::vector<std::pair<Value, Value>> todo;
  const auto add = [&](Value state, Value offset) {
    if (!found[index(state, offset)]) {
      found[index(state, offset)] = true;
      todo.emplace_back(state, offset);
    }
  };
  for (Value state = 0; state < n_; ++state) {
    if (goal.y == n_ || goal.y == state) {
      add(state, goal.y == n_ ? 0 : goal.j);
    }
  }
  while (!todo.empty()) {
    const auto [state, offset] = todo.back();
    todo.pop_back();
    for (const Edge& edge : entering_[static_cast<State>(state)]) {
      const Value before = offset - static_cast<Value>(edge.move);
      SymbolSet possible = letters_;
      possible[left_end] = before == 0;
      possible[right_end] = before == goal.j;
      const bool may_pass =
          before < goal.j || (before == goal.j && static_cast<Value>(edge.to) < goal.s);
      if (before >= 0 && may_pass && (edge.symbols & possible).any()) {
        add(static_cast<Value>(edge.to), before);
      }
    }
  }
  return found;
}

const std::vector<bool>& WalkReach::reaching(Goal goal) const {
  const std::lock_guard lock(mutex_);
  auto known = known_.find(goal);
  if (known == known_.end()) {
    // A byte for each bit, so that the limit also bounds the time.
    allowance_.add(index(0, goal.j + 1));
    known = known_.emplace(goal, search(goal)).first;
  }
  return known->second;
}

bool WalkReach::may_reach(Goal goal, Value state, Value offset) const {
  return offset <= goal.j && reaching(goal)[index(state, offset)];
}

Value WalkReach::size(Goal goal) const {
  return static_cast<Value>(std::ranges::count(reaching(goal), true));
}

}  // namespace boustro
