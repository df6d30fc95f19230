// Turns the scanners' marks into verdicts. At each mark, the factors of its bucket are compared
// with the text. Where one stands, the automaton is searched from that factor's state: forward to
// an accepting state, and backward to a start. A line that is decided gets no further look.
#pragma once

#include "runtime/engines/filter/search.hpp"
#include "runtime/kernels/line_ends.hpp"
#include "runtime/plan/cursor.hpp"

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
  PathSearch<true> forward_;
  PathSearch<false> backward_;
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

}  // namespace boustro::runtime
