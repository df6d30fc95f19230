// Verdicts on a word, whole or in chunks, and B's answer on an annotated word.
#pragma once

#include "runtime/calls/annotate.hpp"
#include "runtime/calls/machine.hpp"
#include "runtime/calls/simulate.hpp"

namespace boustro::runtime {

template <class Plan>
[[gnu::always_inline]] inline void read_symbols(Plan plan, Cursor& cursor, Bytes symbols) {
  if constexpr (may_use<Plan, Part::machine>) {
    if (plan->engine == Engine::machine) {
      return keep_symbols(plan, cursor, symbols);
    }
  }
  simulate(plan, cursor, symbols);
}

template <class Plan>
void feed(Plan plan, Cursor& cursor, Bytes chunk) {
  with_symbols(plan, cursor, chunk, [&](Bytes symbols) { read_symbols(plan, cursor, symbols); });
}

template <class Plan>
void end_word(Plan plan, Cursor& cursor) {
  with_last_symbol(plan, cursor, [&](Bytes symbols) { read_symbols(plan, cursor, symbols); });
}

// Ends the word. The cursor needs a reset before the next.
template <class Plan>
Verdict conclude(Plan plan, Cursor& cursor) {
  end_word(plan, cursor);
  if constexpr (may_use<Plan, Part::machine>) {
    if (plan->engine == Engine::machine && !cursor.invalid) {
      return guess_and_search(plan, cursor);
    }
  }
  return simulated_verdict(plan, cursor);
}

// The verdict if the word ended here. More chunks may follow.
template <class Plan>
Verdict finish(Plan plan, Cursor& cursor) {
  if (!has_decoder(*plan) && plan->engine != Engine::machine) {
    return simulated_verdict(plan, cursor);
  }
  const Bits& bits = plan->bits;
  Cursor before = cursor;
  copy_words(saved_table(bits, cursor), cursor.table, bits.start.size);
  const Verdict verdict = conclude(plan, cursor);
  copy_words(cursor.table, saved_table(bits, cursor), bits.start.size);
  before.cache = cursor.cache;
  before.word = {cursor.word.data, before.word.size, cursor.word.capacity};
  cursor = before;
  return verdict;
}

template <class Plan>
Verdict recognize_by_engine(Plan plan, Cursor& cursor, Bytes word) {
  if constexpr (may_use<Plan, Part::walk>) {
    if (has_hops(*plan) && !has_decoder(*plan)) {
      if (find_in_set(plan->isa, plan->foreign, word) < word.size) {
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

template <class Plan>
[[gnu::always_inline]] inline bool suits_filter(Plan plan, Bytes word) {
  return plan->filter.serves_words != 0 &&
         (word.size >= shortest_for_filter || plan->engine == Engine::sparse);
}

template <class Plan>
Verdict recognize_with(Plan plan, Cursor& cursor, Bytes word) {
  if constexpr (may_use<Plan, Part::filter>) {
    if (u32 rule = 0; suits_filter(plan, word) && filter_word(plan, cursor, word, rule)) {
      const bool is_valid = find_in_set(plan->isa, plan->foreign, word) == word.size;
      return is_valid ? verdict_if(plan, rule != 0) : Verdict::invalid;
    }
  }
  return recognize_by_engine(plan, cursor, word);
}

template <class Plan>
[[gnu::noinline]] Verdict recognize_with_scratch(Plan plan, Bytes word) {
  Scratch<Plan> scratch(plan);
  return recognize_with(plan, scratch.cursor(), word);
}

// A call on a short word cannot afford a cursor, and the common plans need none.
template <class Plan>
[[gnu::always_inline]] inline Verdict recognize_word(Plan plan, Bytes word) {
  if (!plan->dead_starts.empty() && !word.empty() && plan->dead_starts[word[0]] != 0) {
    const bool is_valid = find_in_set(plan->isa, plan->foreign, word) == word.size;
    return is_valid ? verdict_if(plan, false) : Verdict::invalid;
  }
  if constexpr (may_use<Plan, Part::dfa>) {
    if (plan->engine == Engine::dfa && !has_decoder(*plan) && !suits_filter(plan, word)) {
      return dfa_verdict(plan, run_dfa(plan, plan->dfa.start, word));
    }
  }
  if constexpr (may_use<Plan, Part::narrow>) {
    if (suits_one_lane(plan, word) && !suits_filter(plan, word)) {
      return recognize_in_one_lane(plan, word);
    }
  }
  return recognize_with_scratch(plan, word);
}

// Stores the word's classes of letters in the cursor. Returns false if the word is invalid.
template <class Plan>
bool keep_word(Plan plan, Cursor& cursor, Bytes word) {
  const auto keep = [&](Bytes symbols) {
    keep_symbols(plan, cursor, symbols);
  };
  reset(plan, cursor);
  with_symbols(plan, cursor, word, keep);
  with_last_symbol(plan, cursor, keep);
  return !cursor.invalid;
}

// `invalid` where B aborts.
template <class Plan>
Verdict check_word(Plan plan, Cursor& cursor, Bytes word, const u8* bits) {
  if constexpr (may_use<Plan, Part::machine>) {
    if (plan->engine == Engine::machine) {
      return keep_word(plan, cursor, word) ? search_machine(plan, cursor, bits) : Verdict::invalid;
    }
  }
  if constexpr (may_use<Plan, Part::closed_sets>) {
    if (has_closed_sets(*plan)) {
      const Verdict answer = keep_word(plan, cursor, word)
                                 ? check_closed_sets(plan, kept_word(cursor), bits)
                                 : Verdict::invalid;
      return answer == Verdict::invalid ? answer : verdict_if(plan, answer == Verdict::accept);
    }
  }
  Track track = comparing_track(bits);
  const Verdict verdict = annotate_word(plan, cursor, word, track);
  return track.mismatch == no_mismatch ? verdict : Verdict::invalid;
}

template <class Plan>
bool is_invalid(Plan plan, const Cursor& cursor) {
  return cursor.invalid || (plan->engine == Engine::dfa && plan->dfa.verdicts[cursor.state] == 0);
}

// Whether no further letters of the alphabet can change the verdict. It may say so late.
template <class Plan>
bool is_decided(Plan plan, const Cursor& cursor) {
  if constexpr (may_use<Plan, Part::bits>) {
    if (updates_bits(*plan) && plan->engine != Engine::machine) {
      return cursor.invalid || table_is_decided(plan, cursor.table);
    }
  }
  if constexpr (may_use<Plan, Part::sparse>) {
    if (uses(*plan, Part::sparse)) {
      return cursor.invalid || sparse_is_decided(plan, cursor);
    }
  }
  return cursor.invalid || (plan->engine == Engine::dfa && cursor.state < plan->dfa.sinks);
}

// Whether no further bytes at all can change the verdict.
template <class Plan>
bool is_settled(Plan plan, const Cursor& cursor) {
  return has_invalid_words(*plan) ? is_invalid(plan, cursor) : is_decided(plan, cursor);
}

}  // namespace boustro::runtime
