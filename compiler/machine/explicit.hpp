// B as a transition table, for small sources. A state is the control just after a move.
#pragma once

#include <string>

#include "machine/machine.hpp"
#include "support/graph.hpp"

namespace boustro {

struct ExplicitMachine {
  static constexpr Node accept = 0;
  static constexpr Node reject = 1;
  static constexpr Node start = 2;
  // An arc's label is 3 * symbol + head movement + 1. The symbols are 2 * class + bit, then the
  // left and the right endmarker. Only the arcs into a verdict leave the head where it is.
  Graph graph;
  std::size_t classes = 0;
  std::size_t reachable = 0;  // before states were dropped and merged

  std::size_t symbols() const { return 2 * classes + 2; }
  static std::uint32_t label(std::uint32_t symbol, Move move) {
    return 3 * symbol + static_cast<std::uint32_t>(move_index(move));
  }
  static std::uint32_t symbol_of(const Graph::Arc& arc) { return arc.label / 3; }
  static Move move_of(const Graph::Arc& arc) {
    return static_cast<Move>(static_cast<int>(arc.label % 3) - 1);
  }
};

// Keeps the states that lie on a path to a verdict, and merges bisimilar ones. Gives a limit error
// if more than `max_states` are reachable.
ExplicitMachine make_explicit(const Machine& machine, std::size_t max_states, Budget& budget);

// B as a 2NFA with common guess, and as a 1-limited automaton with one more state.
model::Automaton with_common_guess(const Machine& machine, const ExplicitMachine& table,
                                   bool complement);
model::Automaton as_limited(const Machine& machine, const ExplicitMachine& table, bool complement);

}  // namespace boustro
