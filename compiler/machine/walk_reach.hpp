// Tells from which states and offsets a walk of the compact construction can reach its goal on
// some word. B drops the other walks at once, so they add no states.
#pragma once

#include <map>
#include <mutex>

#include "machine/program.hpp"
#include "support/fork.hpp"

namespace boustro {

class WalkReach {
 public:
  // The walk ends at offset j in state y, or for y = n at offset 0. It visits j before that only in
  // states below s.
  struct Goal {
    Value j, s, y;
    auto operator<=>(const Goal&) const = default;
  };

  WalkReach(const NormalForm& source, Allowance& allowance);

  bool may_reach(Goal goal, Value state, Value offset) const;
  // From how many pairs of a state and an offset.
  Value size(Goal goal) const;

 private:
  std::size_t index(Value state, Value offset) const {
    return static_cast<std::size_t>(offset) * entering_.size() + static_cast<State>(state);
  }
  // By offset and state. Each is searched for when it is first needed.
  const std::vector<bool>& reaching(Goal goal) const;
  std::vector<bool> search(Goal goal) const;

  Value n_;
  std::vector<std::vector<Edge>> entering_;  // with their sources in the place of their targets
  SymbolSet letters_;
  Allowance& allowance_;
  mutable ForkSafeMutex mutex_;
  mutable std::map<Goal, std::vector<bool>> known_;
};

}  // namespace boustro
