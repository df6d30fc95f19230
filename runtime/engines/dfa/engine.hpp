// The dfa engine: a deterministic automaton, built ahead of time. This picks the kernel for a piece
// of text.
#pragma once

#include "runtime/base/bitset.hpp"
#include "runtime/engines/dfa/shift.hpp"
#include "runtime/engines/dfa/shuffle.hpp"
#include "runtime/engines/dfa/table.hpp"
#include "runtime/kernels/lanes.hpp"
#include "runtime/plan/cursor.hpp"

namespace boustro::runtime {

template <class PlanRef, class Use>
[[gnu::always_inline]] inline auto with_dfa_stepper(PlanRef plan, Use use) {
  return with_entry_type(plan->dfa->moves, [&](auto entry) {
    return use(DfaStepper<PlanRef, decltype(entry)>{plan});
  });
}

template <class PlanRef>
[[gnu::always_inline]] inline size_t run_dfa_short(PlanRef plan, size_t state, Bytes text) {
  if constexpr (may_use<PlanRef, Part::shift>) {
    if (uses(*plan, Part::shift)) {
      return shift_symbols(plan, state, text);
    }
  }
  return with_entry_type(plan->dfa->moves, [&](auto entry) {
    return run_table<decltype(entry)>(plan->dfa->moves, state, text);
  });
}

// Runs a kernel that cannot stop early piece by piece, so that a sink ends the work.
template <class PlanRef, class Kernel>
size_t run_until_sink(PlanRef plan, size_t state, Bytes text, Kernel kernel) {
  constexpr size_t piece = size_t{64} * 1024;
  while (!text.empty() && state >= plan->dfa->sinks) {
    state = kernel(state, text.first(piece));
    text = text.from(smaller(piece, text.size));
  }
  return DfaStepper<PlanRef, u8>{plan}.run_sink(state, text);
}

template <class PlanRef>
[[gnu::noinline]] size_t run_dfa_piece(PlanRef plan, size_t start, Bytes text) {
  const Isa isa = resolve(host(plan).isa);
  if constexpr (may_use<PlanRef, Part::shuffle>) {
    if (can_shuffle(plan, isa)) {
      return run_until_sink(plan, start, text, [&](size_t state, Bytes piece) {
        return shuffle_state(plan, state, piece);
      });
    }
  }
  if constexpr (may_use<PlanRef, Part::shift>) {
    if (uses(*plan, Part::shift)) {
      return run_until_sink(plan, start, text, [&](size_t state, Bytes piece) {
        return shift_symbols(plan, state, piece);
      });
    }
  }
  return with_dfa_stepper(plan, [&](auto stepper) { return run_lanes(stepper, isa, start, text); });
}

template <class PlanRef>
size_t run_dfa_long(PlanRef plan, size_t state, Bytes text) {
  constexpr size_t piece = size_t{32} << 20;
  for (; text.size > piece; text = text.from(piece)) {
    state = run_dfa_piece(plan, state, text.first(piece));
    poll(plan);
  }
  return run_dfa_piece(plan, state, text);
}

template <class PlanRef>
[[gnu::always_inline]] inline size_t run_dfa(PlanRef plan, size_t state, Bytes text) {
  constexpr size_t shortest_for_vectors = 128;
  return text.size < shortest_for_vectors ? run_dfa_short(plan, state, text)
                                          : run_dfa_long(plan, state, text);
}

template <class PlanRef>
Verdict dfa_verdict(PlanRef plan, size_t state) {
  return static_cast<Verdict>(plan->dfa->verdicts[state] - 1);
}

template <class PlanRef>
struct DfaEngine {
  PlanRef plan;
  Cursor& cursor;

  void start() const { cursor.state = plan->dfa->start; }
  [[gnu::always_inline]] void read(Bytes symbols) const {
    cursor.state = static_cast<u32>(run_dfa(plan, cursor.state, symbols));
  }
  Verdict verdict() const { return dfa_verdict(plan, cursor.state); }
  bool is_decided() const { return cursor.state < plan->dfa->sinks; }
  bool is_idle() const { return cursor.state == plan->dfa->start; }
};

}  // namespace boustro::runtime
