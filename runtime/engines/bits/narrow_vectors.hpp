// The step of engines/bits/narrow.hpp on sixteen parts of the text at once, each in a 64-bit lane
// of a vector. The lanes read different letters, so they need different masks. With at most sixteen
// classes of letters, the masks of one rotation fit two vectors, and one permutation picks each
// lane's own. Only AVX-512 has that permutation.
#pragma once

#include "runtime/engines/bits/narrow.hpp"

namespace boustro::runtime {

constexpr size_t vector_lanes = 16;

template <class V>
[[gnu::always_inline]] inline typename V::Vector look_up_column(const NarrowUpdate& update,
                                                                size_t column,
                                                                const typename V::Vector& classes) {
  const u64* masks = update.columns.data + most_column_classes * column;
  return V::permute_words(V::load(masks), V::load(masks + 8), classes);
}

// The classes of 64 symbols in each of eight lanes. Vector i has symbols 8i to 8i + 7 of each lane.
template <class V>
struct Transposed {
  typename V::Vector steps[8];

  [[gnu::always_inline]] void load(const ByteTable<V>& class_of, const u8* text, size_t distance) {
    static constexpr u64 low_halves[8] = {0, 8, 1, 9, 2, 10, 3, 11};
    static constexpr u64 high_halves[8] = {4, 12, 5, 13, 6, 14, 7, 15};
#pragma GCC unroll 8
    for (size_t lane = 0; lane < 8; ++lane) {
      prefetch_ahead(text + lane * distance);
      steps[lane] = V::permute_all(class_of.quarters, V::load(text + lane * distance));
    }
    // Three perfect shuffles transpose eight by eight.
#pragma GCC unroll 3
    for (size_t round = 0; round < 3; ++round) {
      Transposed after;
#pragma GCC unroll 4
      for (size_t at = 0; at < 4; ++at) {
        after.steps[2 * at] = V::permute_words(steps[at], steps[at + 4], V::load(low_halves));
        after.steps[2 * at + 1] = V::permute_words(steps[at], steps[at + 4], V::load(high_halves));
      }
      *this = after;
    }
  }
};

// Eight lanes, and the marks of their last 64 steps.
template <class V>
struct LaneVector {
  using Vector = typename V::Vector;
  Vector sets;
  Vector marks;

  // A line end is known by the start bits that it sets.
  template <class PlanRef>
  [[gnu::always_inline]] void mark(PlanRef plan, const Vector& restart) {
    const Vector ends = V::where_common(restart, restart, V::splat_word(u64{1} << 63));
    const Vector accepting = V::splat_word(plan->bits->accepting[0] & plan->bits->reached[0]);
    const Vector accepted = V::where_common(sets, accepting, ends);
    marks = V::shift_right(marks, 1) | (plan->complement != 0 ? ends ^ accepted : accepted);
  }

  template <bool lines, class PlanRef>
  [[gnu::always_inline]] void step(PlanRef plan, const Vector& classes) {
    const NarrowUpdate& update = plan->bits->narrow;
    Vector next = V::splat(0);
    if constexpr (lines) {
      next = look_up_column<V>(update, 0, classes);
      mark(plan, next);
    }
    unroll<most_narrow_operations>(update.rotations.size,
                                   [&](size_t number) __attribute__((always_inline)) {
                                     next = next | (V::rotate_left(sets, update.rotations[number]) &
                                                    look_up_column<V>(update, 1 + number, classes));
                                   });
    unroll<most_narrow_operations>(
        update.bicliques, [&](size_t number) __attribute__((always_inline)) {
          const size_t column = 1 + update.rotations.size + 2 * number;
          next = next | V::where_common(sets, look_up_column<V>(update, column, classes),
                                        look_up_column<V>(update, column + 1, classes));
        });
    sets = next;
  }
};

// Runs `length` symbols in each lane, a multiple of 64. For lines, it also writes their marks.
template <class V, bool lines, class PlanRef>
[[gnu::always_inline]] inline void advance_vectors(PlanRef plan, u64* sets, const u8* text,
                                                   size_t distance, size_t length,
                                                   [[maybe_unused]] u64* marks) {
  const NarrowUpdate& update = plan->bits->narrow;
  const ByteTable<V> class_of((lines ? update.line_letters : update.letters).class_of.data);
  LaneVector<V> low{V::load(sets), V::splat(0)};
  LaneVector<V> high{V::load(sets + 8), V::splat(0)};
  for (size_t at = 0; at < length; at += 64) {
    Transposed<V> classes[2];
    classes[0].load(class_of, text + at, distance);
    classes[1].load(class_of, text + at + 8 * distance, distance);
    for (size_t group = 0; group < 8; ++group) {
      auto low_classes = classes[0].steps[group];
      auto high_classes = classes[1].steps[group];
      for (size_t step = 0; step < 8; ++step) {
        low.template step<lines>(plan, low_classes);
        high.template step<lines>(plan, high_classes);
        low_classes = V::shift_right(low_classes, 8);
        high_classes = V::shift_right(high_classes, 8);
      }
    }
    if constexpr (lines) {
      u64 words[vector_lanes];
      V::store(words, low.marks);
      V::store(words + 8, high.marks);
      for (size_t lane = 0; lane < vector_lanes; ++lane) {
        marks[(lane * distance + at) / 64] = words[lane];
      }
    }
  }
  V::store(sets, low.sets);
  V::store(sets + 8, high.sets);
}

// The level has permutations.
template <bool lines, class PlanRef>
[[gnu::noinline]] void advance_in_vectors(PlanRef plan, Isa isa, u64* sets, const u8* text,
                                          size_t distance, size_t length, u64* marks) {
  with_vectors(isa, [&, plan](auto vectors) {
    using V = decltype(vectors);
    if constexpr (V::has_permutes) {
      advance_vectors<V, lines>(plan, sets, text, distance, length, marks);
    }
  });
}

template <class PlanRef>
struct VectorStepper : NarrowStepper<PlanRef> {
  static constexpr size_t lanes = vector_lanes;
};

// Takes the place of the lane kernel's own loop.
template <class PlanRef>
void advance_lanes(VectorStepper<PlanRef> stepper, Isa isa,
                   LaneStates<VectorStepper<PlanRef>>& states, const u8* text, size_t distance,
                   size_t length) {
  advance_in_vectors<false>(stepper.plan, isa, states.of, text, distance, length, nullptr);
}

template <class PlanRef>
struct VectorMarker : NarrowMarker<PlanRef> {
  static constexpr size_t lanes = vector_lanes;

  void mark_tile(Isa isa, LaneStates<VectorMarker>& states, const u8* text, size_t distance,
                 size_t length, u64* marks) const {
    advance_in_vectors<true>(this->plan, isa, states.of, text, distance, length, marks);
  }
};

}  // namespace boustro::runtime
