// The shift kernel, for up to ten states: a letter's whole row is one word, with six bits a state.
// A state is the position of its field, so a step is one shift and waits for no load. It needs no
// vectors and no set-up, which suits short words and the portable level.
#pragma once

#include "runtime/tables/tables.hpp"

namespace boustro::runtime {

constexpr u32 shift_field = 6;

template <class Plan>
[[gnu::always_inline]] inline size_t shift_symbols(Plan plan, size_t state, Bytes text) {
  const Dfa& dfa = plan->dfa;
  u64 field = state * shift_field;
#pragma GCC unroll 4
  for (size_t at = 0; at < text.size; ++at) {
    field = dfa.shifts[text[at]] >> (field % 64);
  }
  return field % 64 / shift_field;
}

}  // namespace boustro::runtime
