// The textbook loop of a deterministic automaton, state = table[class][state], on tables whose
// entries have one, two or four bytes. The lane and line kernels run many of these steps at once.
#pragma once

#include "runtime/engines/dfa/record.hpp"
#include "runtime/kernels/byte_set.hpp"
#include "runtime/kernels/stride.hpp"
#include "runtime/plan/instance.hpp"

namespace boustro::runtime {

template <class Entry>
constexpr const Entry* entries_as(const Entries& entries) {
  if constexpr (sizeof(Entry) == 1) {
    return entries.narrow.data;
  } else if constexpr (sizeof(Entry) == 2) {
    return entries.medium.data;
  } else {
    return entries.wide.data;
  }
}

// The classifier always scales the indices of a table of bytes, which spares the interpreter a
// product.
template <class Entry>
constexpr size_t row_of(size_t index_step, size_t index) {
  return sizeof(Entry) == 1 ? index : index * index_step;
}

// Calls `use` with a value of the type of the table's entries.
template <class Use>
[[gnu::always_inline]] inline auto with_entry_type(const Transitions& moves, Use use) {
  if (!moves.single.narrow.empty()) {
    return use(u8{});
  }
  return moves.single.medium.empty() ? use(u32{}) : use(u16{});
}

// Only the last load of a step waits for the step before it, so short text gains from strides too.
template <class Entry, u32 stride>
[[gnu::always_inline]] inline size_t run_strided(const Transitions& moves, size_t state,
                                                 Bytes text) {
  size_t at = 0;
  for (; at + stride <= text.size; at += stride) {
    const size_t index = fuse<stride>(moves.letters, text.data + at);
    state = (entries_as<Entry>(moves.fused) + index * moves.row)[state];
  }
  for (; stride > 1 && at < text.size; ++at) {
    const size_t letter = moves.letters.class_of[text[at]];
    state = (entries_as<Entry>(moves.single) + letter * moves.row)[state];
  }
  return state;
}

template <class Entry>
[[gnu::always_inline]] inline size_t run_table(const Transitions& moves, size_t state, Bytes text) {
  if (moves.letters.stride == 4) {
    return run_strided<Entry, 4>(moves, state, text);
  }
  if (moves.letters.stride == 2) {
    return run_strided<Entry, 2>(moves, state, text);
  }
  return run_strided<Entry, 1>(moves, state, text);
}

template <class PlanRef, class Entry>
struct DfaStepper {
  using State = size_t;
  static constexpr size_t lanes = 10;
  PlanRef plan;

  const Classifier& letters() const { return plan->dfa->moves.letters; }
  bool is_sink(State state) const { return state < plan->dfa->sinks; }
  State run(State state, Bytes text) const {
    return run_table<Entry>(plan->dfa->moves, state, text);
  }

  State run_sink(State sink, Bytes text) const {
    return find_in_set(host(plan).isa, plan->foreign, text) < text.size ? plan->dfa->invalid : sink;
  }

  State step(State state, size_t index) const {
    const Transitions& moves = plan->dfa->moves;
    return entries_as<Entry>(moves.fused)[row_of<Entry>(moves.index_step, index) + state];
  }

  State step_class(State state, size_t letter) const {
    const Transitions& moves = plan->dfa->moves;
    return entries_as<Entry>(moves.single)[letter * moves.row + state];
  }

  // A step for guessing. A wrong guess tends to fall into a sink, and then starts afresh.
  State probe(State state, u8 symbol) const {
    const size_t letter = letters().class_of[symbol];
    const State next = step_class(state, letter);
    const State anchor = plan->dfa->anchors[letter];
    return is_sink(next) ? anchor : next;
  }
};

}  // namespace boustro::runtime
