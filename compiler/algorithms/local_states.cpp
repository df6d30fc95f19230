// Starts from all states, and drops those that the others fail to keep live.
#include "algorithms/local_states.hpp"

#include <algorithm>

namespace boustro {

ByteSet Arrivals::bytes() const {
  ByteSet all;
  std::ranges::for_each(arcs, [&](const Arc& arc) { all |= arc.bytes; });
  return all;
}

std::vector<bool> local_states(const std::vector<Arrivals>& states, const ByteSet& readable) {
  std::vector<ByteSet> bytes;
  std::ranges::transform(states, std::back_inserter(bytes), &Arrivals::bytes);
  std::vector<bool> is_local(states.size(), true);
  // Whether it is reached on all its bytes from the local states that pass the test.
  const auto is_reached = [&](State state, auto is_live) {
    ByteSet missing = bytes[state];
    for (const Arrivals::Arc& arc : states[state].arcs) {
      if (arc.from != no_node && is_local[arc.from] && is_live(arc.from)) {
        missing &= ~arc.bytes;
      }
    }
    return missing.none();
  };
  for (bool changed = true; changed;) {
    changed = false;
    for (State state = 0; state < states.size(); ++state) {
      bool stays =
          is_local[state] && is_reached(state, [&](State from) { return states[from].is_start; });
      for (std::size_t before = 0; before < readable.size() && stays; ++before) {
        stays =
            !readable[before] || is_reached(state, [&](State from) { return bytes[from][before]; });
      }
      changed = changed || stays != is_local[state];
      is_local[state] = stays;
    }
  }
  return is_local;
}

}  // namespace boustro
