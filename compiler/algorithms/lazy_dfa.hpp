// The deterministic automaton of a source, built only as far as it is asked for.
#pragma once

#include <deque>
#include <functional>
#include <optional>

#include "algorithms/l_table.hpp"
#include "support/interner.hpp"

namespace boustro {

class LazyDfa {
 public:
  using Entries = LTableStep::Entries;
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

 private:
  State number(Entries& entries);

  LTableStep step_;
  Simplify simplify_;
  Interner<std::uint32_t> sets_;
  std::vector<bool> is_final_;
  std::deque<std::optional<std::vector<Graph::Arc>>> arcs_;
  std::size_t arc_bytes_ = 0;
  State start_ = dead;
};

}  // namespace boustro
