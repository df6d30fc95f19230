// Starts reading in the middle of a word, for threads and for shards of a certificate.
#pragma once

#include "runtime/calls/annotate.hpp"
#include "runtime/calls/scratch.hpp"

namespace boustro::runtime {

// Goes on from the state that a block encodes. False if no word leads there.
template <class PlanRef>
bool resume_after_block(PlanRef plan, Cursor& cursor, const u64* block) {
  reset(plan, cursor);
  if constexpr (may_use<PlanRef, Part::dfa_blocks>) {
    if (uses(*plan, Part::dfa)) {
      return resume_dfa(plan, cursor, block);
    }
  }
  if constexpr (may_use<PlanRef, Part::closure>) {
    if (uses(*plan, Part::closure)) {
      closure_reduce(plan, block, cursor.set);
      return true;
    }
  }
  copy_words(cursor.set, block, set_words(plan));
  return true;
}

// Turns the cursor's state into a guess at the state after `run_up`, the end of a longer text.
template <class PlanRef>
void guess_state(PlanRef plan, Cursor& cursor, Bytes run_up) {
  if constexpr (may_use<PlanRef, Part::dfa>) {
    if (uses(*plan, Part::dfa)) {
      return with_dfa_stepper(plan, [&](auto stepper) {
        for (const u8 symbol : run_up) {
          cursor.state = static_cast<u32>(stepper.probe(cursor.state, symbol));
        }
      });
    }
  }
  simulate(plan, cursor, run_up);
}

// Writes where the text takes each of the dfa's states, if the shuffle kernel can tell.
template <class PlanRef>
bool map_states([[maybe_unused]] PlanRef plan, [[maybe_unused]] Bytes text,
                [[maybe_unused]] u8* targets) {
  if constexpr (may_use<PlanRef, Part::shuffle>) {
    if constexpr (may_use<PlanRef, Part::filter>) {
      // Skipping to a factor is faster, and needs a state.
      if (uses(*plan, Part::filter) && plan->filter->lead != 0) {
        return false;
      }
    }
    return shuffle_all_states(plan, text, targets);
  }
  return false;
}

}  // namespace boustro::runtime
