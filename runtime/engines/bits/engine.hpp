// The bits engine: holds the current set of states, or L-table, as bits, and computes the next one
// for each letter. It stores no deterministic automaton, so it does not matter how large that would
// be. The lazy and walk engines hold the same bits, and only advance them in other ways.
#pragma once

#include "runtime/engines/bits/lazy.hpp"
#include "runtime/engines/bits/update.hpp"
#include "runtime/engines/walk/engine.hpp"
#include "runtime/kernels/symbols.hpp"

namespace boustro::runtime {

// The symbols are all letters.
template <class PlanRef>
void run_update(PlanRef plan, Cursor& cursor, Bytes symbols) {
  if constexpr (may_use<PlanRef, Part::lazy>) {
    if (uses(*plan, Part::lazy) && find_cache(plan, cursor)) {
      return run_lazy(plan, cursor, symbols);
    }
  }
  if constexpr (may_use<PlanRef, Part::walk>) {
    if (uses(*plan, Part::walk)) {
      return run_walk(plan, cursor, symbols);
    }
  }
  run_bits(plan, cursor, symbols);
}

template <class PlanRef>
struct BitsEngine {
  PlanRef plan;
  Cursor& cursor;

  void start() const { copy_words(cursor.set, plan->bits->start.data, plan->bits->start.size); }

  void read(Bytes symbols) const {
    for (size_t at = 0; at < symbols.size && admit(plan, cursor, symbols.slice(at, piece()));
         at += piece()) {
      if (at > 0) {
        poll(plan);
      }
      if (plan->block != 0 || !is_decided()) {
        run_update(plan, cursor, symbols.slice(at, piece()));
      }
    }
  }

  Verdict verdict() const { return verdict_if(plan, set_accepts(plan, cursor)); }
  bool is_decided() const { return set_is_decided(plan, cursor.set); }
  bool is_idle() const {
    return same_words(cursor.set, plan->bits->start.data, plan->bits->start.size);
  }

  // A piece is still in the cache when the update reads it after the scan for foreign bytes.
  size_t piece() const {
    if constexpr (may_use<PlanRef, Part::walk>) {
      if (uses(*plan, Part::walk)) {
        return plan->hops->longest_chunk;
      }
    }
    return size_t{384} * 1024;
  }
};

}  // namespace boustro::runtime
