// The bits engine on a table of one word. This picks the kernel for a piece of text.
#pragma once

#include "runtime/kernels/narrow_vectors.hpp"

namespace boustro::runtime {

constexpr size_t shortest_for_narrow_lanes = 1024;

template <class Plan>
u64 run_narrow(Plan plan, u64 table, Bytes symbols) {
  const NarrowStepper<Plan> stepper{plan};
  if (symbols.size < shortest_for_narrow_lanes) {
    return stepper.run(table, symbols);
  }
  const Isa isa = resolve(plan->isa);
#if defined(__x86_64__)
  if (isa == Isa::avx512 && !plan->bits.narrow.columns.empty()) {
    return run_lanes(VectorStepper<Plan>{stepper}, isa, table, symbols);
  }
#endif
  return run_lanes(stepper, isa, table, symbols);
}

template <class Plan>
void mark_narrow(Plan plan, Bytes text, u64* marks) {
  const NarrowMarker<Plan> marker{plan};
  const Isa isa = resolve(plan->isa);
#if defined(__x86_64__)
  // The vectors judge a line by one mask, and know its end by the start bits that it sets.
  const Bits& bits = plan->bits;
  if (isa == Isa::avx512 && !bits.narrow.columns.empty() && bits.turns.empty() &&
      bits.start[0] != 0) {
    return mark_in_lanes(VectorMarker<Plan>{marker}, isa, text, marks);
  }
#endif
  mark_in_lanes(marker, isa, text, marks);
}

}  // namespace boustro::runtime
