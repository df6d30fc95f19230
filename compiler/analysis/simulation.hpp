// The simulation preorder. A state q simulates p if q is final whenever p is, and can answer each
// move of p by one with the same label, to a state that again simulates p's target. Then q accepts
// all that p does. That holds for two-way automata too, if the direction is part of the label.
#pragma once

#include <optional>

#include "runtime/base/bitset.hpp"
#include "support/graph.hpp"

namespace boustro {

class Simulation {
 public:
  // Computes the preorder, or gives up if that would take much memory or more than about a second.
  static std::optional<Simulation> of(const Graph& graph, const std::vector<bool>& is_final,
                                      const Budget& budget);

  // Adds to a set of bits the nodes that this one simulates, itself among them.
  void add_simulated(Node node, std::span<runtime::u64> set) const {
    for (const Word& word : below_[node]) {
      set[word.index] |= word.bits;
    }
  }
  std::size_t words() const { return runtime::words_for(below_.size()); }
  std::size_t bytes() const { return bytes_; }

 private:
  struct Word {
    std::size_t index;
    runtime::u64 bits;
  };

  // Most nodes simulate few others, so each set keeps only the words that are not 0.
  std::vector<std::vector<Word>> below_;
  std::size_t bytes_ = 0;
};

}  // namespace boustro
