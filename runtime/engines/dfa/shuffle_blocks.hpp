// Annotates blocks with the shuffle kernel, also for automata that never forget.
//
// A shuffle takes the state over a whole stride in one cycle, so one chain is enough, and nothing
// is guessed. The few letters from a stride to the end of a block are stepped through on the side.
#pragma once

#include "runtime/engines/dfa/end_block.hpp"
#include "runtime/engines/dfa/shuffle.hpp"

namespace boustro::runtime {

template <class V, class Maps, class Stepper>
[[gnu::always_inline]] inline size_t annotate_tile(Stepper stepper, size_t state, Bytes blocks,
                                                   const u16* indices, Track& result) {
  const u8* const rows = stepper.plan->dfa->moves.fused.narrow.data;
  const size_t stride = stepper.letters().stride;
  auto chain = V::splat(static_cast<u8>(state));
  u8 states[V::width];
  size_t step = 0;
  Track track = result;
  for (size_t last = stepper.plan->block - 1; last < blocks.size; last += stepper.plan->block) {
    const size_t steps = last / stride;
#pragma GCC unroll 4
    for (; step < steps; ++step) {
      chain = Maps::then(chain, Maps::load(rows + indices[step]));
    }
    V::store(states, chain);
    state = states[0];
    for (size_t at = step * stride; at < last; ++at) {
      state = stepper.step_class(state, stepper.letters().class_of[blocks[at]]);
    }
    state = end_dfa_block(stepper, state, blocks[last], track);
  }
  result = track;
  return state;
}

template <class Stepper>
size_t annotate_by_shuffles(Stepper stepper, Isa isa, size_t state, Bytes blocks, Track& track) {
  const size_t length = shuffle_tile / stepper.plan->block * stepper.plan->block;
  u16 indices[shuffle_tile + index_padding];
  for (size_t at = 0; at < blocks.size; at += length) {
    // A whole tile is classified by vectors alone.
    classify(isa, stepper.letters(), blocks.slice(at, shuffle_tile), indices);
    with_maps(stepper.plan, isa,
              [&, stepper](auto maps, auto vectors) __attribute__((always_inline)) {
                state = annotate_tile<decltype(vectors), decltype(maps)>(
                    stepper, state, blocks.slice(at, length), indices, track);
              });
  }
  return state;
}

}  // namespace boustro::runtime
