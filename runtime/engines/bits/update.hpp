// Computes the next set of bits for each letter, by whichever update the plan has.
#pragma once

#include "runtime/engines/bits/closure.hpp"
#include "runtime/engines/bits/dense_closure.hpp"
#include "runtime/engines/bits/narrow_runs.hpp"
#include "runtime/engines/bits/record.hpp"
#include "runtime/engines/bits/wide.hpp"
#include "runtime/plan/cursor.hpp"

namespace boustro::runtime {

// The cursor's scratch space: the set, a spare, one for `finish`, a closure's work space, and one
// block of the annotation.
constexpr size_t scratch_words(const Bits& bits, size_t block) {
  return 3 * bits.start.size + closure_work_words(bits) + words_for(block);
}

inline u64* spare_set(const Bits& bits, const Cursor& cursor) {
  return cursor.set + bits.start.size;
}

inline u64* closure_work(const Bits& bits, const Cursor& cursor) {
  return cursor.set + 3 * bits.start.size;
}

inline u64* spare_block(const Bits& bits, const Cursor& cursor) {
  return closure_work(bits, cursor) + closure_work_words(bits);
}

template <class PlanRef>
[[gnu::always_inline]] inline void update_set(PlanRef plan, const u64* set, size_t letter,
                                              u64* next, [[maybe_unused]] u64* work) {
  if constexpr (may_use<PlanRef, Part::narrow>) {
    if (uses(*plan, Part::narrow)) {
      const Bits& bits = *plan->bits;
      *next = narrow_step(plan, *set, bits.narrow.rows.data + letter * bits.narrow.letters.scale);
    }
  }
  if constexpr (may_use<PlanRef, Part::wide>) {
    if (uses(*plan, Part::wide)) {
      wide_step(plan, set, letter, next);
    }
  }
  if constexpr (may_use<PlanRef, Part::closure>) {
    if (uses(*plan, Part::closure)) {
      closure_step(plan, set, letter, next, work);
    }
  }
}

// Whether no letter can change the verdict. An annotation goes on changing all the same.
template <class PlanRef>
bool set_is_decided(PlanRef plan, const u64* set) {
  const Bits& bits = *plan->bits;
  return is_empty(set, bits.start.size) || intersect(set, bits.certain.data, bits.certain.size);
}

template <class PlanRef>
[[gnu::noinline]] void update_by_letters(PlanRef plan, Cursor& cursor, Bytes symbols) {
  const Bits& bits = *plan->bits;
  u64* set = cursor.set;
  u64* next = spare_set(bits, cursor);
  u64* work = closure_work(bits, cursor);
  for (size_t at = 0; at < symbols.size; ++at) {
    if (at % 64 == 0) {
      poll(plan);
      if (plan->block == 0 && set_is_decided(plan, set)) {
        break;
      }
    }
    update_set(plan, set, bits.class_of[symbols[at]], next, work);
    u64* const stale = set;
    set = next;
    next = stale;
  }
  if (set != cursor.set) {
    copy_words(cursor.set, set, bits.start.size);
  }
}

// The symbols are all letters.
template <class PlanRef>
void run_bits(PlanRef plan, Cursor& cursor, Bytes symbols) {
  if constexpr (may_use<PlanRef, Part::narrow>) {
    if (uses(*plan, Part::narrow)) {
      *cursor.set = run_narrow(plan, *cursor.set, symbols);
      return;
    }
  }
  if constexpr (may_use<PlanRef, Part::dense_closure>) {
    if (uses(*plan, Part::dense_closure)) {
      constexpr size_t piece = 1024;
      for (size_t at = 0;
           at < symbols.size && (plan->block != 0 || !set_is_decided(plan, cursor.set));
           at += piece) {
        poll(plan);
        run_dense(plan, cursor.set, symbols.slice(at, piece));
      }
      return;
    }
  }
  update_by_letters(plan, cursor, symbols);
}

template <class PlanRef>
bool set_accepts(PlanRef plan, const Cursor& cursor) {
  [[maybe_unused]] const Bits& bits = *plan->bits;
  bool accepted = false;
  if constexpr (may_use<PlanRef, Part::narrow>) {
    if (uses(*plan, Part::narrow)) {
      accepted = narrow_accepts(plan, *cursor.set);
    }
  }
  if constexpr (may_use<PlanRef, Part::wide>) {
    if (uses(*plan, Part::wide)) {
      accepted = wide_accepts(plan, cursor.set, spare_set(bits, cursor));
    }
  }
  if constexpr (may_use<PlanRef, Part::closure>) {
    if (uses(*plan, Part::closure)) {
      accepted = closure_accepts(plan, cursor.set, closure_work(bits, cursor));
    }
  }
  return accepted;
}

}  // namespace boustro::runtime
