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
  // An arc's label is 3 * symbol + head movement + 1. The symbols are a class with a guess, then
  // the left and the right endmarker. Only the arcs into a verdict leave the head where it is.
  Graph graph;
  std::size_t classes = 0;
  std::size_t guess_bits = 1;
  std::size_t reachable = 0;  // before states were dropped and merged
  std::size_t roaming = 0;    // if not 0, the states below this may leave B's window, to accept

  // With several bits, the guess after the last stands for any, which saves most of the arcs.
  std::uint32_t guesses() const { return 1U << guess_bits; }
  std::uint32_t columns() const { return guesses() + (guess_bits > 1 ? 1 : 0); }
  std::uint32_t symbol(Symbol letter, std::uint32_t guess) const {
    return letter * columns() + guess;
  }
  std::uint32_t symbol(Symbol endmarker) const {
    return symbol(static_cast<Symbol>(classes), endmarker - left_end);
  }

  // Calls visit(letter or endmarker, guess) for each cell that the arc reads.
  template <class Visit>
  void for_each_cell(const Graph::Arc& arc, Visit visit) const {
    const bool is_end = symbol_of(arc) >= symbol(left_end);
    const Symbol letter =
        is_end ? left_end + symbol_of(arc) % columns() : symbol_of(arc) / columns();
    const std::uint32_t own = symbol_of(arc) % columns();
    const bool reads_any = is_end || own == guesses();
    for (std::uint32_t guess = reads_any ? 0 : own; guess <= (reads_any ? guesses() - 1 : own);
         ++guess) {
      visit(letter, guess);
    }
  }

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

// Drops the states on no path to a verdict, and merges bisimilar ones.
void reduce(ExplicitMachine& table, Budget& budget);

// Gives a limit error if the 2^bits guesses are too many to list.
void check_listed_guesses(std::size_t bits);

// B as a 2NFA with common guess. It has no rejecting state if no move enters that.
model::Automaton with_common_guess(const NormalForm& source, const ExplicitMachine& table,
                                   bool complement);

// The same machine as a 1-limited automaton with one more state. Its labels are unions of
// `classes`.
model::Automaton as_limited(model::Automaton guessing, const std::vector<LetterSet>& classes);

}  // namespace boustro
