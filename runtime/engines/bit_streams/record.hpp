// The record of the bit-stream kernel. A *bit stream* has a bit for each byte of the text. That of
// a set marks its members, and that of a state marks the bytes after which the state is live:
//
//   text        x 1 2 . 3 y
//   [0-9]       0 1 1 0 1 0
//   [0-9]{2}    0 0 1 0 0 0    the stream above, moved on by one byte, and [0-9]
//
// If the automaton has no cycles but self-loops, each state's stream follows from earlier ones, so
// the record is a straight-line program. This is the method of Cameron and others' Parabix.
#pragma once

#include "runtime/base/span.hpp"

namespace boustro::runtime {

constexpr size_t most_stream_slots = 56;
constexpr size_t most_stream_steps = 384;

// One instruction of the program. Its first four fields are slots, each of which holds a stream.
//
//   shift > 0    to = (from << shift & set) | also, where << moves bits on to later bytes
//   shift = 0    to = from, with each of its bits spread over the members of `set` that follow
struct StreamStep {
  u8 to = 0;
  u8 from = 0;
  u8 set = 0;
  u8 also = 0;
  u8 shift = 0;
  u8 starts_live = 0;  // the bit of `from` before the text
};

// Slot 0 is all zeros, and the streams of the sets follow it.
struct BitStreams {
  Span<u8> sets;           // as in kernels/byte_set.hpp
  Span<StreamStep> steps;  // the last marks the ends of the lines that match
  u32 only_ascii = 0;      // the program is wrong on lines with other bytes
};

// What the kernel has judged. It gives way to the engine where much of the text is not ASCII.
enum class Streamed { all_lines, ascii_lines, gave_way };

}  // namespace boustro::runtime
