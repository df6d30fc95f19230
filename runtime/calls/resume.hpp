// Starts reading in the middle of a word, for threads and for shards of a certificate.
#pragma once

#include "runtime/calls/annotate.hpp"

namespace boustro::runtime {

// Goes on from the table that a block encodes. False if no word has that table.
template <class Plan>
bool resume_after_block(Plan plan, Cursor& cursor, const u64* block) {
  reset(plan, cursor);
  if constexpr (may_use<Plan, Part::dfa_blocks>) {
    if (plan->engine == Engine::dfa) {
      return resume_dfa(plan, cursor, block);
    }
  }
  if constexpr (may_use<Plan, Part::closure>) {
    if (plan->bits.update == Update::closure) {
      closure_reduce(plan, block, cursor.table);
      return true;
    }
  }
  copy_words(cursor.table, block, plan->bits.start.size);
  return true;
}

// Turns the cursor's state into a guess at the state after `run_up`, the end of a longer text.
template <class Plan>
void guess_state(Plan plan, Cursor& cursor, Bytes run_up) {
  if constexpr (may_use<Plan, Part::dfa>) {
    if (plan->engine == Engine::dfa) {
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
template <class Plan>
bool map_states([[maybe_unused]] Plan plan, [[maybe_unused]] Bytes text,
                [[maybe_unused]] u8* targets) {
  if constexpr (may_use<Plan, Part::shuffle>) {
    // Skipping to a factor is faster, and needs a state.
    if (plan->filter.lead == 0) {
      return shuffle_all_states(plan, text, targets);
    }
  }
  return false;
}

}  // namespace boustro::runtime
