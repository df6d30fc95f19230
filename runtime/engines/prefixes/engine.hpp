// Finds the longest token, and the longest viable prefix, with a table.
#pragma once

#include "runtime/engines/prefixes/record.hpp"
#include "runtime/kernels/byte_set.hpp"
#include "runtime/plan/instance.hpp"

namespace boustro::runtime {

// Goes on from a state after `at` bytes. Gives the longest viable prefix with its rule, which is 0
// if it is no word itself.
template <class PlanRef>
Match run_while_viable(PlanRef plan, Bytes text, size_t state, size_t at) {
  const PrefixDfa& dfa = *plan->prefixes;
  for (size_t steps = 1; at < text.size; ++at, ++steps) {
    if (steps % (size_t{1} << 24) == 0) {
      poll(plan);
    }
    const size_t next = dfa.next(state, text[at]);
    if (next <= dfa.last_loop) {
      if (next == 0) {
        break;
      }
      const Span<u8> exits = dfa.exits.slice((next - 1) * byte_set_size, byte_set_size);
      at += find_in_set(host(plan).isa, exits, text.from(at + 1));
    }
    state = next;
  }
  return {dfa.rules[state], at};
}

// A token mostly ends just where the automaton dies, so the first pass keeps no record.
template <class PlanRef>
[[gnu::noinline]] Match finish_token(PlanRef plan, Bytes text, size_t state, size_t at) {
  const Match last = run_while_viable(plan, text, state, at);
  return last.rule != 0 ? last : read_longest(plan, text.first(last.length));
}

// Each step of the automaton waits for the load before it. So the loops here end on the bytes
// alone, and the processor starts on the next token while the states of this one are still coming
// in. The text is not empty.
template <class PlanRef>
[[gnu::always_inline]] inline Match next_token(PlanRef plan, Bytes text) {
  const PrefixDfa& dfa = *plan->prefixes;
  const FirstByte& first = dfa.first_bytes[text[0]];
  if (first.shape == FirstByte::alone) {
    return first.state != 0 ? Match{first.rule, 1} : Match{dfa.rules[dfa.start], 0};
  }
  size_t at = 1;
  if (first.shape == FirstByte::whole_run) {
    while (at < text.size && (dfa.runs[text[at]] & first.run) != 0) {
      ++at;
    }
    return {first.rule, at};
  }
  size_t state = first.state;
  for (; at < text.size; ++at) {
    const size_t next = dfa.next(state, text[at]);
    if ((dfa.runs[text[at]] & first.run) == 0) {
      if (next == 0 && dfa.rules[state] != 0) {
        return {dfa.rules[state], at};
      }
      break;
    }
    state = next;
  }
  return finish_token(plan, text, state, at);
}

}  // namespace boustro::runtime
