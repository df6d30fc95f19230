// Runs an automaton over several parts of one word in the same loop. Each part is a *lane*. A
// single run must wait for each table load before it can start the next, but the loads of different
// lanes overlap. A lane works on a *tile* of 512 symbols at a time, whose indices stay in the
// nearest cache.
//
// Only the first lane knows its start state. The others guess theirs from a *run-up*: most automata
// reach the same state after a hundred symbols wherever they began. A lane whose guess is not the
// state in which the lane before it ended is read again, so the answer never depends on a guess.
#pragma once

#include "runtime/base/unroll.hpp"
#include "runtime/kernels/stride.hpp"

namespace boustro::runtime {

constexpr size_t lane_tile = 512;
constexpr size_t shortest_lane = 256;
constexpr size_t longest_lane = 64 * 1024 - lane_tile;  // not a power of two, for the cache's sake

// The indices of one tile of each lane.
template <size_t lanes>
struct Tile {
  u16 indices[lanes][lane_tile + index_padding];

  [[gnu::always_inline]] void fill(Isa isa, const Classifier& letters, const u8* text,
                                   size_t distance, size_t length) {
    for (size_t lane = 0; lane < lanes; ++lane) {
      classify(isa, letters, {text + lane * distance, length}, indices[lane]);
    }
  }
};

template <class Stepper>
struct LaneStates {
  typename Stepper::State of[Stepper::lanes];

  explicit LaneStates(typename Stepper::State all) {
    for (auto& state : of) {
      state = all;
    }
  }
};

// Calls step(state, lane, at) for each lane in turn, `steps` times, with the states in registers.
template <class Stepper, class Step>
[[gnu::always_inline]] inline void step_lanes(LaneStates<Stepper>& states, size_t steps,
                                              Step step) {
  typename Stepper::State local[Stepper::lanes];
#pragma GCC unroll 16
  for (size_t lane = 0; lane < Stepper::lanes; ++lane) {
    local[lane] = in_register(states.of[lane]);
  }
  for (size_t at = 0; at < steps; ++at) {
#pragma GCC unroll 16
    for (size_t lane = 0; lane < Stepper::lanes; ++lane) {
      local[lane] = in_register(step(local[lane], lane, at));
    }
  }
#pragma GCC unroll 16
  for (size_t lane = 0; lane < Stepper::lanes; ++lane) {
    states.of[lane] = local[lane];
  }
}

template <class Stepper>
[[gnu::noinline]] void step_tile(Stepper stepper, LaneStates<Stepper>& states,
                                 const Tile<Stepper::lanes>& tile, size_t steps) {
  step_lanes(states, steps, [&](auto state, size_t lane, size_t at) {
    return stepper.step(state, tile.indices[lane][at]);
  });
}

// Runs `length` symbols in each lane, a multiple of the stride. Lanes are `distance` apart.
template <class Stepper>
void advance_lanes(Stepper stepper, Isa isa, LaneStates<Stepper>& states, const u8* text,
                   size_t distance, size_t length) {
  Tile<Stepper::lanes> tile;
  for (size_t done = 0; done < length; done += lane_tile) {
    const size_t part = smaller(lane_tile, length - done);
    tile.fill(isa, stepper.letters(), text + done, distance, part);
    step_tile(stepper, states, tile, part / stepper.letters().stride);
  }
}

// Lane 0 starts in `state`. The others are guessed from the `run_up` symbols before them.
template <class Stepper>
LaneStates<Stepper> guess_lanes(Stepper stepper, typename Stepper::State state, const u8* text,
                                size_t distance, size_t run_up) {
  LaneStates<Stepper> guesses(state);
  for (size_t back = run_up; back > 0; --back) {
    for (size_t lane = 1; lane < Stepper::lanes; ++lane) {
      guesses.of[lane] = stepper.probe(guesses.of[lane], text[lane * distance - back]);
    }
  }
  return guesses;
}

// Lengthens the run-up while guesses fail, and stops guessing for a while if that does not help.
class Confidence {
 public:
  size_t run_up(size_t distance) const { return smaller(run_up_, distance / 2); }

  bool should_guess() {
    const bool resting = rest_ > 0;
    rest_ -= resting ? 1 : 0;
    return !resting;
  }

  void record(size_t wrong, size_t lanes) {
    if (wrong > 0 && run_up_ < longest_run_up) {
      run_up_ *= 2;
    } else if (wrong + 2 >= lanes) {
      rest_ = 16;
    }
  }

 private:
  static constexpr size_t longest_run_up = 2048;
  size_t run_up_ = 128;
  size_t rest_ = 0;
};

template <class Stepper>
[[gnu::noinline]] typename Stepper::State run_lanes(Stepper stepper, Isa isa,
                                                    typename Stepper::State state, Bytes text) {
  constexpr size_t lanes = Stepper::lanes;
  Confidence confidence;
  while (text.size >= lanes * shortest_lane && !stepper.is_sink(state)) {
    const size_t distance = smaller(longest_lane, text.size / lanes / 64 * 64);
    if (confidence.should_guess()) {
      const auto guesses =
          guess_lanes(stepper, state, text.data, distance, confidence.run_up(distance));
      LaneStates<Stepper> ends = guesses;
      advance_lanes(stepper, isa, ends, text.data, distance, distance);
      size_t wrong = 0;
      for (size_t lane = 0; lane < lanes; ++lane) {
        const bool right = guesses.of[lane] == state;
        wrong += right ? 0 : 1;
        state = right ? ends.of[lane] : stepper.run(state, text.slice(lane * distance, distance));
      }
      confidence.record(wrong, lanes);
    } else {
      state = stepper.run(state, text.first(lanes * distance));
    }
    text = text.from(lanes * distance);
  }
  return stepper.is_sink(state) ? stepper.run_sink(state, text) : stepper.run(state, text);
}

}  // namespace boustro::runtime
