// The shift kernel, for up to ten states: a letter's whole row is one word, with six bits a state.
// A state is the position of its field, so a step is one shift and waits for no load.
#pragma once

#include "runtime/kernels/stride.hpp"

namespace boustro::runtime {

constexpr u32 shift_field = 6;

[[gnu::always_inline]] inline size_t shift_symbols(const Dfa& dfa, size_t state, Bytes text) {
  u64 field = state * shift_field;
#pragma GCC unroll 4
  for (size_t at = 0; at < text.size; ++at) {
    field = dfa.shift_single[text[at]] >> (field % 64);
  }
  return field % 64 / shift_field;
}

template <class Plan>
[[gnu::always_inline]] inline size_t shift_tiles(Plan plan, Isa isa, size_t state, Bytes text) {
  constexpr size_t tile = 1024;
  // The rows here are single words, so the index needs no scale.
  Classifier letters = plan->dfa.moves.letters;
  letters.scale = 1;
  const u64* rows = plan->dfa.shift_fused.data;
  u16 indices[tile + index_padding];
  u64 field = state * shift_field;
  for (; text.size >= tile; text = text.from(tile)) {
    classify(isa, letters, text.first(tile), indices);
    const size_t steps = tile / letters.stride;
#pragma GCC unroll 16
    for (size_t step = 0; step < steps; ++step) {
      field = rows[indices[step]] >> (field % 64);
    }
  }
  return shift_symbols(plan->dfa, field % 64 / shift_field, text);
}

#if defined(__x86_64__)
template <class Plan>
[[gnu::target("bmi2")]] size_t shift_tiles_bmi2(Plan plan, Isa isa, size_t state, Bytes text) {
  return shift_tiles(plan, isa, state, text);
}
#endif

template <class Plan>
size_t run_shift(Plan plan, [[maybe_unused]] Isa isa, size_t state, Bytes text) {
#if defined(__x86_64__)
  if (isa != Isa::portable) {
    return shift_tiles_bmi2(plan, isa, state, text);
  }
#endif
  // Without vectors, classifying costs more than the shifts that it saves.
  return shift_symbols(plan->dfa, state, text);
}

}  // namespace boustro::runtime
