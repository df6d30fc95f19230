// Decides one word for a source that writes or guesses, without making the source one-way first.
#pragma once

#include <memory>
#include <span>

#include "algorithms/limited_moves.hpp"

namespace boustro {

struct Rewriting {
  bool accepts = false;
  std::vector<Content> cells = {};  // if so, what the letters become on an accepting path
  std::size_t work = 0;             // in moves that were looked at
};

class LimitedSearch {
 public:
  static std::shared_ptr<const LimitedSearch> of(const model::Automaton& source, Budget& budget);

  explicit LimitedSearch(const model::Automaton& source) : moves_(source, true) {}
  virtual ~LimitedSearch() = default;

  const LimitedMoves& moves() const { return moves_; }
  virtual Rewriting run(std::span<const Symbol> word, Budget& budget) const = 0;

 private:
  LimitedMoves moves_;
};

}  // namespace boustro
