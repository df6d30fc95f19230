// The verdict on a word that comes in chunks.
#pragma once

#include "runtime/calls/recognize.hpp"

namespace boustro::runtime {

// The verdict if the word ended here. More chunks may follow.
template <class PlanRef>
Verdict finish(PlanRef plan, Cursor& cursor) {
  if constexpr (may_use<PlanRef, Part::bimachine>) {
    if (uses(*plan, Part::bimachine)) {
      return verdict_if(plan, streamed_rule_after(plan, cursor, 0) != 0);
    }
  }
  if (!has_decoder(*plan) && !uses(*plan, Part::machine)) {
    return simulated_verdict(plan, cursor);
  }
  // The end of the word may complete a letter, so it is tried on a copy of the state.
  const size_t words = set_words(plan);
  u64* const saved = cursor.set + 2 * words;
  Cursor before = cursor;
  copy_words(saved, cursor.set, words);
  const Verdict verdict = conclude(plan, cursor);
  copy_words(cursor.set, saved, words);
  before.cache = cursor.cache;
  before.word = {cursor.word.data, before.word.size, cursor.word.capacity};
  cursor = before;
  return verdict;
}

// Whether no further letters of the alphabet can change the verdict. It may say so late.
template <class PlanRef>
bool is_decided(PlanRef plan, Cursor& cursor) {
  if constexpr (may_use<PlanRef, Part::bimachine>) {
    if (uses(*plan, Part::bimachine)) {
      return is_stream_decided(plan, cursor);
    }
  }
  return cursor.invalid ||
         (!uses(*plan, Part::machine) &&
          with_engine(plan, cursor, [](auto engine) { return engine.is_decided(); }));
}

// Whether no further bytes at all can change the verdict.
template <class PlanRef>
bool is_settled(PlanRef plan, Cursor& cursor) {
  return has_invalid_words(*plan) ? is_invalid(plan, cursor) : is_decided(plan, cursor);
}

// The stream of generated headers and objects.
template <class PlanRef>
class BasicStream {
 public:
  BasicStream() : scratch_(PlanRef{}) { start(); }

  void start() { reset(PlanRef{}, scratch_.cursor()); }
  void read(Bytes chunk) { feed(PlanRef{}, scratch_.cursor(), chunk); }
  Verdict verdict() { return finish(PlanRef{}, scratch_.cursor()); }
  bool decided() const { return is_decided(PlanRef{}, scratch_.cursor()); }
  bool settled() const { return is_settled(PlanRef{}, scratch_.cursor()); }

 private:
  mutable Scratch<PlanRef> scratch_;
};

}  // namespace boustro::runtime
