// Runs a deterministic automaton of up to ten states with one shift a letter. A state q is held as
// the number 6q, and all moves on a letter are one machine word with a field of six bits for each
// state. If a letter sends 0 to 1, 1 to 2 and 2 to 0:
//
//   bits    17..12   11..6   5..0
//   value        0      12      6     shifted right by 6 (state 1), it ends in 12 (state 2)
//
// The load depends on the letter alone, so no step waits for memory. It needs no vectors and no
// set-up, which suits short words and the portable level.
#pragma once

#include "runtime/engines/dfa/record.hpp"

namespace boustro::runtime {

constexpr u32 shift_field = 6;

template <class PlanRef>
[[gnu::always_inline]] inline size_t shift_symbols(PlanRef plan, size_t state, Bytes text) {
  const Dfa& dfa = *plan->dfa;
  u64 field = state * shift_field;
#pragma GCC unroll 4
  for (size_t at = 0; at < text.size; ++at) {
    field = dfa.shifts[text[at]] >> (field % 64);
  }
  return field % 64 / shift_field;
}

}  // namespace boustro::runtime
