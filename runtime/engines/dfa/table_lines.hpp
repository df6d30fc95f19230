// The steps of kernels/lines.hpp for a deterministic automaton. Beside each entry of its table
// stands a byte with a bit for each symbol of the stride, set where that symbol ends an accepted
// line. A step stores this byte without looking at it, and the bytes are packed into bits
// afterwards.
#pragma once

#include "runtime/engines/dfa/table.hpp"
#include "runtime/kernels/lines.hpp"

namespace boustro::runtime {

// Packs the low `stride` bits of each of 64 / stride bytes into one word.
inline u64 pack_marks(const u8* flags, size_t stride) {
  u64 packed = 0;
  // Under UBSan, GCC refuses to unroll a loop whose condition divides.
  const size_t parts = 8 / stride;
#pragma GCC unroll 8
  for (size_t part = 0; part < parts; ++part) {
    u64 bits = 0;
    std::memcpy(&bits, flags + 8 * part, sizeof bits);
    if (stride == 1) {
      // The product gathers the eight bits in its top byte.
      packed |= bits * 0x0102040810204080U >> 56 << (8 * part);
      continue;
    }
    bits = (bits | bits >> (8 - stride)) & (0x0001000100010001U * low_bits(2 * stride));
    bits = (bits | bits >> (16 - 2 * stride)) & (0x0000000100000001U * low_bits(4 * stride));
    bits = (bits | bits >> (32 - 4 * stride)) & low_bits(8 * stride);
    packed |= bits << (8 * stride * part);
  }
  return packed;
}

template <class PlanRef, class Entry>
struct DfaMarker {
  using State = size_t;
  static constexpr size_t lanes = 8;
  PlanRef plan;

  State start() const { return plan->lines->start; }
  bool accepts(State state) const { return plan->lines->accepting[state] != 0; }
  State run(State state, Bytes text) const {
    return run_table<Entry>(plan->lines->moves, state, text);
  }

  [[gnu::noinline]] void mark_tile(Isa isa, LaneStates<DfaMarker>& states, const u8* text,
                                   size_t distance, size_t length, u64* marks) const {
    const Transitions& moves = plan->lines->moves;
    const size_t stride = moves.letters.stride;
    const size_t index_step = moves.index_step;
    const Entry* next = entries_as<Entry>(moves.fused);
    const u8* ends = plan->lines->marks.data;
    Tile<lanes> tile;
    u8 flags[lanes][lane_tile];
    tile.fill(isa, moves.letters, text, distance, length);
    step_lanes(states, length / stride, [&](State state, size_t lane, size_t at) -> State {
      const size_t entry = row_of<Entry>(index_step, tile.indices[lane][at]) + state;
      flags[lane][at] = ends[entry];
      return next[entry];
    });
    for (size_t lane = 0; lane < lanes; ++lane) {
      for (size_t at = 0; at < length; at += 64) {
        marks[(lane * distance + at) / 64] = pack_marks(flags[lane] + at / stride, stride);
      }
    }
  }
};

template <class PlanRef>
void mark_by_table(PlanRef plan, Bytes text, u64* marks) {
  with_entry_type(plan->lines->moves, [&](auto entry) {
    mark_in_lanes(DfaMarker<PlanRef, decltype(entry)>{plan}, resolve(host(plan).isa), text, marks);
  });
}

}  // namespace boustro::runtime
