// The record of the machine engine, which searches the self-verifying machine B: a two-way
// automaton that reads a word together with its annotation, which is cut into blocks.
#pragma once

#include "runtime/base/span.hpp"
#include "runtime/base/verdict.hpp"

namespace boustro::runtime {

// B's own transition table. Only `class_of` is filled if the host has a search of its own.
struct MachineTable {
  Span<u8> class_of;  // by symbol of the text
  u32 states = 0;
  u32 symbols = 0;  // each class with each guess, then the left and the right endmarker
  u32 start = 0;
  u32 accept = 0;
  u32 reject = 0;
  // B mostly stays within two blocks. In the compact construction the states below this number run
  // the source over the whole word, to accept. Otherwise it is 0.
  u32 roaming = 0;
  // The moves of state q on symbol s start at entry q * symbols + s of `first_move`. A move is four
  // times its target, plus 0, 1 or 2 for left, stay or right. Entries have just this many bits.
  u32 offset_bits = 0;
  u32 move_bits = 0;
  Span<u64> first_move;
  Span<u64> moves;
};

// A search that only the compiler's own process can make: of B's program, or of a source's guesses.
class WordSearch {
 public:
  virtual ~WordSearch() = default;
  virtual Verdict run(Bytes classes, const u8* bits) const = 0;
};

}  // namespace boustro::runtime
