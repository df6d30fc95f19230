// The filter, which stands in front of any engine and skips text that cannot match. For the pattern
// [0-9]+ errors it scans for the factor " errors", and runs the automaton only around each place
// found.
//
// Bad text can make those runs cost more than the engine would. So the filter earns *credit* for
// the text that it passes, at the engine's rate, and gives way to the engine when the runs have
// spent it. That keeps the time linear on any text.
#pragma once

#include "runtime/engines/filter/confirm.hpp"

namespace boustro::runtime {

// The sparse engine is fast once its cache is warm, and nothing tells how soon that will be. So
// what it has spent on misses is saved up for the filter, which then need not give way as early.
template <class PlanRef>
bool call_filter(PlanRef plan, [[maybe_unused]] Cursor& cursor, FilterJob& job) {
  const Filter& filter = *plan->filter;
  const auto run = host(plan).filter != nullptr ? host(plan).filter : run_filter;
  if constexpr (may_use<PlanRef, Part::sparse>) {
    if (uses(*plan, Part::sparse)) {
      Credit& savings = caches_of(plan, cursor).first_rule.savings;
      job.savings = savings;
      const bool is_done = run(filter, resolve(host(plan).isa), job);
      savings = job.savings;
      return is_done;
    }
  }
  return run(filter, resolve(host(plan).isa), job);
}

// Without shuffles, the scanner for a few factors is slower than the dfa or bits engine.
template <class PlanRef>
bool filter_suits_level(PlanRef plan) {
  bool uses_nibbles = false;
  for (const Scanner& scanner : plan->filter->scanners) {
    uses_nibbles = uses_nibbles || scanner.kind == Scanner::nibbles;
  }
  return !uses_nibbles || uses(*plan, Part::sparse) || uses(*plan, Part::lazy) ||
         has_shuffles(resolve(host(plan).isa));
}

// Below this, the dfa or bits engine is done before the filter has started.
constexpr size_t shortest_for_filter = 256;

template <class PlanRef>
[[gnu::always_inline]] inline bool serves_word(PlanRef plan, Bytes word) {
  return plan->filter->serves_words != 0 &&
         (word.size >= shortest_for_filter || uses(*plan, Part::sparse));
}

template <class PlanRef>
bool may_skip(PlanRef plan, Bytes symbols) {
  return plan->filter->lead != 0 && symbols.size >= shortest_for_filter && filter_suits_level(plan);
}

// Both ignore the complement and foreign bytes, and return false if the engine has to do the work.
template <class PlanRef>
bool filter_word(PlanRef plan, Cursor& cursor, Bytes word, u32& rule) {
  FilterJob job{word, {}};
  if (!filter_suits_level(plan) || !call_filter(plan, cursor, job)) {
    return false;
  }
  rule = job.word_rule;
  if constexpr (may_use<PlanRef, Part::sparse>) {
    if (!plan->filter->rest.starts.empty() && rule != 1) {
      const u32 other = rule_of_rest(plan, cursor, word);
      rule = rule == 0 || (other != 0 && other < rule) ? other : rule;
    }
  }
  return true;
}

// After giving way, the filter rests for twice as many batches each time.
template <class PlanRef>
bool filter_lines(PlanRef plan, Cursor& cursor, Bytes text, LineResults results) {
  if (!filter_suits_level(plan)) {
    return false;
  }
  if constexpr (may_use<PlanRef, Part::sparse>) {
    if (uses(*plan, Part::sparse) &&
        caches_of(plan, cursor).first_rule.savings > earned(*plan->filter, text.size)) {
      cursor.filter_pause = 0;
    }
  }
  if (cursor.filter_pause > 0) {
    --cursor.filter_pause;
    return false;
  }
  if constexpr (may_use<PlanRef, Part::sparse>) {
    if (!plan->filter->rest.starts.empty()) {
      mark_rest(plan, cursor, text, results);
    }
  }
  if (FilterJob job{text.first(find_line_start(text, text.size)), results};
      call_filter(plan, cursor, job)) {
    cursor.filter_failures = 0;
    return true;
  }
  clear_words(results.marks, words_for(text.size));
  cursor.filter_pause = (1U << smaller(cursor.filter_failures++, 6)) - 1;
  return false;
}

// The first and the last position in a block at which a factor may stand.
struct FactorRange {
  size_t first = ~size_t{0};
  size_t last = 0;

  void operator()(const Anchor& /*anchor*/, size_t at, size_t end) {
    first = smaller(first, at);
    last = end > last ? end : last;
  }
};

// For a word that comes in chunks. While no match is under way, none can start earlier than `lead`
// bytes before the next factor. Returns the text that is left when skipping is over or does not
// pay.
template <class PlanRef, class Engine>
[[gnu::noinline]] Bytes skip_to_factors(PlanRef plan, Engine engine, Bytes text) {
  constexpr size_t stretch = 64;
  const Filter& filter = *plan->filter;
  Progress progress{earned(filter, 4 * scan_block)};
  size_t at = 0;
  const auto step = [&](size_t length) {
    engine.read(text.slice(at, length));
    at = smaller(at + length, text.size);
    progress.credit -= 20 + 4 * earned(filter, length);
  };
  for (size_t scanned = 0; scanned < text.size && at < text.size && progress.credit >= 0;) {
    if (!engine.is_idle()) {
      step(stretch);
      scanned = at > scanned ? at : scanned;
      continue;
    }
    FactorRange range;
    const size_t start = scanned;
    for (const Scanner& scanner : filter.scanners) {
      scanned =
          scan_for_factors(filter, scanner, resolve(host(plan).isa), text, start, progress, range);
    }
    if (progress.credit < 0) {
      break;
    }
    progress.credit += earned(filter, scanned - start);
    const size_t next = smaller(range.first, scanned);
    at = next > at + filter.lead ? next - filter.lead : at;
    if (range.last > at) {
      step(range.last - at);
    }
  }
  return text.from(at);
}

}  // namespace boustro::runtime
