// Finds the *local* states of a one-way automaton: those that are live after a byte whenever some
// arc leads to them on that byte, whatever came before. The state that waits for a match is local,
// and so are the two that prepare for \b. No path to a local state needs to be followed.
#pragma once

#include "automata/rule_automaton.hpp"

namespace boustro {

// How a state is reached.
struct Arrivals {
  struct Arc {
    State from;  // may be no_node, for a state that is not local
    ByteSet bytes;
  };

  std::vector<Arc> arcs;
  bool is_start = false;

  ByteSet bytes() const;
};

// By state. Words are made of the readable bytes.
std::vector<bool> local_states(const std::vector<Arrivals>& states, const ByteSet& readable);

}  // namespace boustro
