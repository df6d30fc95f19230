// The deterministic automaton of a source, built only as far as it is asked for.
//
// A state is a sorted set of *entries*. Those of a one-way source are its states, as in the subset
// construction. Those of a two-way source are the pairs (p, q) of its L-table, as in Shepherdson's.
// In both cases a larger set accepts all that a smaller one does.
#pragma once

#include <deque>
#include <functional>
#include <optional>

#include "automata/symbol_automaton.hpp"
#include "support/interner.hpp"

namespace boustro {

class LazyDfa {
 public:
  using Entries = std::vector<std::uint32_t>;
  // May drop entries that change nothing about the language of a set.
  using Simplify = std::function<void(Entries&)>;
  static constexpr State dead = 0;  // the empty set

  explicit LazyDfa(const SymbolAutomaton& source, Simplify simplify = {});

  State start() const { return start_; }
  bool accepts(State state) const { return is_final_[state]; }
  // Valid until the next call of `arcs` or `next`.
  std::span<const std::uint32_t> entries(State state) const { return sets_[state]; }

  // Sorted, and without those to the dead state. They stay valid.
  const std::vector<Graph::Arc>& arcs(State state);
  State next(State state, Symbol letter);

  std::size_t size() const { return sets_.size(); }
  std::size_t bytes() const { return sets_.bytes() + arc_bytes_; }
  std::size_t work() const { return work_; }

 private:
  State number(Entries entries);
  void gather_subsets(std::span<const State> states);
  void gather_tables(std::span<const std::uint32_t> table);
  void gather_row(Symbol letter, std::span<const std::uint32_t> table, State row);
  void gather(Symbol letter, std::uint32_t one);
  Entries take_successor(Symbol letter);
  std::vector<State> standing_on(Symbol symbol, std::span<const std::uint32_t> table, State row);
  void find_moving_rows();
  std::uint32_t entry(State row, State state) const;

  const SymbolAutomaton& source_;
  Simplify simplify_;
  std::vector<State> rows_;  // by row: the state that a left move enters. Row 0 is the start's
  std::vector<State> row_of_;
  std::vector<std::vector<State>> moving_rows_;  // by symbol: the rows whose state has a move on it
  std::vector<bool> is_marked_;
  std::vector<Entries> successors_;  // by letter, of the state that is being expanded
  std::vector<Symbol> letters_;      // those that have any
  Interner<std::uint32_t> sets_;
  std::vector<bool> is_final_;
  std::deque<std::optional<std::vector<Graph::Arc>>> arcs_;
  std::size_t arc_bytes_ = 0;
  std::size_t work_ = 0;
  State start_ = dead;
};

}  // namespace boustro
