// The record of the walk engine. A *hop* is a move of the source together with the moves after it
// that no letter can change, so a trip of twenty cells back is one step.
#pragma once

#include "runtime/base/span.hpp"

namespace boustro::runtime {

constexpr size_t sweep_stride = 4;

// A hop in one word. It holds only if it stays among the letters, `back` cells to the left of its
// first and `ahead` cells to the right. For a nondeterministic source `back` is one more, so that
// the search sees every configuration on the first letter.
struct Hop {
  enum Kind : u8 {
    plain,
    sweep_left,  // one move of a *sweep*: a cycle of states that all move that way
    sweep_right,
    marked,   // its target has marks
    looping,  // its target loops on some letters, and may have marks too
    other,    // there is no move, or there are several
  };

  u64 word;

  static constexpr Hop make(u32 target, Kind kind, int distance, u8 back, u8 ahead) {
    return {target | u64{kind} << 32 | u64{back} << 40 | u64{ahead} << 48 |
            u64{static_cast<u8>(distance)} << 56};
  }

  constexpr u32 target() const { return static_cast<u32>(word); }
  constexpr Kind kind() const { return static_cast<Kind>(word >> 32 & 0xFF); }
  constexpr size_t back() const { return word >> 40 & 0xFF; }
  constexpr size_t ahead() const { return word >> 48 & 0xFF; }
  constexpr size_t distance() const {
    return static_cast<size_t>(static_cast<std::int64_t>(word) >> 56);
  }
};

struct WalkState {
  // A search marks where it has been in the states in which two paths can meet. If those are many
  // it marks all, and in a deterministic source none. This is 1 plus the number of the state's row
  // of marks, or 0 if it has none.
  u32 marks = 0;
  u32 loops = 0;  // 1 or 2 if on some letters its only move is to itself, to the left or the right
  u32 stops = 0;  // if so, where the set of the other symbols starts in Hops::sets
  u32 row = 0;    // its row in the reduced L-table, if a left move enters it
};

struct Hops {
  // The hop of state q on a symbol is hops[first_hop[symbol] + q].
  Span<u32> first_hop;
  Span<u64> hops;
  // The hops of sweeps over `sweep_stride` letters at once, by the letters' classes, read as digits
  // from left to right, and by state. Empty if there are none or too many.
  Span<u64> strides;
  Span<WalkState> states;
  Span<u8> sets;  // of bytes, as in kernels/byte_set.hpp
  u32 is_deterministic = 0;
  u32 marked_states = 0;  // how many rows of marks there are
  u32 longest_chunk = 0;  // the most letters whose marks fit the memory budget
  u32 most_pending = 0;   // the most branches, or changes to undo, that a search may hold
};

}  // namespace boustro::runtime
