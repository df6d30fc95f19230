// The dfa engine: all tables are built ahead of time. This picks the kernel for a piece of text.
#pragma once

#include "runtime/base/bitset.hpp"
#include "runtime/kernels/lanes.hpp"
#include "runtime/kernels/table.hpp"
// [if literal]
#include "runtime/kernels/literal.hpp"
// [end]
// [if shift]
#include "runtime/kernels/shift.hpp"
// [end]
// [if shuffle]
#include "runtime/kernels/shuffle.hpp"
// [end]

namespace boustro::runtime {

template <class Plan, class Use>
[[gnu::always_inline]] inline auto with_dfa_stepper(Plan plan, Use use) {
  return with_entry_type(plan->dfa.moves,
                         [&](auto entry) { return use(DfaStepper<Plan, decltype(entry)>{plan}); });
}

template <class Plan>
[[gnu::always_inline]] inline size_t run_dfa_short(Plan plan, size_t state, Bytes text) {
  // [if shift]
  if (!plan->dfa.shifts.empty()) {
    return shift_symbols(plan->dfa, state, text);
  }
  // [end]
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

// [if literal]
// In the start state, nothing matters before the next start of a leading literal. Returns the rest
// of the text once skipping is over or does not pay.
template <class Plan>
Bytes skip_to_literals(Plan plan, Isa isa, size_t& state, Bytes text) {
  constexpr size_t stretch = 64;
  size_t at = 0;
  for (size_t stepped = 0;
       at + 2 * stretch <= text.size && state >= plan->dfa.sinks && skipping_pays(stepped, at);
       stepped += stretch) {
    if (state == plan->dfa.start) {
      // The last bytes may begin a literal that the next chunk completes.
      at = smaller(find_literal(isa, plan->literal, text, at), text.size - stretch);
    }
    state = run_dfa_short(plan, state, text.slice(at, stretch));
    at += stretch;
  }
  return text.from(at);
}
// [end]

template <class Plan>
[[gnu::noinline]] size_t run_dfa_long(Plan plan, size_t start, Bytes text) {
  const Isa isa = resolve(plan->isa);
  // [if literal]
  if (plan->literal.leads != 0) {
    text = skip_to_literals(plan, isa, start, text);
  }
  // [end]
  // [if shuffle]
  if (can_shuffle(plan->dfa, isa)) {
    return run_until_sink(plan, start, text, [&](size_t state, Bytes piece) {
      StateMap map = identity_map();
      const Bytes rest = shuffle_text(plan, isa, map, piece);
      return run_dfa_short(plan, map.target[state], rest);
    });
  }
  // [end]
  // [if shift]
  if (!plan->dfa.shifts.empty()) {
    return run_until_sink(plan, start, text, [&](size_t state, Bytes piece) {
      return shift_symbols(plan->dfa, state, piece);
    });
  }
  // [end]
  return with_dfa_stepper(plan, [&](auto stepper) { return run_lanes(stepper, isa, start, text); });
}

template <class Plan>
[[gnu::always_inline]] inline size_t run_dfa(Plan plan, size_t state, Bytes text) {
  constexpr size_t shortest_for_vectors = 128;
  return text.size < shortest_for_vectors ? run_dfa_short(plan, state, text)
                                          : run_dfa_long(plan, state, text);
}

constexpr Verdict dfa_verdict(const Dfa& dfa, size_t state) {
  return static_cast<Verdict>(dfa.verdicts[state] - 1);
}

}  // namespace boustro::runtime
