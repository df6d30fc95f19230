// The bimachine on words and lines. The filter, and for a set the sparse engine, go first. They
// know a rule that has a circuit only without its lookarounds, so they name *candidates*, which the
// circuit then confirms.
#pragma once

#include "runtime/engines/bimachine/lines.hpp"
#include "runtime/engines/filter/filter.hpp"
#include "runtime/engines/sparse/engine.hpp"
#include "runtime/plan/cursor.hpp"

namespace boustro::runtime {

template <class PlanRef>
BimachineRun bimachine_run(PlanRef plan, Cursor& cursor) {
  const Bimachine& record = *plan->bimachine;
  if (cursor.bimachine == nullptr) {
    auto* const shelved = host(plan).shelf->template take<BimachineCache>();
    cursor.bimachine = shelved != nullptr ? shelved : zeroed<BimachineCache>();
    cursor.bimachine->resumed.size = 0;
  }
  BimachineCache& cache = *cursor.bimachine;
  pad_to(cache.passes, record.passes.size);
  pad_to(cache.bits, GateStep::bit_words(record));
  pad_to(cache.lists, GateStep::list_words(record));
  return {record, cache, host(plan).poll};
}

inline bool confirms(const BimachineRun& run, u32 rule, Bytes word, bool resumes = false) {
  const Span<Circuit> all = run.record.circuits;
  const Circuit* const circuit = std::partition_point(
      all.begin(), all.end(), [&](const Circuit& one) { return one.rule < rule; });
  return circuit == all.end() || circuit->rule != rule ||
         BlockRun(run, *circuit, word, resumes).holds();
}

// The first rule after this one that holds, among the candidates in a row of the cache of all
// rules.
template <class PlanRef>
u32 next_confirmed(PlanRef plan, Cursor& cursor, u32 row, u32 after, Bytes word, bool resumes) {
  u32 found = 0;
  subsets_of(plan, cursor, true).for_each_rule(row, [&](u32 rule) {
    if (found == 0 && rule > after && confirms(bimachine_run(plan, cursor), rule, word, resumes)) {
      found = rule;
    }
  });
  return found;
}

// The first rule that holds, given the first candidate.
template <class PlanRef>
u32 confirmed_rule(PlanRef plan, Cursor& cursor, Bytes word, u32 candidate) {
  if (candidate == 0 || confirms(bimachine_run(plan, cursor), candidate, word)) {
    return candidate;
  }
  if constexpr (may_use<PlanRef, Part::sparse>) {
    if (uses(*plan, Part::sparse)) {
      u32 row = 0;
      forget_found_rules(plan, cursor);
      run_subsets(subsets_of(plan, cursor, true), &row, 1, 0, word);
      return next_confirmed(plan, cursor, row, candidate, word, false);
    }
  }
  return 0;
}

template <class PlanRef>
u32 first_candidate([[maybe_unused]] PlanRef plan, [[maybe_unused]] Cursor& cursor,
                    [[maybe_unused]] Bytes word) {
  if constexpr (may_use<PlanRef, Part::filter>) {
    if (u32 rule = 0; uses(*plan, Part::filter) && plan->filter->serves_words != 0 &&
                      filter_word(plan, cursor, word, rule)) {
      return rule;
    }
  }
  if constexpr (may_use<PlanRef, Part::sparse>) {
    if (uses(*plan, Part::sparse)) {
      const auto subsets = subsets_of(plan, cursor, false);
      u32 row = 0;
      run_subsets(subsets, &row, 1, 0, word);
      return subsets.rule(row);
    }
  }
  return 1;
}

// The first rule that holds, or 0.
template <class PlanRef>
[[gnu::noinline]] u32 bimachine_rule(PlanRef plan, Cursor& cursor, Bytes word) {
  return confirmed_rule(plan, cursor, word, first_candidate(plan, cursor, word));
}

// The results are those of the candidates, and become those of the rules.
template <class PlanRef>
void confirm_lines(PlanRef plan, Cursor& cursor, Bytes text, LineResults results) {
  if (!uses(*plan, Part::sparse)) {
    const BimachineRun run = bimachine_run(plan, cursor);
    return LineBlock(run, run.record.circuits[0], text, results.marks).confirm();
  }
  for_each_bit(results.marks, words_for(text.size), [&](size_t end) {
    const Bytes line = text.first(end).from(find_line_start(text, end));
    clear_bit(results.marks, end);
    results.record(end, results.rules != nullptr
                            ? confirmed_rule(plan, cursor, line, results.rules[end])
                            : bimachine_rule(plan, cursor, line));
  });
}

}  // namespace boustro::runtime
