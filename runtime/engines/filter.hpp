// The filter, which stands in front of any engine. It scans for factors and confirms each by a
// walk. It earns credit for the text that it passes, at the rate that the engine would have cost,
// and gives way to the engine when its walks have spent that. So time stays linear on any text.
#pragma once

#include "runtime/kernels/line_ends.hpp"
#include "runtime/kernels/walk.hpp"
#include "runtime/tables/cursor.hpp"

namespace boustro::runtime {

// What the scanners report to: the work done so far, and how far the text needs no more looks.
struct Progress {
  Credit credit = 0;
  size_t settled = 0;
};

// Calls found(anchor, position, end) for each factor in the bucket whose last bytes are there.
template <class Found>
[[gnu::always_inline]] inline void check_bucket(const Filter& filter, size_t bucket, Bytes text,
                                                size_t at, Progress& progress, Found& found) {
  for (size_t entry = filter.first_entry[bucket]; entry < filter.first_entry[bucket + 1]; ++entry) {
    const Anchor& anchor = filter.anchors[filter.entries[entry] / 32];
    const size_t end = at + filter.entries[entry] % 32;
    --progress.credit;
    if (end <= text.size &&
        (end < 8 || (load_word(text.data + end - 8) & anchor.mask) == anchor.bytes) &&
        at >= progress.settled) {
      found(anchor, at, end);
    }
  }
}

// Scans one block from `start`, and returns where it ended.
template <class Found>
size_t scan_for_factors(const Filter& filter, const Scanner& scanner, Isa isa, Bytes text,
                        size_t start, Progress& progress, Found& found) {
  constexpr size_t longest_copy = 2 * scan_overrun;
  const size_t left = text.size - start;
  Bytes block = text.slice(
      start, left > longest_copy ? smaller(scan_block, (left - scan_overrun) / 64 * 64) : left);
  // The last bytes are scanned in a copy, as a scanner reads past its block.
  u8 copy[longest_copy + scan_overrun];
  if (left <= longest_copy) {
    std::memset(copy, 0, sizeof copy);
    block.data = static_cast<const u8*>(std::memcpy(copy, block.data, left));
  }
  const u8* table = filter.scan_tables.data + scanner.table;
  Candidates candidates;
  scan(isa, scanner, table, block, candidates);
  for (u64 words = candidates.in_use; words != 0 && progress.credit >= 0; words &= words - 1) {
    for (u64 bits = candidates.words[lowest_bit(words)]; bits != 0; bits &= bits - 1) {
      const size_t offset = (64 * lowest_bit(words) + lowest_bit(bits)) * spacing(scanner);
      if (start + offset >= progress.settled) {
        progress.credit -= 8;
        for_each_bucket(scanner, table, block.data + offset, [&](size_t bucket) {
          check_bucket(filter, scanner.first_bucket + bucket, text, start + offset, progress,
                       found);
        });
      }
    }
  }
  return start + block.size;
}

constexpr Credit earned(const Filter& filter, size_t bytes) {
  return static_cast<Credit>(bytes * filter.patience / patience_bytes);
}

struct FilterJob {
  Bytes text;
  LineResults lines;
  Credit savings = 0;
  u32 word_rule = 0;
};

// Judges the lines of a text or, without marks for them, the whole text as one word.
class Confirmation {
 public:
  Confirmation(const Filter& filter, Isa isa, Bytes text, LineResults lines)
      : filter_(filter),
        isa_(isa),
        text_(text),
        lines_(lines),
        forward_(filter, isa, text, lines.marks != nullptr),
        backward_(filter, isa, text, lines.marks != nullptr) {}

  // The word's first rule so far, or 0.
  u32 word_rule() const { return word_rule_; }

  // False if it has given way, with only some of the results. It may also spend the savings.
  [[gnu::noinline]] bool run(Credit& savings) {
    // Credit comes a little ahead of the text, as matches come in bursts.
    constexpr size_t advance = 4 * scan_block;
    size_t paid = 0;
    progress_.credit = 200 + savings;
    for (const Scanner& scanner : filter_.scanners) {
      progress_.settled = word_rule_ == 1 ? text_.size : 0;
      next_line_ = 0;
      for (size_t at = progress_.settled; at < text_.size && progress_.credit >= 0;) {
        const size_t due = smaller(at + advance, text_.size);
        progress_.credit += due > paid ? earned(filter_, due - paid) : 0;
        paid = due > paid ? due : paid;
        at = scan_for_factors(filter_, scanner, isa_, text_, at, progress_, *this);
        at = at > progress_.settled ? at : progress_.settled;
      }
    }
    savings = progress_.credit < savings ? progress_.credit : savings;
    savings = savings < 0 ? 0 : savings;
    return progress_.credit >= 0;
  }

  [[gnu::noinline]] void operator()(const Anchor& anchor, size_t at, size_t end) {
    if (at >= next_line_) {
      next_line_ = (lines_.marks != nullptr ? find_line_end(text_, at) : text_.size) + 1;
    }
    const size_t line_end = next_line_ - 1;
    u32 best = lines_.marks != nullptr ? lines_.rule_at(line_end) : word_rule_;
    if (best != 1 && end <= line_end) {
      best = confirm(anchor, end, best);
      record(line_end, best);
    }
    if (best == 1) {
      progress_.settled = next_line_;
    }
  }

 private:
  // The better of `best` and the first rule with a path through the anchor at this position.
  u32 confirm(const Anchor& anchor, size_t at, u32 best) {
    const u32 state = anchor.state;
    const u32 bound = best == 0 ? no_rule : best;
    const Span<u32> rules = filter_.forward.nfa.rules;
    progress_.credit -= 3;
    if (!rules.empty() && rules[state] >= bound) {
      return best;
    }
    progress_.credit -= 12;
    const u32 rule = forward_.search(state, at, bound, progress_.credit);
    // In the first bytes of the text, the anchor's bits have not been checked.
    const bool has_start = anchor.starts_match != 0 && at >= 8;
    if (rule < bound &&
        (has_start || backward_.search(state, at, no_rule, progress_.credit) == 1)) {
      return rule;
    }
    return best;
  }

  void record(size_t line_end, u32 rule) {
    if (lines_.marks != nullptr) {
      lines_.record(line_end, rule);
    } else {
      word_rule_ = rule;
    }
  }

  const Filter& filter_;
  Isa isa_;
  Bytes text_;
  LineResults lines_;
  Walker<true> forward_;
  Walker<false> backward_;
  Progress progress_;
  size_t next_line_ = 0;
  u32 word_rule_ = 0;
};

[[gnu::noinline]] inline bool run_filter(const Filter& filter, Isa isa, FilterJob& job) {
  Confirmation confirmation(filter, isa, job.text, job.lines);
  const bool is_done = confirmation.run(job.savings);
  job.word_rule = confirmation.word_rule();
  return is_done;
}

// The sparse engine is fast once its cache is warm, and nothing tells how soon that will be. So
// what it has spent on misses is saved up for the filter, which then need not give way as early.
template <class Plan>
bool call_filter(Plan plan, [[maybe_unused]] Cursor& cursor, FilterJob& job) {
  const Filter& filter = plan->filter;
  const auto run = filter.compiled != nullptr ? filter.compiled : run_filter;
  if constexpr (may_use<Plan, Part::sparse>) {
    if (uses(*plan, Part::sparse)) {
      Credit& savings = caches_of(plan, cursor).first_rule.savings;
      job.savings = savings;
      const bool is_done = run(filter, resolve(plan->isa), job);
      savings = job.savings;
      return is_done;
    }
  }
  return run(filter, resolve(plan->isa), job);
}

// Without shuffles, the scanner for a few factors is slower than an engine with tables.
template <class Plan>
bool filter_suits_level(Plan plan) {
  bool uses_nibbles = false;
  for (const Scanner& scanner : plan->filter.scanners) {
    uses_nibbles = uses_nibbles || scanner.kind == Scanner::nibbles;
  }
  return !uses_nibbles || plan->engine == Engine::sparse || plan->engine == Engine::lazy ||
         has_shuffles(resolve(plan->isa));
}

// Both ignore the complement and foreign bytes, and return false if the engine has to do the work.
template <class Plan>
bool filter_word(Plan plan, Cursor& cursor, Bytes word, u32& rule) {
  FilterJob job{word, {}};
  if (!filter_suits_level(plan) || !call_filter(plan, cursor, job)) {
    return false;
  }
  rule = job.word_rule;
  if constexpr (may_use<Plan, Part::sparse>) {
    if (!plan->filter.rest.starts.empty() && rule != 1) {
      const u32 other = rule_of_rest(plan, cursor, word);
      rule = rule == 0 || (other != 0 && other < rule) ? other : rule;
    }
  }
  return true;
}

// After giving way, the filter rests for twice as many batches each time.
template <class Plan>
bool filter_lines(Plan plan, Cursor& cursor, Bytes text, LineResults results) {
  if (!filter_suits_level(plan)) {
    return false;
  }
  if constexpr (may_use<Plan, Part::sparse>) {
    if (uses(*plan, Part::sparse) &&
        caches_of(plan, cursor).first_rule.savings > earned(plan->filter, text.size)) {
      cursor.filter_pause = 0;
    }
  }
  if (cursor.filter_pause > 0) {
    --cursor.filter_pause;
    return false;
  }
  if constexpr (may_use<Plan, Part::sparse>) {
    if (!plan->filter.rest.starts.empty()) {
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
template <class Plan>
[[gnu::noinline]] Bytes skip_to_factors(Plan plan, Cursor& cursor, Bytes text) {
  constexpr size_t stretch = 64;
  const Filter& filter = plan->filter;
  Progress progress{earned(filter, 4 * scan_block)};
  size_t at = 0;
  const auto step = [&](size_t length) {
    run_engine(plan, cursor, text.slice(at, length));
    at = smaller(at + length, text.size);
    progress.credit -= 20 + 4 * earned(filter, length);
  };
  for (size_t scanned = 0; scanned < text.size && at < text.size && progress.credit >= 0;) {
    if (!is_idle(plan, cursor)) {
      step(stretch);
      scanned = at > scanned ? at : scanned;
      continue;
    }
    FactorRange range;
    const size_t start = scanned;
    for (const Scanner& scanner : filter.scanners) {
      scanned = scan_for_factors(filter, scanner, resolve(plan->isa), text, start, progress, range);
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
