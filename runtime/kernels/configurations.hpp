// A depth-first search of a two-way automaton's configurations on a word in memory, with a bit for
// each. Cell 0 is the left endmarker.
#pragma once

#include "runtime/base/bitset.hpp"
#include "runtime/base/heap.hpp"

namespace boustro::runtime {

class Configurations {
 public:
  Configurations(size_t states, size_t letters)
      : states_(states), seen_(words_for(states * (letters + 2))) {}
  Configurations(const Configurations&) = delete;
  Configurations& operator=(const Configurations&) = delete;
  ~Configurations() { std::free(stack_.data); }

  bool has(size_t state, size_t cell) const {
    return has_bit(seen_.data(), cell * states_ + state);
  }

  void add(size_t state, size_t cell) {
    if (!has(state, cell)) {
      set_bit(seen_.data(), cell * states_ + state);
      *stack_.extend(1) = {state, cell};
    }
  }

  // Calls expand(state, cell) once for each configuration that has been added, or is meanwhile.
  template <class Expand>
  void search(Expand expand) {
    while (stack_.size > 0) {
      const Configuration next = stack_.data[--stack_.size];
      expand(next.state, next.cell);
    }
  }

 private:
  struct Configuration {
    size_t state;
    size_t cell;
  };

  size_t states_;
  Zeros<u64> seen_;
  Growing<Configuration> stack_;
};

}  // namespace boustro::runtime
