// Annotates whole blocks with the dfa engine: by shuffles, or with a run of blocks in each lane.
#pragma once

#include "runtime/engines/dfa/end_block.hpp"
#include "runtime/engines/dfa/engine.hpp"
#include "runtime/engines/dfa/shuffle_blocks.hpp"

namespace boustro::runtime {

template <class Stepper>
size_t annotate_in_one_lane(Stepper stepper, size_t state, Bytes blocks, Track& track) {
  const size_t length = stepper.plan->block;
  for (size_t at = 0; at < blocks.size; at += length) {
    state = run_dfa(stepper.plan, state, blocks.slice(at, length - 1));
    state = end_dfa_block(stepper, state, blocks[at + length - 1], track);
  }
  return state;
}

template <class Stepper>
void annotate_lanes(Stepper stepper, Isa isa, LaneStates<Stepper>& states, const u8* text,
                    size_t distance, Track* tracks) {
  const size_t length = stepper.plan->block;
  const size_t strided = (length - 1) / stepper.letters().stride * stepper.letters().stride;
  for (size_t at = 0; at < distance; at += length) {
    advance_lanes(stepper, isa, states, text + at, distance, strided);
    for (size_t lane = 0; lane < Stepper::lanes; ++lane) {
      const u8* block = text + lane * distance + at;
      size_t state = states.of[lane];
      for (size_t letter = strided; letter + 1 < length; ++letter) {
        state = stepper.step_class(state, stepper.letters().class_of[block[letter]]);
      }
      states.of[lane] = end_dfa_block(stepper, state, block[length - 1], tracks[lane]);
    }
  }
}

// One round of the lane kernel. A lane that was guessed wrongly is put again.
template <class Stepper>
size_t annotate_round(Stepper stepper, size_t state, Bytes blocks, Track& track,
                      Confidence& confidence) {
  constexpr size_t lanes = Stepper::lanes;
  const size_t distance = blocks.size / lanes;
  const auto guesses =
      guess_lanes(stepper, state, blocks.data, distance, confidence.run_up(distance));
  LaneStates<Stepper> ends = guesses;
  Track tracks[lanes];
  for (size_t lane = 0; lane < lanes; ++lane) {
    tracks[lane] = track;
    tracks[lane].position += lane * distance;
  }
  annotate_lanes(stepper, resolve(host(stepper.plan).isa), ends, blocks.data, distance, tracks);
  size_t wrong = 0;
  for (size_t lane = 0; lane < lanes; ++lane) {
    if (guesses.of[lane] == state) {
      state = ends.of[lane];
      track.position = tracks[lane].position;
      track.mismatch = track.mismatch == no_mismatch ? tracks[lane].mismatch : track.mismatch;
    } else {
      state = annotate_in_one_lane(stepper, state, blocks.slice(lane * distance, distance), track);
      ++wrong;
    }
  }
  confidence.record(wrong, lanes);
  return state;
}

template <class Stepper>
[[gnu::noinline]] size_t annotate_dfa_blocks(Stepper stepper, size_t state, Bytes blocks,
                                             Track& track) {
  constexpr size_t lanes = Stepper::lanes;
  const size_t length = stepper.plan->block;
  if constexpr (may_use<decltype(stepper.plan), Part::shuffle_blocks>) {
    if (const Isa isa = resolve(host(stepper.plan).isa);
        can_shuffle(stepper.plan, isa) && length <= shortest_lane) {
      return annotate_by_shuffles(stepper, isa, state, blocks, track);
    }
  }
  Confidence confidence;
  while (blocks.size >= lanes * shortest_lane && blocks.size >= lanes * length) {
    poll(stepper.plan);
    const size_t count = smaller(longest_lane / length + 1, blocks.size / length / lanes);
    const Bytes round = blocks.first(count * length * lanes);
    state = confidence.should_guess() ? annotate_round(stepper, state, round, track, confidence)
                                      : annotate_in_one_lane(stepper, state, round, track);
    blocks = blocks.from(round.size);
  }
  return annotate_in_one_lane(stepper, state, blocks, track);
}

// Finds a state that follows the block. False if there is none.
template <class PlanRef>
bool resume_dfa(PlanRef plan, Cursor& cursor, const u64* block) {
  const Dfa& dfa = *plan->dfa;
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

}  // namespace boustro::runtime
