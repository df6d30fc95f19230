// The dfa engine: all tables are built ahead of time. This picks the kernel for a piece of text.
#pragma once

#include "runtime/base/bitset.hpp"
#include "runtime/engines/dfa/shift.hpp"
#include "runtime/engines/dfa/shuffle.hpp"
#include "runtime/engines/dfa/table.hpp"
#include "runtime/kernels/lanes.hpp"
#include "runtime/plan/cursor.hpp"

namespace boustro::runtime {

template <class Plan, class Use>
[[gnu::always_inline]] inline auto with_dfa_stepper(Plan plan, Use use) {
  return with_entry_type(plan->dfa.moves,
                         [&](auto entry) { return use(DfaStepper<Plan, decltype(entry)>{plan}); });
}

template <class Plan>
[[gnu::always_inline]] inline size_t run_dfa_short(Plan plan, size_t state, Bytes text) {
  if constexpr (may_use<Plan, Part::shift>) {
    if (!plan->dfa.shifts.empty()) {
      return shift_symbols(plan, state, text);
    }
  }
  return with_entry_type(plan->dfa.moves, [&](auto entry) {
    return run_table<decltype(entry)>(plan->dfa.moves, state, text);
  });
}

// Runs a kernel that cannot stop early piece by piece, so that a sink ends the work.
template <class Plan, class Kernel>
size_t run_until_sink(Plan plan, size_t state, Bytes text, Kernel kernel) {
  constexpr size_t piece = size_t{64} * 1024;
  while (!text.empty() && state >= plan->dfa.sinks) {
    state = kernel(state, text.first(piece));
    text = text.from(smaller(piece, text.size));
  }
  return DfaStepper<Plan, u8>{plan}.run_sink(state, text);
}

template <class Plan>
[[gnu::noinline]] size_t run_dfa_long(Plan plan, size_t start, Bytes text) {
  const Isa isa = resolve(plan->isa);
  if constexpr (may_use<Plan, Part::shuffle>) {
    if (can_shuffle(plan, isa)) {
      return run_until_sink(plan, start, text, [&](size_t state, Bytes piece) {
        return shuffle_state(plan, state, piece);
      });
    }
  }
  if constexpr (may_use<Plan, Part::shift>) {
    if (!plan->dfa.shifts.empty()) {
      return run_until_sink(plan, start, text, [&](size_t state, Bytes piece) {
        return shift_symbols(plan, state, piece);
      });
    }
  }
  return with_dfa_stepper(plan, [&](auto stepper) { return run_lanes(stepper, isa, start, text); });
}

template <class Plan>
[[gnu::always_inline]] inline size_t run_dfa(Plan plan, size_t state, Bytes text) {
  constexpr size_t shortest_for_vectors = 128;
  return text.size < shortest_for_vectors ? run_dfa_short(plan, state, text)
                                          : run_dfa_long(plan, state, text);
}

template <class Plan>
Verdict dfa_verdict(Plan plan, size_t state) {
  return static_cast<Verdict>(plan->dfa.verdicts[state] - 1);
}

}  // namespace boustro::runtime
