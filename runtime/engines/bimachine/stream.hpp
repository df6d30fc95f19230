// The bimachine on a word that comes in chunks. A pass from the right needs the text after a
// position, so the cursor keeps text. If every lookahead is bounded, it keeps only the last blocks.
// Otherwise it keeps all, until the host can give it tables instead.
#pragma once

#include <utility>

#include "runtime/engines/bimachine/words.hpp"
#include "runtime/kernels/symbols.hpp"

namespace boustro::runtime {

template <class PlanRef>
void restart_stream(PlanRef /*plan*/, Cursor& cursor) {
  delete std::exchange(cursor.tables, nullptr);
  if (cursor.bimachine != nullptr) {
    cursor.bimachine->resumed.size = 0;
  }
}

// Drops the kept text up to a border at which the states of the forward passes are final.
inline void drop_settled_text(const BimachineRun& run, Growing<u8>& kept) {
  BimachineCache& cache = run.cache;
  cache.to_resume.size = 0;
  pad_to(cache.to_resume, run.record.passes.size);
  size_t dropped = kept.size;
  for (const Circuit& circuit : run.record.circuits) {
    BlockRun blocks(run, circuit, {kept.data, kept.size}, cache.resumed.size > 0);
    blocks.holds();
    const size_t border = blocks.border_before(size_t{run.record.horizon} + 1);
    blocks.keep_states(border);
    dropped = blocks.bytes_before(border);
  }
  std::swap(cache.resumed, cache.to_resume);
  std::memmove(kept.data, kept.data + dropped, kept.size - dropped);
  kept.size -= dropped;
}

template <class PlanRef>
void keep_recent_text(PlanRef plan, Cursor& cursor, Bytes chunk) {
  const size_t most = 16 * block_cells + 4 * size_t{plan->bimachine->horizon};
  while (!chunk.empty()) {
    const Bytes piece = chunk.first(most - cursor.word.size);
    cursor.word.append(piece.data, piece.size);
    chunk = chunk.from(piece.size);
    if (cursor.word.size == most) {
      drop_settled_text(bimachine_run(plan, cursor), cursor.word);
    }
  }
}

// Tables may take seconds to build, so a short word does without them. Returns whether it has them.
template <class PlanRef>
bool move_to_tables(PlanRef plan, Cursor& cursor, size_t coming) {
  constexpr size_t long_word = size_t{4} << 20;
  const size_t size = cursor.word.size + coming;
  const bool is_last_resort = size > plan->bimachine->most_kept;
  if (cursor.tables == nullptr && host(plan).tables != nullptr &&
      (size > long_word || is_last_resort)) {
    cursor.tables = host(plan).tables->open(is_last_resort, cursor.keeps_all_rules);
    if (cursor.tables != nullptr) {
      cursor.tables->read(kept_word(cursor));
      std::free(std::exchange(cursor.word, {}).data);
    }
  }
  return cursor.tables != nullptr;
}

template <class PlanRef>
[[gnu::noinline]] void stream_bimachine(PlanRef plan, Cursor& cursor, Bytes chunk) {
  if (plan->bimachine->horizon != Bimachine::unbounded) {
    keep_recent_text(plan, cursor, chunk);
  } else if (move_to_tables(plan, cursor, chunk.size)) {
    return cursor.tables->read(chunk);
  } else {
    cursor.word.append(chunk.data, chunk.size);
  }
  if constexpr (may_use<PlanRef, Part::sparse>) {
    if (uses(*plan, Part::sparse)) {
      run_subsets(subsets_of(plan, cursor, true), &cursor.state, 1, 0, chunk);
    }
  }
}

// The first rule after this one that holds of the word so far, or 0.
template <class PlanRef>
[[gnu::noinline]] u32 streamed_rule_after(PlanRef plan, Cursor& cursor, u32 rule) {
  if (cursor.tables != nullptr) {
    return cursor.tables->rule_after(rule);
  }
  const BimachineRun run = bimachine_run(plan, cursor);
  const bool resumes = run.cache.resumed.size > 0;
  if constexpr (may_use<PlanRef, Part::sparse>) {
    if (uses(*plan, Part::sparse)) {
      return next_confirmed(plan, cursor, cursor.state, rule, kept_word(cursor), resumes);
    }
  }
  return rule == 0 && confirms(run, 1, kept_word(cursor), resumes) ? 1 : 0;
}

template <class PlanRef>
bool is_stream_decided(PlanRef /*plan*/, Cursor& cursor) {
  return cursor.tables != nullptr && cursor.tables->is_decided();
}

}  // namespace boustro::runtime
