// Follows the one path of a deterministic source over a chunk.
//
// The path may loop for ever. Brent's method sees that with no marks: it keeps one configuration,
// and takes a new one after twice as many steps each time, until the path meets the kept one.
#pragma once

#include "runtime/engines/walk/tape.hpp"

namespace boustro::runtime {

template <class PlanRef, class V>
class SinglePath {
 public:
  SinglePath(PlanRef plan, const u64* table, Bytes symbols) : tape_(plan, table, symbols) {}

  const ChunkTape<PlanRef, V>& tape() const { return tape_; }
  // One path has no branches to drop, and no marks.
  void stop() {}
  void keep_marks() {}
  void undo_marks() {}

  // Calls leaves(state) when the head stands past the last letter, and goes on if that is true.
  template <class Leaves>
  [[gnu::always_inline]] void follow(Head first, Leaves leaves) {
    size_t state = first.state;
    size_t cell = first.cell;
    size_t kept = ~size_t{0};
    for (size_t steps = 0, patience = 1, next_stop = 1; (cell << 32 | state) != kept; ++steps) {
      if (steps == next_stop) {
        if (steps == patience) {
          kept = cell << 32 | state;
          patience *= 2;
        }
        next_stop = smaller(patience, steps + poll_interval);
        if (steps >= poll_interval) {
          tape_.poll();
        }
      }
      if (tape_.is_letter(cell) && take_hop(state, cell)) {
        continue;
      }
      if ((cell > tape_.size() && !leaves(state)) || !take_move(state, cell)) {
        return;
      }
    }
  }

 private:
  [[gnu::always_inline]] bool take_hop(size_t& state, size_t& cell) const {
    const Hop hop = tape_.hop_at(state, cell);
    if (hop.kind() == Hop::other || !tape_.fits(hop, cell)) {
      return false;
    }
    state = hop.target();
    cell += hop.distance();
    if (hop.kind() == Hop::plain) {
      return true;
    }
    if (hop.kind() == Hop::sweep_right) {
      sweep<Hop::sweep_right>(state, cell);
    } else if (hop.kind() == Hop::sweep_left) {
      sweep<Hop::sweep_left>(state, cell);
    } else if (tape_.facts(state).loops == 2) {
      skip<true>(state, cell);
    } else {
      skip<false>(state, cell);
    }
    return true;
  }

  // The next cell is known before the hop is.
  template <Hop::Kind kind>
  [[gnu::always_inline]] void sweep(size_t& state, size_t& cell) const {
    constexpr size_t step = kind == Hop::sweep_right ? 1 : ~size_t{0};
    constexpr size_t behind = kind == Hop::sweep_right ? 0 : sweep_stride - 1;
    for (; tape_.has_stride_at(cell - behind); cell += sweep_stride * step) {
      const Hop hop = tape_.stride_at(state, cell - behind);
      if (hop.kind() != kind) {
        break;
      }
      state = hop.target();
    }
    for (; tape_.is_letter(cell); cell += step) {
      const Hop hop = tape_.hop_at(state, cell);
      if (hop.kind() != kind) {
        return;
      }
      state = hop.target();
    }
  }

  template <bool right>
  [[gnu::always_inline]] void skip(size_t state, size_t& cell) const {
    for (size_t length = tape_.stretch; length == tape_.stretch && tape_.is_letter(cell);) {
      length = tape_.template passes<right>(tape_.facts(state), cell);
      cell = right ? cell + length : cell - length;
    }
  }

  // Makes the source's move from this configuration. Returns false if it has none.
  [[gnu::always_inline]] bool take_move(size_t& state, size_t& cell) const {
    bool moves = false;
    tape_.for_each_move(state, cell, [&](Head next) {
      state = next.state;
      cell = next.cell;
      moves = true;
    });
    return moves;
  }

  ChunkTape<PlanRef, V> tape_;
};

}  // namespace boustro::runtime
