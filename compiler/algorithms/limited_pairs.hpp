// The one-way automaton of a source that writes or guesses, built as far as it is asked for.
//
// A visited cell never changes, so a prefix acts as that of a plain two-way automaton does, and its
// L-table says all that matters of it. A state here is a *pair* of that table and the state in
// which the head first enters the next cell. Most rows cannot be asked for after that state, and
// they would only tell tables apart.
#pragma once

#include <map>
#include <vector>

#include "algorithms/l_table.hpp"
#include "algorithms/limited_moves.hpp"
#include "support/interner.hpp"

namespace boustro {

class LimitedPairs {
 public:
  struct Successor {
    Content content;  // what the letter becomes
    State pair;
  };

  // Without `returns`, tables have every row that a left move enters. Work counts the moves that it
  // looks at, and four entries as one. Past `most_work` it cuts its answers short, so they are
  // wrong.
  LimitedPairs(const LimitedMoves& moves, const Returns* returns, std::size_t most_work = SIZE_MAX);

  std::vector<State> starts();
  bool is_final(State pair);
  std::vector<Successor> successors(State pair, Symbol letter_class);

  std::string name(State pair) const;
  std::size_t size() const { return pairs_.size(); }
  std::size_t bytes() const;
  std::size_t work() const { return work_ + (search_.work() + exits_.work() + rows_.work()) / 4; }
  bool is_spent() const { return work() > most_work_; }

 private:
  using States = std::vector<State>;
  using Entries = std::vector<std::uint64_t>;

  struct Visit {
    bool is_final = false;  // some state on the cell is
    States exits;
  };

  void add_return(const Transition& move, std::uint32_t table);
  const Visit& explore(std::span<const State> from, std::uint32_t table, Content content);
  States exits_after(const Transition& move, std::uint32_t table, Content written);
  const States& add_row(Entries& entries, State row, std::uint32_t table, Content content);
  Entries all_rows(std::uint32_t table, Content content);
  Entries asked_rows(std::uint32_t table, Content content, State exit);
  State pair_after(std::uint32_t table, Content content, State exit);

  const LimitedMoves& moves_;
  const Returns* returns_;
  std::size_t most_work_;
  std::size_t work_ = 0;
  States entered_;  // by a left move
  CellSearch<std::uint64_t> search_;
  CellSearch<std::uint64_t> exits_;
  CellSearch<std::uint64_t> rows_;
  Visit visit_;  // the last, kept for its memory
  Interner<std::uint64_t> tables_;
  Interner<std::uint32_t> pairs_;
  std::map<std::array<std::uint32_t, 4>, std::uint32_t> extensions_;  // by table, content and exit
};

}  // namespace boustro
