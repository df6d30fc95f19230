// Ends a block of the annotation in the bits and lazy engines.
#pragma once

#include "runtime/base/track.hpp"
#include "runtime/engines/bits/engine.hpp"

namespace boustro::runtime {

template <class PlanRef>
void end_bits_block(PlanRef plan, Cursor& cursor, Bytes last_letter, Track& track) {
  // A one-way block is the set of states itself.
  const u64* block = cursor.set;
  if constexpr (may_use<PlanRef, Part::closure>) {
    if (uses(*plan, Part::closure)) {
      const Bits& bits = *plan->bits;
      block = spare_block(bits, cursor);
      closure_block(plan, cursor.set, bits.class_of[last_letter[0]], spare_block(bits, cursor),
                    closure_work(bits, cursor));
    }
  }
  run_update(plan, cursor, last_letter);
  put_block(track, block, plan->block);
}

}  // namespace boustro::runtime
