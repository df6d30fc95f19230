// The sparse engine: runs the cached subsets of a large one-way automaton. Each step waits for the
// load before it, so several lines are read at once, each in a lane of its own.
#pragma once

#include "runtime/base/unroll.hpp"
#include "runtime/kernels/line_ends.hpp"
#include "runtime/kernels/subsets.hpp"
#include "runtime/tables/cursor.hpp"

namespace boustro::runtime {

template <class Plan>
SubsetCaches& caches_of(Plan plan, Cursor& cursor) {
  for (size_t at = 0; at < Shelf::size && cursor.subsets == nullptr; ++at) {
    cursor.subsets = __atomic_exchange_n(plan->shelf.slots + at, nullptr, __ATOMIC_ACQUIRE);
  }
  if (cursor.subsets == nullptr) {
    cursor.subsets = new_caches();
  }
  return *cursor.subsets;
}

template <class Plan>
void shelve_caches(Plan plan, Cursor& cursor) {
  for (size_t at = 0; at < Shelf::size && cursor.subsets != nullptr; ++at) {
    cursor.subsets = __atomic_exchange_n(plan->shelf.slots + at, cursor.subsets, __ATOMIC_ACQ_REL);
  }
  free_caches(cursor.subsets);
}

template <class Plan>
Subsets subsets_of(Plan plan, Cursor& cursor) {
  SubsetCaches& caches = caches_of(plan, cursor);
  return {plan->sparse, cursor.keeps_all_rules ? caches.all_rules : caches.first_rule,
          cursor.keeps_all_rules};
}

// Reads text from one of the live rows, which a full cache renumbers.
inline void run_subsets(Subsets subsets, u32* live_rows, size_t count, size_t lane, Bytes text) {
  const u16* column_of = subsets.tables().column_of.data;
  for (size_t at = 0; at < text.size && !subsets.is_decided(live_rows[lane]);) {
    const u32* rows = subsets.rows();
    u32 row = live_rows[lane];
    for (u32 next = 0; at < text.size && (next = (rows + column_of[text[at]])[row]) < Subsets::stop;
         ++at) {
      row = next;
    }
    live_rows[lane] = at < text.size ? subsets.follow(row, text[at++]) : row;
    subsets.trim(live_rows, count);
  }
}

// Each lane takes the next line when it has finished its own.
class LineLanes {
 public:
  LineLanes(Subsets subsets, Bytes text, LineResults results)
      : subsets_(subsets), text_(text.first(find_line_start(text, text.size))), results_(results) {}

  [[gnu::noinline]] void run() {
    bool all_busy = true;
    for (size_t lane = 0; lane < lanes; ++lane) {
      all_busy = take_line(lane) && all_busy;
    }
    while (all_busy) {
      run_until_stop();
      for (size_t lane = 0; lane < lanes; ++lane) {
        all_busy = step_carefully(lane) && all_busy;
      }
      subsets_.trim(rows_, lanes);
    }
    for (size_t lane = 0; lane < lanes; ++lane) {
      if (ends_[lane] < text_.size) {
        run_subsets(subsets_, rows_, lanes, lane, text_.slice(at_[lane], ends_[lane] - at_[lane]));
        results_.record(ends_[lane], subsets_.rule(rows_[lane]));
      }
    }
  }

 private:
  static constexpr size_t lanes = 4;

  bool take_line(size_t lane) {
    rows_[lane] = 0;
    at_[lane] = next_line_;
    ends_[lane] = find_line_end(text_, next_line_);
    next_line_ = ends_[lane] + 1;
    return ends_[lane] < text_.size;
  }

  // The line end's column is never filled, so no lane runs past its line.
  void run_until_stop() {
    const u32* table = subsets_.rows();
    const u16* column_of = subsets_.tables().line_column_of.data;
    const u8* text[lanes];
    u32 rows[lanes];
#pragma GCC unroll 4
    for (size_t lane = 0; lane < lanes; ++lane) {
      text[lane] = text_.data + at_[lane];
      rows[lane] = rows_[lane];
    }
    size_t steps = 0;
    for (;; ++steps) {
      u32 next[lanes];
      u32 any = 0;
#pragma GCC unroll 4
      for (size_t lane = 0; lane < lanes; ++lane) {
        next[lane] = table[size_t{rows[lane]} + column_of[text[lane][steps]]];
        any |= next[lane];
      }
      if (any >= Subsets::stop) {
        break;
      }
#pragma GCC unroll 4
      for (size_t lane = 0; lane < lanes; ++lane) {
        rows[lane] = in_register(next[lane]);
      }
    }
#pragma GCC unroll 4
    for (size_t lane = 0; lane < lanes; ++lane) {
      at_[lane] += steps;
      rows_[lane] = rows[lane];
    }
  }

  // False if the lane is left without a line.
  bool step_carefully(size_t lane) {
    if (at_[lane] < ends_[lane]) {
      rows_[lane] = subsets_.follow(rows_[lane], text_[at_[lane]++]);
      if (!subsets_.is_decided(rows_[lane])) {
        return true;
      }
    }
    results_.record(ends_[lane], subsets_.rule(rows_[lane]));
    return take_line(lane);
  }

  Subsets subsets_;
  Bytes text_;
  LineResults results_;
  size_t next_line_ = 0;
  u32 rows_[lanes] = {};
  size_t at_[lanes] = {};
  size_t ends_[lanes] = {};
};

template <class Plan>
[[gnu::noinline]] void run_sparse(Plan plan, Cursor& cursor, Bytes text) {
  run_subsets(subsets_of(plan, cursor), &cursor.state, 1, 0, text);
}

// These ignore the complement and foreign bytes.
template <class Plan>
u32 sparse_rule(Plan plan, Cursor& cursor) {
  return subsets_of(plan, cursor).rule(cursor.state);
}

template <class Plan>
void mark_sparse(Plan plan, Cursor& cursor, Bytes text, LineResults results) {
  LineLanes(subsets_of(plan, cursor), text, results).run();
}

template <class Plan>
bool sparse_is_decided(Plan plan, const Cursor& cursor) {
  Cursor copy = cursor;
  return cursor.subsets != nullptr && subsets_of(plan, copy).is_decided(cursor.state);
}

template <class Plan>
Subsets subsets_of_rest(Plan plan, Cursor& cursor) {
  return {plan->filter.rest, caches_of(plan, cursor).rest, false};
}

// The same for the rules that the filter leaves.
template <class Plan>
u32 rule_of_rest(Plan plan, Cursor& cursor, Bytes word) {
  const Subsets subsets = subsets_of_rest(plan, cursor);
  u32 row = 0;
  run_subsets(subsets, &row, 1, 0, word);
  return subsets.rule(row);
}

template <class Plan>
void mark_rest(Plan plan, Cursor& cursor, Bytes text, LineResults results) {
  LineLanes(subsets_of_rest(plan, cursor), text, results).run();
}

}  // namespace boustro::runtime
