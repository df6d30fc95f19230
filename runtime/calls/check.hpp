// B's answer on an annotated word, and the annotation of a word that is given whole.
#pragma once

#include "runtime/calls/annotate.hpp"
#include "runtime/calls/machine.hpp"
#include "runtime/calls/scratch.hpp"

namespace boustro::runtime {

// Stores the word's classes of letters in the cursor. Returns false if the word is invalid.
template <class PlanRef>
bool keep_word(PlanRef plan, Cursor& cursor, Bytes word) {
  const auto keep = [&](Bytes symbols) {
    keep_symbols(plan, cursor, symbols);
  };
  reset(plan, cursor);
  with_symbols(plan, cursor, word, keep);
  with_last_symbol(plan, cursor, keep);
  return !cursor.invalid;
}

// `invalid` where B aborts.
template <class PlanRef>
Verdict check_word(PlanRef plan, Cursor& cursor, Bytes word, const u8* bits) {
  if constexpr (may_use<PlanRef, Part::machine>) {
    if (uses(*plan, Part::machine)) {
      return keep_word(plan, cursor, word) ? search_machine(plan, cursor, bits) : Verdict::invalid;
    }
  }
  if constexpr (may_use<PlanRef, Part::closed_sets>) {
    if (uses(*plan, Part::closed_sets)) {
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

template <class PlanRef>
Verdict annotate_once(PlanRef plan, Bytes word, u8* bits) {
  Scratch<PlanRef> scratch(plan);
  Track track = writing_track(bits);
  return annotate_word(plan, scratch.cursor(), word, track);
}

template <class PlanRef>
Verdict check_once(PlanRef plan, Bytes word, const u8* bits) {
  Scratch<PlanRef> scratch(plan);
  return check_word(plan, scratch.cursor(), word, bits);
}

}  // namespace boustro::runtime
