// The update of a table of at most 64 bits in which each new bit is an OR of old ones. Moves of
// equal distance share a rotation and a mask. A fan sets several targets if any source is set.
#pragma once

#include "runtime/base/unroll.hpp"
#include "runtime/kernels/lines.hpp"

namespace boustro::runtime {

template <class Plan>
[[gnu::always_inline]] inline u64 narrow_step(Plan plan, u64 table, const u64* row) {
  const NarrowUpdate& update = plan->bits.narrow;
  const size_t rotations = update.rotations.size;
  u64 next = 0;
  unroll<most_narrow_terms>(rotations, [&](size_t term) {
    const u32 by = update.rotations[term];
    next |= (table << by | table >> ((64 - by) % 64)) & row[1 + term];
  });
  unroll<most_narrow_terms>(update.fans, [&](size_t term) {
    const u64* fan = row + 1 + rotations + 2 * term;
    next |= fan[1] & (0 - static_cast<u64>((table & fan[0]) != 0));
  });
  return next;
}

template <class Plan>
bool narrow_accepts(Plan plan, u64 table) {
  const Bits& bits = plan->bits;
  u64 counted = table & bits.reached[0];
  for (u64 before = 0; !bits.turns.empty() && counted != before;) {
    before = counted;
    for (size_t turn = 0; turn < bits.turns.size; turn += 2) {
      counted |= (counted & bits.turns[turn]) != 0 ? table & bits.turns[turn + 1] : 0;
    }
  }
  return (counted & bits.accepting[0]) != 0;
}

template <class Plan>
struct NarrowStepper {
  using State = u64;
  static constexpr size_t lanes = 6;
  Plan plan;

  const Classifier& letters() const { return plan->bits.narrow.letters; }
  bool is_sink(State table) const { return table == 0 || (table & plan->bits.certain[0]) != 0; }
  State run_sink(State table, Bytes /*text*/) const { return table; }

  [[gnu::always_inline]] State step(State table, size_t index) const {
    return narrow_step(plan, table, plan->bits.narrow.rows.data + index);
  }

  [[gnu::always_inline]] State step_symbol(State table, u8 symbol) const {
    return step(table, size_t{letters().class_of[symbol]} * letters().scale);
  }

  State probe(State table, u8 symbol) const {
    const State next = step_symbol(table, symbol);
    return next == 0 ? plan->bits.start[0] : next;
  }

  State run(State table, Bytes text) const {
    for (const u8 symbol : text) {
      table = step_symbol(table, symbol);
    }
    return table;
  }
};

// The line kernel's steps. The lanes keep every table, and those before line ends are then judged.
template <class Plan>
struct NarrowMarker {
  using State = u64;
  static constexpr size_t lanes = 4;
  Plan plan;

  State start() const { return plan->bits.start[0]; }
  bool accepts(State table) const { return narrow_accepts(plan, table) != (plan->complement != 0); }
  State run(State table, Bytes text) const { return NarrowStepper<Plan>{plan}.run(table, text); }

  [[gnu::noinline]] void mark_tile(Isa isa, LaneStates<NarrowMarker>& states, const u8* text,
                                   size_t distance, size_t length, u64* marks) const {
    const u64* rows = plan->bits.narrow.rows.data;
    Tile<lanes> tile;
    u64 before[lanes][lane_tile + 8];
    tile.fill(isa, plan->bits.narrow.line_letters, text, distance, length);
    step_lanes(states, length, [&](State table, size_t lane, size_t at) {
      const u64* row = rows + tile.indices[lane][at];
      before[lane][at] = table;
      return narrow_step(plan, table, row) | row[0];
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
