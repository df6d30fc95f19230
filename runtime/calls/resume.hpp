// Starts reading in the middle of a word, for threads and for shards of a certificate.
#pragma once

#include "runtime/calls/simulate.hpp"

namespace boustro::runtime {

// [if dfa_blocks]
template <class Plan>
bool resume_dfa(Plan plan, Cursor& cursor, const u64* block) {
  const Dfa& dfa = plan->dfa;
  const size_t words = words_for(plan->block);
  // Block 0 is a filler, for the moves into the invalid state.
  size_t number = 1;
  while (number * words < dfa.blocks.size &&
         !same_words(&dfa.blocks[number * words], block, words)) {
    ++number;
  }
  for (size_t move = 0; move < dfa.block_of.size; ++move) {
    if (dfa.block_of[move] == number) {
      cursor.state = static_cast<u32>(with_dfa_stepper(plan, [&](auto stepper) {
        return stepper.step_class(move % dfa.states, move / dfa.states);
      }));
      return true;
    }
  }
  return false;
}
// [end]

// Goes on from the table that a block encodes. False if no word has that table.
template <class Plan>
bool resume_after_block(Plan plan, Cursor& cursor, const u64* block) {
  reset(plan, cursor);
  // [if dfa_blocks]
  if (plan->engine == Engine::dfa) {
    return resume_dfa(plan, cursor, block);
  }
  // [end]
  // [if closure]
  if (plan->bits.update == Update::closure) {
    closure_reduce(plan->bits, block, cursor.table);
    return true;
  }
  // [end]
  copy_words(cursor.table, block, plan->bits.start.size);
  return true;
}

// Turns the cursor's state into a guess at the state after `run_up`, the end of a longer text.
template <class Plan>
void guess_state(Plan plan, Cursor& cursor, Bytes run_up) {
  // [if dfa]
  if (plan->engine == Engine::dfa) {
    return with_dfa_stepper(plan, [&](auto stepper) {
      for (const u8 symbol : run_up) {
        cursor.state = static_cast<u32>(stepper.probe(cursor.state, symbol));
      }
    });
  }
  // [end]
  simulate(plan, cursor, run_up);
}

// Writes where the text takes each of the dfa's states, if the shuffle kernel can tell.
template <class Plan>
bool map_states([[maybe_unused]] Plan plan, [[maybe_unused]] Bytes text,
                [[maybe_unused]] u8* targets) {
  // [if shuffle]
  const Isa isa = resolve(plan->isa);
  // Skipping to a literal is faster, and needs a state.
  if (can_shuffle(plan->dfa, isa) && plan->literal.leads == 0) {
    StateMap map = identity_map();
    const Bytes rest = shuffle_text(plan, isa, map, text);
    for (size_t state = 0; state < plan->dfa.states; ++state) {
      targets[state] = static_cast<u8>(run_dfa_short(plan, map.target[state], rest));
    }
    return true;
  }
  // [end]
  return false;
}

}  // namespace boustro::runtime
