// Judges lines by bit streams, and gives the engine those that the streams cannot judge.
#pragma once

#include "runtime/calls/recognize.hpp"
#include "runtime/engines/bit_streams/kernel.hpp"
#include "runtime/kernels/line_ends.hpp"

namespace boustro::runtime {

template <class PlanRef>
[[gnu::noinline]] void correct_lines_beyond_ascii(PlanRef plan, Cursor& cursor, Bytes text,
                                                  u64* marks) {
  u8 beyond[byte_set_size] = {};
  std::memset(beyond + byte_set_entry(0x80), 0xFF, byte_set_size / 2);
  for (size_t at = 0; at < text.size; ++at) {
    at = find_line_end(text,
                       at + find_in_set(host(plan).isa, {beyond, sizeof beyond}, text.from(at)));
    if (at < text.size) {
      const Bytes line = text.first(at).from(find_line_start(text, at));
      clear_bit(marks, at);
      if (recognize_by_engine(plan, cursor, line) == verdict_if(plan, true)) {
        set_bit(marks, at);
      }
    }
  }
}

// Returns false if the engine has to do all the work.
template <class PlanRef>
bool mark_in_bit_streams(PlanRef plan, Cursor& cursor, Bytes text, u64* marks) {
  const Isa isa = resolve(host(plan).isa);
  const Streamed done = has_shuffles(isa)
                            ? mark_by_bit_streams(*plan->bit_streams, isa, text, marks)
                            : Streamed::gave_way;
  if (done == Streamed::gave_way) {
    clear_words(marks, words_for(text.size));
  } else if (done == Streamed::ascii_lines) {
    correct_lines_beyond_ascii(plan, cursor, text, marks);
  }
  return done != Streamed::gave_way;
}

}  // namespace boustro::runtime
