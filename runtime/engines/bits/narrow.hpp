// Simulates a one-way automaton of at most 64 states, with its set of states in one machine word.
// This generalises the Shift-And algorithm. All moves that add the same number to their state are
// made at once, by a rotation and a mask of their targets. For [ab]*a[ab]{2}, with state 0 on the
// right, reading b in the states {0, 1} gives {0, 2}:
//
//   rotation   rotated   mask for b   result
//          0      0011         0001     0001    the loop on state 0
//          1      0110         1100     0100    1 -> 2 and 2 -> 3; the mask for a has 0 -> 1 too
//
// Other moves are grouped in *bicliques*: sets of sources and targets in which each source moves to
// each target. One test of the sources then sets all the targets.
#pragma once

#include "runtime/base/unroll.hpp"
#include "runtime/engines/bits/record.hpp"
#include "runtime/kernels/lines.hpp"
#include "runtime/plan/instance.hpp"

namespace boustro::runtime {

template <class PlanRef>
[[gnu::always_inline]] inline u64 narrow_step(PlanRef plan, u64 set, const u64* row) {
  const NarrowUpdate& update = plan->bits->narrow;
  const size_t rotations = update.rotations.size;
  u64 next = 0;
  unroll<most_narrow_operations>(rotations, [&](size_t number) {
    const u32 by = update.rotations[number];
    next |= (set << by | set >> ((64 - by) % 64)) & row[1 + number];
  });
  unroll<most_narrow_operations>(update.bicliques, [&](size_t number) {
    const u64* biclique = row + 1 + rotations + 2 * number;
    next |= biclique[1] & (0 - static_cast<u64>((set & biclique[0]) != 0));
  });
  return next;
}

template <class PlanRef>
bool narrow_accepts(PlanRef plan, u64 set) {
  const Bits& bits = *plan->bits;
  u64 counted = set & bits.reached[0];
  for (u64 before = 0; !bits.turns.empty() && counted != before;) {
    before = counted;
    for (size_t turn = 0; turn < bits.turns.size; turn += 2) {
      counted |= (counted & bits.turns[turn]) != 0 ? set & bits.turns[turn + 1] : 0;
    }
  }
  return (counted & bits.accepting[0]) != 0;
}

template <class PlanRef>
struct NarrowStepper {
  using State = u64;
  static constexpr size_t lanes = 6;
  PlanRef plan;

  const Classifier& letters() const { return plan->bits->narrow.letters; }
  bool is_sink(State set) const { return set == 0 || (set & plan->bits->certain[0]) != 0; }
  State run_sink(State set, Bytes /*text*/) const { return set; }

  [[gnu::always_inline]] State step(State set, size_t index) const {
    return narrow_step(plan, set, plan->bits->narrow.rows.data + index);
  }

  [[gnu::always_inline]] State step_symbol(State set, u8 symbol) const {
    return step(set, size_t{letters().class_of[symbol]} * letters().scale);
  }

  State probe(State set, u8 symbol) const {
    const State next = step_symbol(set, symbol);
    return next == 0 ? plan->bits->start[0] : next;
  }

  State run(State set, Bytes text) const {
    for (const u8 symbol : text) {
      set = step_symbol(set, symbol);
    }
    return set;
  }
};

// The line kernel's steps. The lanes keep every set, and those before line ends are then judged.
template <class PlanRef>
struct NarrowMarker {
  using State = u64;
  static constexpr size_t lanes = 4;
  PlanRef plan;

  State start() const { return plan->bits->start[0]; }
  bool accepts(State set) const { return narrow_accepts(plan, set) != (plan->complement != 0); }
  State run(State set, Bytes text) const { return NarrowStepper<PlanRef>{plan}.run(set, text); }

  [[gnu::noinline]] void mark_tile(Isa isa, LaneStates<NarrowMarker>& states, const u8* text,
                                   size_t distance, size_t length, u64* marks) const {
    const u64* rows = plan->bits->narrow.rows.data;
    Tile<lanes> tile;
    u64 before[lanes][lane_tile + 8];
    tile.fill(isa, plan->bits->narrow.line_letters, text, distance, length);
    step_lanes(states, length, [&](State set, size_t lane, size_t at) {
      const u64* row = rows + tile.indices[lane][at];
      before[lane][at] = set;
      return narrow_step(plan, set, row) | row[0];
    });
    for (size_t lane = 0; lane < lanes; ++lane) {
      for (size_t at = 0; at < length; at += 64) {
        u64 accepted = 0;
        for (u64 ends = line_ends_at<Portable>(text + lane * distance + at); ends != 0;
             ends &= ends - 1) {
          const size_t end = lowest_bit(ends);
          accepted |= static_cast<u64>(accepts(before[lane][at + end])) << end;
        }
        marks[(lane * distance + at) / 64] = accepted;
      }
    }
  }
};

}  // namespace boustro::runtime
