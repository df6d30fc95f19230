// The one step behind every deterministic automaton here: from what a prefix u does to what ua
// does.
//
// For a one-way source that is the set of states that u reaches, as in the subset construction. For
// a two-way source it is Shepherdson's L-table, with a pair (p, q) if a head that is sent into u
// from the right in state p can come out again in state q. The states in which the head first
// leaves u are one more row, the start row. So a subset is an L-table with that row alone, and in
// both cases a larger set of pairs accepts all that a smaller one does.
#pragma once

#include "automata/symbol_automaton.hpp"

namespace boustro {

// Searches for the states in which the head can stand on the cell after a prefix.
//
// An L-table is a sorted list of *entries*. Those of the start row are the states themselves, and
// that of (p, q) is (p + 1) n + q.
template <class Entry>
class CellSearch {
 public:
  static constexpr State start_row = no_node;

  explicit CellSearch(std::size_t states) : is_found_(states) {}

  Entry entry(State row, State state) const {
    return Entry{row + 1} * static_cast<Entry>(is_found_.size()) + state;
  }

  // Returns whether the state is new.
  [[gnu::always_inline]] bool add(State state) {
    ++work_;
    if (is_found_[state] != 0) {
      return false;
    }
    is_found_[state] = 1;
    found_.push_back(state);
    return true;
  }

  // Adds the states in which the head comes back from a left move into this state.
  void add_row(std::span<const Entry> table, State row) {
    const Entry first = entry(row, 0);
    for (auto at = std::ranges::lower_bound(table, first);
         at != table.end() && *at - first < is_found_.size(); ++at) {
      add(static_cast<State>(*at - first));
    }
  }

  // Calls `follow` once with each state that has been added, or is meanwhile, and ends the search.
  template <class Follow>
  void close(Follow follow) {
    for (std::size_t done = 0; done < found_.size();) {
      follow(found_[done++]);
    }
    std::ranges::for_each(found_, [&](State state) { is_found_[state] = 0; });
    found_.clear();
  }

  std::size_t work() const { return work_; }

 private:
  std::vector<std::uint8_t> is_found_;
  std::vector<State> found_;
  std::size_t work_ = 0;
};

// The step of a source, for all letters at once.
class LTableStep {
 public:
  using Entries = std::vector<std::uint32_t>;

  // What the L-tables must keep.
  enum class Keep : std::uint8_t {
    language,  // so they drop pairs that cannot change a verdict
    subsets,   // all of the start row
    all_rows,  // all of every row
  };

  LTableStep(const SymbolAutomaton& source, Keep keep);
  LTableStep(const LTableStep&) = delete;
  LTableStep& operator=(const LTableStep&) = delete;

  // The first L-table, with only the rows that some left move enters.
  Entries start();
  bool accepts(std::span<const std::uint32_t> table);
  // Computes the successors, and returns the letters on which they are not empty, in any order.
  const std::vector<Symbol>& expand(std::span<const std::uint32_t> table);
  // Valid until the next `expand`.
  Entries& successor(Symbol letter) { return successors_[letter]; }
  // Drops the rows that no left move enters, on which no later L-table depends.
  void drop_unread_rows(Entries& table) const;

  std::size_t work() const { return work_ + search_.work(); }

 private:
  // Letters with the same left moves. The same states can stand on each, so one search serves all.
  struct Group {
    std::vector<Symbol> letters;
    std::vector<State> rows;  // the kept ones whose state has a move on such a letter
  };

  void group_letters();
  bool keeps_row(State state) const { return is_entered_[state] || keep_ == Keep::all_rows; }
  void gather_row(std::span<const std::uint32_t> table, State row, const Group& group);
  void gather(Symbol letter, std::uint32_t entry);
  void sort(Entries& entries) const;
  void prune(Entries& table) const;

  const SymbolAutomaton& source_;
  Keep keep_;
  CellSearch<std::uint32_t> search_;
  std::vector<bool> is_entered_;  // by a left move
  std::vector<bool> is_certain_;  // to accept, whatever follows
  std::vector<Group> groups_;
  std::vector<Group*> group_of_;     // by symbol; null for the endmarkers
  std::vector<Entries> successors_;  // by letter
  std::vector<Symbol> letters_;
  std::size_t work_ = 0;
};

}  // namespace boustro
