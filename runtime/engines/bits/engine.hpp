// The bits engine: holds the current set of states, or L-table, as bits, and computes the next one
// for each letter. It stores no deterministic automaton, so it does not matter how large that would
// be.
#pragma once

#include "runtime/engines/bits/closure.hpp"
#include "runtime/engines/bits/dense_closure.hpp"
#include "runtime/engines/bits/narrow_runs.hpp"
#include "runtime/engines/bits/wide.hpp"
#include "runtime/plan/scratch.hpp"

namespace boustro::runtime {

template <class Plan>
[[gnu::always_inline]] inline void update_table(Plan plan, const u64* table, size_t letter,
                                                u64* next, [[maybe_unused]] u64* work) {
  const Bits& bits = plan->bits;
  if constexpr (may_use<Plan, Part::narrow>) {
    if (bits.update == Update::narrow) {
      *next = narrow_step(plan, *table, bits.narrow.rows.data + letter * bits.narrow.letters.scale);
    }
  }
  if constexpr (may_use<Plan, Part::wide>) {
    if (bits.update == Update::wide) {
      wide_step(plan, table, letter, next);
    }
  }
  if constexpr (may_use<Plan, Part::closure>) {
    if (bits.update == Update::closure) {
      closure_step(plan, table, letter, next, work);
    }
  }
}

// Whether no letter can change the verdict. An annotation goes on changing all the same.
template <class Plan>
bool table_is_decided(Plan plan, const u64* table) {
  const Bits& bits = plan->bits;
  return is_empty(table, bits.start.size) || intersect(table, bits.certain.data, bits.certain.size);
}

template <class Plan>
[[gnu::noinline]] void update_by_letters(Plan plan, Cursor& cursor, Bytes symbols) {
  const Bits& bits = plan->bits;
  u64* table = cursor.table;
  u64* next = spare_table(bits, cursor);
  u64* work = closure_work(bits, cursor);
  for (size_t at = 0; at < symbols.size; ++at) {
    if (at % 256 == 0 && plan->block == 0 && table_is_decided(plan, table)) {
      break;
    }
    update_table(plan, table, bits.class_of[symbols[at]], next, work);
    u64* const stale = table;
    table = next;
    next = stale;
  }
  if (table != cursor.table) {
    copy_words(cursor.table, table, bits.start.size);
  }
}

// The symbols are all letters.
template <class Plan>
void run_bits(Plan plan, Cursor& cursor, Bytes symbols) {
  if constexpr (may_use<Plan, Part::narrow>) {
    if (plan->bits.update == Update::narrow) {
      *cursor.table = run_narrow(plan, *cursor.table, symbols);
      return;
    }
  }
  if constexpr (may_use<Plan, Part::dense_closure>) {
    if (has_dense_closure(*plan)) {
      constexpr size_t piece = 1024;
      for (size_t at = 0;
           at < symbols.size && (plan->block != 0 || !table_is_decided(plan, cursor.table));
           at += piece) {
        run_dense(plan, cursor.table, symbols.slice(at, piece));
      }
      return;
    }
  }
  update_by_letters(plan, cursor, symbols);
}

template <class Plan>
bool table_accepts(Plan plan, const Cursor& cursor) {
  const Bits& bits = plan->bits;
  bool accepted = false;
  if constexpr (may_use<Plan, Part::narrow>) {
    if (bits.update == Update::narrow) {
      accepted = narrow_accepts(plan, *cursor.table);
    }
  }
  if constexpr (may_use<Plan, Part::wide>) {
    if (bits.update == Update::wide) {
      accepted = wide_accepts(plan, cursor.table, spare_table(bits, cursor));
    }
  }
  if constexpr (may_use<Plan, Part::closure>) {
    if (bits.update == Update::closure) {
      accepted = closure_accepts(plan, cursor.table, closure_work(bits, cursor));
    }
  }
  return accepted != (plan->complement != 0);
}

}  // namespace boustro::runtime
