// The bits engine on a set of one word. This picks the kernel for a piece of text.
#pragma once

#include "runtime/engines/bits/narrow_vectors.hpp"

namespace boustro::runtime {

constexpr size_t shortest_for_narrow_lanes = 1024;

template <class PlanRef>
u64 run_narrow(PlanRef plan, u64 set, Bytes symbols) {
  const NarrowStepper<PlanRef> stepper{plan};
  if (symbols.size < shortest_for_narrow_lanes) {
    return stepper.run(set, symbols);
  }
  const Isa isa = resolve(host(plan).isa);
  if (has_permutes(isa) && !plan->bits->narrow.columns.empty()) {
    return run_lanes(VectorStepper<PlanRef>{stepper}, isa, set, symbols);
  }
  return run_lanes(stepper, isa, set, symbols);
}

template <class PlanRef>
[[gnu::always_inline]] inline bool suits_one_lane(PlanRef plan, Bytes word) {
  return uses(*plan, Part::narrow) && !uses(*plan, Part::lazy) && !uses(*plan, Part::machine) &&
         !has_invalid_words(*plan) && word.size < shortest_for_narrow_lanes;
}

template <class PlanRef>
[[gnu::always_inline]] inline Verdict recognize_in_one_lane(PlanRef plan, Bytes word) {
  const NarrowMarker<PlanRef> marker{plan};
  return marker.accepts(marker.run(marker.start(), word)) ? Verdict::accept : Verdict::reject;
}

template <class PlanRef>
void mark_narrow(PlanRef plan, Bytes text, u64* marks) {
  const NarrowMarker<PlanRef> marker{plan};
  const Isa isa = resolve(host(plan).isa);
  // The vectors judge a line by one mask, and know its end by the start bits that it sets.
  const Bits& bits = *plan->bits;
  if (has_permutes(isa) && !bits.narrow.columns.empty() && bits.turns.empty() &&
      bits.start[0] != 0) {
    return mark_in_lanes(VectorMarker<PlanRef>{marker}, isa, text, marks);
  }
  mark_in_lanes(marker, isa, text, marks);
}

}  // namespace boustro::runtime
