// The narrow update in sixteen vector lanes, for AVX-512 and at most sixteen classes. Each mask is
// a column that one permutation looks up for all the lanes of a vector.
#pragma once

#include "runtime/kernels/narrow.hpp"

namespace boustro::runtime {

#if defined(__x86_64__)
constexpr size_t vector_lanes = 16;

[[gnu::target("avx512f")]] inline __m512i look_up_column(const NarrowUpdate& update, size_t column,
                                                         __m512i classes) {
  const u64* masks = update.columns.data + most_column_classes * column;
  return _mm512_permutex2var_epi64(_mm512_loadu_si512(masks), classes,
                                   _mm512_loadu_si512(masks + 8));
}

// Adds the terms from number `term` on. A lambda would not inherit the target, so this recurses.
template <size_t term, class Plan>
[[gnu::target("avx512f"), gnu::always_inline]] inline __m512i add_terms(Plan plan, __m512i tables,
                                                                        __m512i classes,
                                                                        __m512i next) {
  const NarrowUpdate& update = plan->bits.narrow;
  const size_t rotations = update.rotations.size;
  if constexpr (term < most_narrow_terms) {
    if (term < rotations) {
      const __m512i rotated =
          _mm512_maskz_rolv_epi64(0xFF, tables, _mm512_set1_epi64(update.rotations[term]));
      next = _mm512_or_si512(next,
                             _mm512_and_si512(rotated, look_up_column(update, 1 + term, classes)));
    } else if (term < rotations + update.fans) {
      const size_t column = 1 + 2 * term - rotations;
      const __mmask8 fired =
          _mm512_test_epi64_mask(tables, look_up_column(update, column, classes));
      next = _mm512_mask_or_epi64(next, fired, next, look_up_column(update, column + 1, classes));
    } else {
      return next;
    }
    return add_terms<term + 1>(plan, tables, classes, next);
  }
  return next;
}

// The classes of 64 symbols in each of eight lanes. Vector i has symbols 8i to 8i + 7 of each lane.
struct Transposed {
  __m512i steps[8];

  [[gnu::target("avx512bw,avx512vbmi"), gnu::always_inline]] void load(const ByteTable512& class_of,
                                                                       const u8* text,
                                                                       size_t distance) {
#pragma GCC unroll 8
    for (size_t lane = 0; lane < 8; ++lane) {
      prefetch_ahead(text + lane * distance);
      steps[lane] = class_of.look_up(_mm512_loadu_si512(text + lane * distance));
    }
    // Three perfect shuffles transpose eight by eight.
#pragma GCC unroll 3
    for (size_t round = 0; round < 3; ++round) {
      const Transposed before = *this;
#pragma GCC unroll 4
      for (size_t at = 0; at < 4; ++at) {
        steps[2 * at] = _mm512_permutex2var_epi64(
            before.steps[at], _mm512_set_epi64(11, 3, 10, 2, 9, 1, 8, 0), before.steps[at + 4]);
        steps[2 * at + 1] = _mm512_permutex2var_epi64(
            before.steps[at], _mm512_set_epi64(15, 7, 14, 6, 13, 5, 12, 4), before.steps[at + 4]);
      }
    }
  }
};

// Eight lanes, and the marks of their last 64 steps.
struct LaneVector {
  __m512i tables;
  __m512i marks;

  template <bool lines, class Plan>
  [[gnu::target("avx512f"), gnu::always_inline]] void step(Plan plan, __m512i classes) {
    __m512i restart = _mm512_setzero_si512();
    if constexpr (lines) {
      restart = look_up_column(plan->bits.narrow, 0, classes);
      const __mmask8 ends = _mm512_test_epi64_mask(restart, restart);
      const __m512i accepting = _mm512_set1_epi64(
          static_cast<long long>(plan->bits.accepting[0] & plan->bits.reached[0]));
      const __mmask8 accepted = plan->complement != 0
                                    ? _mm512_mask_testn_epi64_mask(ends, tables, accepting)
                                    : _mm512_mask_test_epi64_mask(ends, tables, accepting);
      marks = _mm512_maskz_srli_epi64(0xFF, marks, 1);
      marks = _mm512_mask_or_epi64(marks, accepted, marks, _mm512_set1_epi64(INT64_MIN));
    }
    tables = add_terms<0>(plan, tables, classes, restart);
  }
};

// Runs `length` symbols in each lane, a multiple of 64. For lines, it also writes their marks.
template <bool lines, class Plan>
[[gnu::target("avx512bw,avx512vbmi"), gnu::noinline]] void advance_vectors(
    Plan plan, u64* tables, const u8* text, size_t distance, size_t length,
    [[maybe_unused]] u64* marks) {
  const NarrowUpdate& update = plan->bits.narrow;
  const ByteTable512 class_of((lines ? update.line_letters : update.letters).class_of.data);
  LaneVector low{_mm512_loadu_si512(tables), _mm512_setzero_si512()};
  LaneVector high{_mm512_loadu_si512(tables + 8), _mm512_setzero_si512()};
  for (size_t at = 0; at < length; at += 64) {
    Transposed classes[2];
    classes[0].load(class_of, text + at, distance);
    classes[1].load(class_of, text + at + 8 * distance, distance);
    for (size_t group = 0; group < 8; ++group) {
      __m512i low_classes = classes[0].steps[group];
      __m512i high_classes = classes[1].steps[group];
      for (size_t step = 0; step < 8; ++step) {
        low.step<lines>(plan, low_classes);
        high.step<lines>(plan, high_classes);
        low_classes = _mm512_maskz_srli_epi64(0xFF, low_classes, 8);
        high_classes = _mm512_maskz_srli_epi64(0xFF, high_classes, 8);
      }
    }
    if constexpr (lines) {
      u64 words[vector_lanes];
      _mm512_storeu_si512(words, low.marks);
      _mm512_storeu_si512(words + 8, high.marks);
      for (size_t lane = 0; lane < vector_lanes; ++lane) {
        marks[(lane * distance + at) / 64] = words[lane];
      }
    }
  }
  _mm512_storeu_si512(tables, low.tables);
  _mm512_storeu_si512(tables + 8, high.tables);
}

template <class Plan>
struct VectorStepper : NarrowStepper<Plan> {
  static constexpr size_t lanes = vector_lanes;
};

// Takes the place of the lane kernel's own loop.
template <class Plan>
void advance_lanes(VectorStepper<Plan> stepper, Isa /*isa*/,
                   LaneStates<VectorStepper<Plan>>& states, const u8* text, size_t distance,
                   size_t length) {
  advance_vectors<false>(stepper.plan, states.of, text, distance, length, nullptr);
}

template <class Plan>
struct VectorMarker : NarrowMarker<Plan> {
  static constexpr size_t lanes = vector_lanes;

  void mark_tile(Isa /*isa*/, LaneStates<VectorMarker>& states, const u8* text, size_t distance,
                 size_t length, u64* marks) const {
    advance_vectors<true>(this->plan, states.of, text, distance, length, marks);
  }
};
#endif

}  // namespace boustro::runtime
