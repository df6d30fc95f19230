// The record of `longest` and `viable`: a deterministic automaton over bytes whose states know the
// first rule that holds of the prefix so far. State 0 is the one from which no word goes on.
#pragma once

#include "runtime/base/span.hpp"

namespace boustro::runtime {

// What the first byte of a token says about it. A *run* is a set of bytes on which some state
// loops, such as the blanks or the letters of names. Up to eight runs have a bit each.
struct FirstByte {
  enum Shape : u8 {
    alone,      // the byte is a whole token, or begins none
    whole_run,  // the token goes on just as far as its run does
    other,      // it goes on at least that far, and is likely to end there
  };

  u32 rule = 0;   // of `state`
  u16 state = 0;  // after the byte
  u8 run = 0;     // its bit, or 0
  u8 shape = alone;
};

struct PrefixDfa {
  Span<u32> column_of;  // by byte: where the moves on it start in `moves`
  Span<u16> moves;      // by class and state
  Span<u32> rules;      // by state; 0 if none holds
  u32 start = 0;
  // The states from 1 to this loop on most bytes, as inside a comment. Each has the set of bytes
  // that leave it, in the form of kernels/byte_set.hpp.
  u32 last_loop = 0;
  Span<u8> exits;
  Span<FirstByte> first_bytes;  // by byte
  Span<u8> runs;                // by byte: the bits of the runs that hold it

  constexpr size_t next(size_t state, u8 byte) const {
    return (moves.data + column_of[byte])[state];
  }
};

// The longest prefix in the language, and its first rule. Both are 0 if there is none.
struct Match {
  u32 rule = 0;
  size_t length = 0;
};

}  // namespace boustro::runtime
