// Hands a cursor to its plan's engine. This is the one place that tells the engines apart, so the
// calls above it work with any.
#pragma once

#include "runtime/engines/bimachine/engine.hpp"
#include "runtime/engines/bits/engine.hpp"
#include "runtime/engines/dfa/engine.hpp"
#include "runtime/engines/filter/filter.hpp"
#include "runtime/engines/sparse/engine.hpp"
#include "runtime/kernels/symbols.hpp"

namespace boustro::runtime {

template <class PlanRef>
struct DfaEngine;
template <class PlanRef>
struct BitsEngine;
template <class PlanRef>
struct SparseEngine;

// What every engine offers. This one stands in where a plan only searches the whole word.
struct NoEngine {
  void start() const {}
  void read(Bytes /*symbols*/) const {}
  // On the symbols so far, if the cursor is valid.
  Verdict verdict() const { return Verdict::invalid; }
  // Whether no further letters can change the verdict. It may say so late.
  bool is_decided() const { return false; }
  // Whether it is where it would be at the start of a word.
  bool is_idle() const { return false; }
};

template <class PlanRef, class Use>
[[gnu::always_inline]] inline auto with_engine([[maybe_unused]] PlanRef plan,
                                               [[maybe_unused]] Cursor& cursor, Use use) {
  if constexpr (may_use<PlanRef, Part::dfa>) {
    if (uses(*plan, Part::dfa)) {
      return use(DfaEngine<PlanRef>{plan, cursor});
    }
  }
  if constexpr (may_use<PlanRef, Part::bits>) {
    if (uses(*plan, Part::bits)) {
      return use(BitsEngine<PlanRef>{plan, cursor});
    }
  }
  if constexpr (may_use<PlanRef, Part::sparse>) {
    if (uses(*plan, Part::sparse)) {
      return use(SparseEngine<PlanRef>{plan, cursor});
    }
  }
  return use(NoEngine{});
}

template <class PlanRef>
void reset(PlanRef plan, Cursor& cursor) {
  cursor.decoder_row = plan->decoder.width;
  cursor.in_block = 0;
  cursor.invalid = false;
  cursor.word.size = 0;
  if constexpr (may_use<PlanRef, Part::bimachine>) {
    if (uses(*plan, Part::bimachine)) {
      restart_stream(plan, cursor);
    }
  }
  with_engine(plan, cursor, [](auto engine) { engine.start(); });
}

template <class PlanRef>
[[gnu::always_inline]] inline void simulate(PlanRef plan, Cursor& cursor, Bytes symbols) {
  with_engine(plan, cursor, [&](auto engine) {
    if constexpr (may_use<PlanRef, Part::filter>) {
      if (uses(*plan, Part::filter) && may_skip(plan, symbols)) {
        symbols = skip_to_factors(plan, engine, symbols);
      }
    }
    engine.read(symbols);
  });
}

template <class PlanRef>
[[gnu::always_inline]] inline Verdict simulated_verdict(PlanRef plan, Cursor& cursor) {
  return cursor.invalid ? Verdict::invalid
                        : with_engine(plan, cursor, [](auto engine) { return engine.verdict(); });
}

template <class PlanRef>
bool is_invalid(PlanRef plan, Cursor& cursor) {
  // The dfa engine has a state for that, and leaves the flag alone.
  return uses(*plan, Part::dfa) ? simulated_verdict(plan, cursor) == Verdict::invalid
                                : cursor.invalid;
}

}  // namespace boustro::runtime
