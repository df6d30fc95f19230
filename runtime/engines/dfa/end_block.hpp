// The dfa engine keeps only the rows of an L-table that later letters need. The whole L-table,
// which a block holds, is known from the move on the block's last letter.
#pragma once

#include "runtime/base/track.hpp"
#include "runtime/engines/dfa/record.hpp"

namespace boustro::runtime {

// Reads the last letter of a block, and puts the block.
template <class Stepper>
[[gnu::always_inline]] inline size_t end_dfa_block(Stepper stepper, size_t state, u8 symbol,
                                                   Track& track) {
  const Dfa& dfa = *stepper.plan->dfa;
  const size_t length = stepper.plan->block;
  const size_t letter = dfa.moves.letters.class_of[symbol];
  const size_t block = dfa.block_of[letter * dfa.states + state];
  put_block(track, dfa.blocks.data + block * words_for(length), length);
  return stepper.step_class(state, letter);
}

}  // namespace boustro::runtime
