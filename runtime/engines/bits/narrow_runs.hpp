// The bits engine on a table of one word. This picks the kernel for a piece of text.
#pragma once

#include "runtime/engines/bits/narrow_vectors.hpp"

namespace boustro::runtime {

constexpr size_t shortest_for_narrow_lanes = 1024;

template <class Plan>
u64 run_narrow(Plan plan, u64 table, Bytes symbols) {
  const NarrowStepper<Plan> stepper{plan};
  if (symbols.size < shortest_for_narrow_lanes) {
    return stepper.run(table, symbols);
  }
  const Isa isa = resolve(plan->isa);
  if (has_permutes(isa) && !plan->bits.narrow.columns.empty()) {
    return run_lanes(VectorStepper<Plan>{stepper}, isa, table, symbols);
  }
  return run_lanes(stepper, isa, table, symbols);
}

template <class Plan>
[[gnu::always_inline]] inline bool suits_one_lane(Plan plan, Bytes word) {
  return plan->engine == Engine::bits && plan->bits.update == Update::narrow &&
         !has_invalid_words(*plan) && word.size < shortest_for_narrow_lanes;
}

template <class Plan>
[[gnu::always_inline]] inline Verdict recognize_in_one_lane(Plan plan, Bytes word) {
  const NarrowMarker<Plan> marker{plan};
  return marker.accepts(marker.run(marker.start(), word)) ? Verdict::accept : Verdict::reject;
}

template <class Plan>
void mark_narrow(Plan plan, Bytes text, u64* marks) {
  const NarrowMarker<Plan> marker{plan};
  const Isa isa = resolve(plan->isa);
  // The vectors judge a line by one mask, and know its end by the start bits that it sets.
  const Bits& bits = plan->bits;
  if (has_permutes(isa) && !bits.narrow.columns.empty() && bits.turns.empty() &&
      bits.start[0] != 0) {
    return mark_in_lanes(VectorMarker<Plan>{marker}, isa, text, marks);
  }
  mark_in_lanes(marker, isa, text, marks);
}

}  // namespace boustro::runtime
