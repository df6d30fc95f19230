// Verdicts on many lines at once.
#pragma once

#include "runtime/calls/mark_by_streams.hpp"
#include "runtime/calls/recognize.hpp"
#include "runtime/engines/dfa/table_lines.hpp"
#include "runtime/kernels/line_ends.hpp"

namespace boustro::runtime {

template <class PlanRef>
void mark_line_by_line(PlanRef plan, Cursor& cursor, Bytes text, u64* marks) {
  for (size_t at = 0, end = 0; (end = find_line_end(text, at)) < text.size; at = end + 1) {
    if (recognize_by_engine(plan, cursor, text.slice(at, end - at)) == Verdict::accept) {
      set_bit(marks, end);
    }
  }
}

// Calls `visit` with the end of each line that holds a foreign byte.
template <class PlanRef, class Visit>
void for_each_foreign_line(PlanRef plan, Bytes text, Visit visit) {
  for (size_t at = 0; at < text.size && !plan->foreign_in_line.empty(); ++at) {
    at =
        find_line_end(text, at + find_in_set(host(plan).isa, plan->foreign_in_line, text.from(at)));
    if (at < text.size) {
      visit(at);
    }
  }
}

// Marks the lines in which the source holds, or before a bimachine those in which it may, if the
// plan has a way to. The marks are all zeros.
template <class PlanRef>
bool mark_candidates([[maybe_unused]] PlanRef plan, [[maybe_unused]] Cursor& cursor,
                     [[maybe_unused]] Bytes text, [[maybe_unused]] LineResults results) {
  if constexpr (may_use<PlanRef, Part::filter>) {
    if (uses(*plan, Part::filter) && filter_lines(plan, cursor, text, results)) {
      return true;
    }
  }
  if constexpr (may_use<PlanRef, Part::bit_streams>) {
    if (uses(*plan, Part::bit_streams) && mark_in_bit_streams(plan, cursor, text, results.marks)) {
      return true;
    }
  }
  if constexpr (may_use<PlanRef, Part::sparse>) {
    if (uses(*plan, Part::sparse)) {
      mark_sparse(plan, cursor, text, results);
      return true;
    }
  }
  return false;
}

template <class PlanRef>
bool mark_matches(PlanRef plan, Cursor& cursor, Bytes text, LineResults results) {
  const bool has_marked = mark_candidates(plan, cursor, text, results);
  if constexpr (may_use<PlanRef, Part::bimachine>) {
    if (uses(*plan, Part::bimachine)) {
      if (!has_marked) {
        flip_line_ends(host(plan).isa, text, results.marks);
      }
      confirm_lines(plan, cursor, text, results);
      return true;
    }
  }
  return has_marked;
}

// Sets bit i of the marks, which have a bit for each byte, if byte i is the LF of an accepted line.
template <class PlanRef>
void mark_lines(PlanRef plan, Cursor& cursor, Bytes text, LineResults results) {
  u64* const marks = results.marks;
  clear_words(marks, words_for(text.size));
  if (mark_matches(plan, cursor, text, results)) {
    if (plan->complement != 0) {
      flip_line_ends(host(plan).isa, text, marks);
    }
    return for_each_foreign_line(plan, text, [&](size_t end) { clear_bit(marks, end); });
  }
  if constexpr (may_use<PlanRef, Part::dfa_lines>) {
    if (uses(*plan, Part::dfa_lines)) {
      return mark_by_table(plan, text, marks);
    }
  }
  if constexpr (may_use<PlanRef, Part::narrow>) {
    if (uses(*plan, Part::narrow_lines)) {
      mark_narrow(plan, text, marks);
      return for_each_foreign_line(plan, text, [&](size_t end) { clear_bit(marks, end); });
    }
  }
  mark_line_by_line(plan, cursor, text, marks);
}

constexpr size_t line_batch = size_t{128} * 1024;

// A last line without an LF counts, as in grep.
template <class PlanRef>
size_t count_lines_with(PlanRef plan, Cursor& cursor, Bytes text) {
  u64 marks[words_for(line_batch)];
  size_t count = 0;
  while (!text.empty()) {
    size_t length = find_line_start(text, smaller(line_batch, text.size));
    if (length > 0) {
      mark_lines(plan, cursor, text.first(length), {marks});
      count += count_bits(host(plan).isa, {marks, words_for(length)});
    } else {
      const Bytes line = text.first(find_line_end(text, 0));
      count += recognize_with(plan, cursor, line) == Verdict::accept ? 1U : 0U;
      length = smaller(line.size + 1, text.size);
    }
    text = text.from(length);
    if (!text.empty()) {
      poll(plan);
    }
  }
  return count;
}

template <class PlanRef>
size_t count_accepted_lines(PlanRef plan, Bytes text) {
  Scratch<PlanRef> scratch(plan);
  return count_lines_with(plan, scratch.cursor(), text);
}

}  // namespace boustro::runtime
