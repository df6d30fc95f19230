// Verdicts on many lines at once.
#pragma once

#include "runtime/calls/recognize.hpp"
#include "runtime/engines/bit_streams/kernel.hpp"
#include "runtime/engines/dfa/table_lines.hpp"
#include "runtime/kernels/line_ends.hpp"

namespace boustro::runtime {

template <class Plan>
void mark_line_by_line(Plan plan, Cursor& cursor, Bytes text, u64* marks) {
  for (size_t at = 0, end = 0; (end = find_line_end(text, at)) < text.size; at = end + 1) {
    if (recognize_by_engine(plan, cursor, text.slice(at, end - at)) == Verdict::accept) {
      set_bit(marks, end);
    }
  }
}

// Calls `visit` with the end of each line that holds a foreign byte.
template <class Plan, class Visit>
void for_each_foreign_line(Plan plan, Bytes text, Visit visit) {
  for (size_t at = 0; at < text.size && !plan->foreign_in_line.empty(); ++at) {
    at = find_line_end(text, at + find_in_set(plan->isa, plan->foreign_in_line, text.from(at)));
    if (at < text.size) {
      visit(at);
    }
  }
}

template <class Plan>
[[gnu::noinline]] void correct_lines_beyond_ascii(Plan plan, Cursor& cursor, Bytes text,
                                                  u64* marks) {
  u8 beyond[byte_set_size] = {};
  std::memset(beyond + byte_set_entry(0x80), 0xFF, byte_set_size / 2);
  for (size_t at = 0; at < text.size; ++at) {
    at = find_line_end(text, at + find_in_set(plan->isa, {beyond, sizeof beyond}, text.from(at)));
    if (at < text.size) {
      const Bytes line = text.first(at).from(find_line_start(text, at));
      clear_bit(marks, at);
      if (recognize_by_engine(plan, cursor, line) == verdict_if(plan, true)) {
        set_bit(marks, at);
      }
    }
  }
}

// Marks the accepted lines by bit streams. Returns false if the engine has to do the work.
template <class Plan>
bool mark_in_bit_streams([[maybe_unused]] Plan plan, [[maybe_unused]] Cursor& cursor,
                         [[maybe_unused]] Bytes text, [[maybe_unused]] u64* marks) {
  if constexpr (may_use<Plan, Part::bit_streams>) {
    if (const Isa isa = resolve(plan->isa); has_bit_streams(*plan) && has_shuffles(isa)) {
      const Streamed done = mark_by_bit_streams(plan->bit_streams, isa, text, marks);
      if (done == Streamed::gave_way) {
        clear_words(marks, words_for(text.size));
      } else if (done == Streamed::ascii_lines) {
        correct_lines_beyond_ascii(plan, cursor, text, marks);
      }
      return done != Streamed::gave_way;
    }
  }
  return false;
}

// Marks the lines in which the source holds, if the plan has a way to. The marks are all zeros.
template <class Plan>
bool mark_matches([[maybe_unused]] Plan plan, [[maybe_unused]] Cursor& cursor,
                  [[maybe_unused]] Bytes text, [[maybe_unused]] LineResults results) {
  if constexpr (may_use<Plan, Part::filter>) {
    if (has_filter(*plan) && filter_lines(plan, cursor, text, results)) {
      return true;
    }
  }
  if (mark_in_bit_streams(plan, cursor, text, results.marks)) {
    return true;
  }
  if constexpr (may_use<Plan, Part::sparse>) {
    if (uses(*plan, Part::sparse)) {
      mark_sparse(plan, cursor, text, results);
      return true;
    }
  }
  return false;
}

// Sets bit i of the marks, which have a bit for each byte, if byte i is the LF of an accepted line.
template <class Plan>
void mark_lines(Plan plan, Cursor& cursor, Bytes text, LineResults results) {
  u64* const marks = results.marks;
  clear_words(marks, words_for(text.size));
  if (mark_matches(plan, cursor, text, results)) {
    if (plan->complement != 0) {
      flip_line_ends(plan->isa, text, marks);
    }
    return for_each_foreign_line(plan, text, [&](size_t end) { clear_bit(marks, end); });
  }
  if constexpr (may_use<Plan, Part::dfa_lines>) {
    if (has_line_dfa(*plan)) {
      return mark_by_table(plan, text, marks);
    }
  }
  if constexpr (may_use<Plan, Part::narrow>) {
    if (has_narrow_lines(*plan)) {
      mark_narrow(plan, text, marks);
      return for_each_foreign_line(plan, text, [&](size_t end) { clear_bit(marks, end); });
    }
  }
  mark_line_by_line(plan, cursor, text, marks);
}

constexpr size_t line_batch = size_t{128} * 1024;

// A last line without an LF counts, as in grep.
template <class Plan>
size_t count_accepted_lines(Plan plan, Bytes text) {
  Scratch<Plan> scratch(plan);
  u64 marks[words_for(line_batch)];
  size_t count = 0;
  while (!text.empty()) {
    size_t length = find_line_start(text, smaller(line_batch, text.size));
    if (length > 0) {
      mark_lines(plan, scratch.cursor(), text.first(length), {marks});
      count += count_bits(plan->isa, {marks, words_for(length)});
    } else {
      const Bytes line = text.first(find_line_end(text, 0));
      count += recognize_with(plan, scratch.cursor(), line) == Verdict::accept ? 1U : 0U;
      length = smaller(line.size + 1, text.size);
    }
    text = text.from(length);
  }
  return count;
}

}  // namespace boustro::runtime
