// The tables of the dfa engine: a deterministic automaton for one word, and another for text in
// lines. Their states are the subsets or L-tables that words can reach, all found ahead of time.
#pragma once

#include "runtime/plan/classifier.hpp"

namespace boustro::runtime {

// State numbers, in the narrowest type that holds them. One of the three is in use.
struct Entries {
  Span<u8> narrow;
  Span<u16> medium;
  Span<u32> wide;
};

// A deterministic transition function: a row for each class or index, a column for each state.
struct Transitions {
  Classifier letters;
  u32 row = 0;         // entries from one row to the next
  u32 index_step = 0;  // row / letters.scale
  Entries single;      // for one letter
  Entries fused;       // for a whole stride of letters, as in kernels/stride.hpp
};

struct Dfa {
  Transitions moves;
  u32 states = 0;
  u32 start = 0;
  u32 sinks = 0;       // the states below this are left by foreign symbols alone
  u32 invalid = 0;     // the sink for foreign symbols, if there are any
  Span<u8> verdicts;   // Verdict + 1
  Span<u32> anchors;   // by class: the likeliest state after it, for guessing
  Span<u64> shifts;    // by symbol, for the shift kernel
  u32 shuffles = 0;    // the rows of moves.fused are 16 or 64 bytes, for the shuffle kernel
  Span<u32> block_of;  // by class and state: the block that this letter would end
  Span<u64> blocks;
};

// The automaton with the line end as a letter that leads back to the start.
struct LineDfa {
  Transitions moves;
  u32 start = 0;
  Span<u8> accepting;
  Span<u8> marks;  // beside moves.fused: bit i says that symbol i ends an accepted line
};

}  // namespace boustro::runtime
