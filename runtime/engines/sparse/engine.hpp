// The sparse engine: runs the cached subsets of a large one-way automaton. Each step waits for the
// load before it, so several parts of a text are read at once, each in a lane of its own.
#pragma once

#include "runtime/engines/sparse/subsets.hpp"
#include "runtime/kernels/lanes.hpp"
#include "runtime/kernels/line_ends.hpp"
#include "runtime/kernels/symbols.hpp"

namespace boustro::runtime {

template <class PlanRef>
SubsetCaches& caches_of(PlanRef plan, Cursor& cursor) {
  if (cursor.subsets == nullptr) {
    cursor.subsets = host(plan).shelf->template take<SubsetCaches>();
  }
  if (cursor.subsets == nullptr) {
    cursor.subsets = new_caches();
  }
  return *cursor.subsets;
}

// For the next word that is asked for all its rules.
template <class PlanRef>
void forget_found_rules(PlanRef /*plan*/, Cursor& cursor) {
  if (cursor.subsets != nullptr) {
    cursor.subsets->all_rules.found.size = 0;
  }
}

template <class PlanRef>
void shelve_caches(PlanRef plan, Cursor& cursor) {
  forget_found_rules(plan, cursor);
  free_caches(host(plan).shelf->put(cursor.subsets));
}

template <class PlanRef>
Subsets subsets_of(PlanRef plan, Cursor& cursor, bool keeps_all) {
  SubsetCaches& caches = caches_of(plan, cursor);
  return {*plan->sparse, keeps_all ? caches.all_rules : caches.first_rule, keeps_all,
          host(plan).poll};
}

template <class PlanRef>
Subsets subsets_of(PlanRef plan, Cursor& cursor) {
  return subsets_of(plan, cursor, cursor.keeps_all_rules);
}

// Reads text from one of the live rows, which a full cache renumbers.
inline void run_subsets(Subsets subsets, u32* live_rows, size_t count, size_t lane, Bytes text) {
  constexpr size_t stretch = 256;
  const u16* column_of = subsets.record().column_of.data;
  const u32 unknown = subsets.unknown();
  for (size_t at = 0; at < text.size && !subsets.is_decided(live_rows[lane]);) {
    const u32* rows = subsets.rows();
    const size_t end = smaller(at + stretch, text.size);
    u32 row = live_rows[lane];
    for (u32 next = 0; at < end && (next = (rows + column_of[text[at]])[row]) != unknown; ++at) {
      row = next;
    }
    live_rows[lane] = at < end ? subsets.follow(row, text[at++]) : row;
    subsets.trim(live_rows, count);
  }
}

// The lanes step without a branch, and note every row that they pass. A line that ends in the
// unknown row is then read again alone, which fills the cache.
class LineLanes {
 public:
  using State = u32;
  static constexpr size_t lanes = Subsets::most_live_rows - 1;

  LineLanes(Subsets subsets, Isa isa, Bytes text, LineResults results)
      : subsets_(subsets), isa_(resolve(isa)), text_(text), results_(results) {}

  [[gnu::noinline]] void run() {
    const size_t distance = text_.size / lanes / 64 * 64;
    // Only the first lane is known to begin at the start of a line.
    std::fill_n(rows_ + 1, lanes - 1, subsets_.unknown());
    for (size_t done = 0; done < distance; done += tile) {
      const size_t length = smaller(tile, distance - done);
      step_tile(text_.data + done, distance, length);
      for (size_t lane = 0; lane < lanes; ++lane) {
        record_known_lines(lane, lane * distance + done, length);
      }
      for (size_t lane = 0; lane < lanes; ++lane) {
        for_each_bit(unknown_ends_[lane], length / 64,
                     [&](size_t end) { read_line(lane * distance + done + end); });
      }
    }
    for (size_t end = find_line_end(text_, lanes * distance); end < text_.size;
         end = find_line_end(text_, end + 1)) {
      read_line(end);
    }
  }

 private:
  static constexpr size_t tile = 256;

  [[gnu::noinline]] void step_tile(const u8* text, size_t distance, size_t length) {
    const u32* const table = subsets_.rows();
    const u16* const column_of = subsets_.record().line_column_of.data;
    // The copies are at fixed distances, which leaves the registers to the rows.
    for (size_t lane = 0; lane < lanes; ++lane) {
      for (size_t at = 0; at < length; at += 64) {
        prefetch_ahead(text + lane * distance + at);
        std::memcpy(bytes_[lane] + at, text + lane * distance + at, 64);
      }
    }
    LaneStates<LineLanes> states(0);
    std::copy_n(rows_, lanes, states.of);
    step_lanes(states, length, [&](u32 row, size_t lane, size_t at) {
      before_[lane][at] = row;
      return table[row + column_of[bytes_[lane][at]]];
    });
    std::copy_n(states.of, lanes, rows_);
  }

  void record_known_lines(size_t lane, size_t start, size_t length) {
    u64* const ends = unknown_ends_[lane];
    with_vectors(isa_, [&](auto vectors) {
      for (size_t at = 0; at < length; at += 64) {
        ends[at / 64] = line_ends_at<decltype(vectors)>(bytes_[lane] + at);
      }
    });
    for_each_bit(ends, length / 64, [&](size_t end) {
      if (const u32 row = before_[lane][end]; row != subsets_.unknown()) {
        results_.record(start + end, subsets_.rule(row));
        clear_bit(ends, end);
      }
    });
  }

  void read_line(size_t end) {
    rows_[lanes] = 0;
    run_subsets(subsets_, rows_, lanes + 1, lanes,
                text_.first(end).from(find_line_start(text_, end)));
    results_.record(end, subsets_.rule(rows_[lanes]));
  }

  Subsets subsets_;
  Isa isa_;
  Bytes text_;
  LineResults results_;
  u32 rows_[lanes + 1] = {};  // the last is for a line that is read alone
  u8 bytes_[lanes][tile];
  u32 before_[lanes][tile];
  u64 unknown_ends_[lanes][tile / 64];
};

template <class PlanRef>
struct SparseEngine {
  PlanRef plan;
  Cursor& cursor;

  void start() const {
    cursor.state = 0;
    forget_found_rules(plan, cursor);
  }
  [[gnu::noinline]] void read(Bytes symbols) const {
    constexpr size_t piece = size_t{1} << 20;
    for (size_t at = 0; at < symbols.size && admit(plan, cursor, symbols.slice(at, piece));
         at += piece) {
      if (at > 0) {
        poll(plan);
      }
      run_subsets(subsets_of(plan, cursor), &cursor.state, 1, 0, symbols.slice(at, piece));
    }
  }
  Verdict verdict() const { return verdict_if(plan, subsets_of(plan, cursor).holds(cursor.state)); }
  bool is_decided() const { return subsets_of(plan, cursor).is_decided(cursor.state); }
  bool is_idle() const { return cursor.state == 0; }
};

// The calls from here on ignore the complement and foreign bytes.
template <class PlanRef>
void mark_sparse(PlanRef plan, Cursor& cursor, Bytes text, LineResults results) {
  LineLanes(subsets_of(plan, cursor), host(plan).isa, text, results).run();
}

template <class PlanRef>
Subsets subsets_of_rest(PlanRef plan, Cursor& cursor) {
  return {plan->filter->rest, caches_of(plan, cursor).rest, false, host(plan).poll};
}

// The first rule that holds of a word, among those that have no factor in the filter.
template <class PlanRef>
u32 rule_of_rest(PlanRef plan, Cursor& cursor, Bytes word) {
  const Subsets subsets = subsets_of_rest(plan, cursor);
  u32 row = 0;
  run_subsets(subsets, &row, 1, 0, word);
  return subsets.rule(row);
}

template <class PlanRef>
void mark_rest(PlanRef plan, Cursor& cursor, Bytes text, LineResults results) {
  LineLanes(subsets_of_rest(plan, cursor), host(plan).isa, text, results).run();
}

}  // namespace boustro::runtime
