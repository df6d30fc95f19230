// The verdict on one word.
#pragma once

#include "runtime/calls/machine.hpp"
#include "runtime/calls/scratch.hpp"

namespace boustro::runtime {

template <class PlanRef>
[[gnu::always_inline]] inline void read_symbols(PlanRef plan, Cursor& cursor, Bytes symbols) {
  if constexpr (may_use<PlanRef, Part::machine>) {
    if (uses(*plan, Part::machine)) {
      return keep_symbols(plan, cursor, symbols);
    }
  }
  if constexpr (may_use<PlanRef, Part::bimachine>) {
    if (uses(*plan, Part::bimachine)) {
      return stream_bimachine(plan, cursor, symbols);
    }
  }
  simulate(plan, cursor, symbols);
}

template <class PlanRef>
void feed(PlanRef plan, Cursor& cursor, Bytes chunk) {
  with_symbols(plan, cursor, chunk, [&](Bytes symbols) { read_symbols(plan, cursor, symbols); });
}

template <class PlanRef>
void end_word(PlanRef plan, Cursor& cursor) {
  with_last_symbol(plan, cursor, [&](Bytes symbols) { read_symbols(plan, cursor, symbols); });
}

// Ends the word. The cursor needs a reset before the next.
template <class PlanRef>
Verdict conclude(PlanRef plan, Cursor& cursor) {
  end_word(plan, cursor);
  if constexpr (may_use<PlanRef, Part::machine>) {
    if (uses(*plan, Part::machine) && !cursor.invalid) {
      return guess_and_search(plan, cursor);
    }
  }
  return simulated_verdict(plan, cursor);
}

template <class PlanRef>
Verdict recognize_by_engine(PlanRef plan, Cursor& cursor, Bytes word) {
  if constexpr (may_use<PlanRef, Part::walk>) {
    if (uses(*plan, Part::walk) && !has_decoder(*plan)) {
      if (find_in_set(host(plan).isa, plan->foreign, word) < word.size) {
        return Verdict::invalid;
      }
      if (bool accepts = false; walk_word(plan, word, accepts)) {
        return verdict_if(plan, accepts);
      }
    }
  }
  reset(plan, cursor);
  feed(plan, cursor, word);
  return conclude(plan, cursor);
}

template <class PlanRef>
[[gnu::always_inline]] inline bool suits_filter([[maybe_unused]] PlanRef plan,
                                                [[maybe_unused]] Bytes word) {
  if constexpr (may_use<PlanRef, Part::filter>) {
    return uses(*plan, Part::filter) && serves_word(plan, word);
  }
  return false;
}

template <class PlanRef>
Verdict recognize_with(PlanRef plan, Cursor& cursor, Bytes word) {
  if constexpr (may_use<PlanRef, Part::bimachine>) {
    if (uses(*plan, Part::bimachine)) {
      return verdict_if(plan, bimachine_rule(plan, cursor, word) != 0);
    }
  }
  if constexpr (may_use<PlanRef, Part::filter>) {
    if (u32 rule = 0; suits_filter(plan, word) && filter_word(plan, cursor, word, rule)) {
      return verdict_on(plan, word, rule != 0);
    }
  }
  return recognize_by_engine(plan, cursor, word);
}

template <class PlanRef>
[[gnu::noinline]] Verdict recognize_with_scratch(PlanRef plan, Bytes word) {
  Scratch<PlanRef> scratch(plan);
  return recognize_with(plan, scratch.cursor(), word);
}

// A call on a short word cannot afford a cursor, and the common plans need none.
template <class PlanRef>
[[gnu::always_inline]] inline Verdict recognize_word(PlanRef plan, Bytes word) {
  if (!plan->dead_starts.empty() && !word.empty() && plan->dead_starts[word[0]] != 0) {
    return verdict_on(plan, word, false);
  }
  if constexpr (may_use<PlanRef, Part::dfa>) {
    if (uses(*plan, Part::dfa) && !has_decoder(*plan) && !suits_filter(plan, word)) {
      return dfa_verdict(plan, run_dfa(plan, plan->dfa->start, word));
    }
  }
  if constexpr (may_use<PlanRef, Part::narrow>) {
    if (suits_one_lane(plan, word) && !suits_filter(plan, word)) {
      return recognize_in_one_lane(plan, word);
    }
  }
  return recognize_with_scratch(plan, word);
}

}  // namespace boustro::runtime
