// The records of the dfa engine: a deterministic automaton for one word, and another for text in
// lines. Their states stand for the subsets or L-tables that words can reach.
#pragma once

#include "runtime/kernels/classifier.hpp"

namespace boustro::runtime {

// State numbers, in the narrowest type that holds them. Just one of the three is filled.
struct Entries {
  Span<u8> narrow;
  Span<u16> medium;
  Span<u32> wide;
};

// A transition function. In `single`, entry c * row + q is the state after q and a letter of class
// c. `fused` is the same for a whole stride of letters, and has a row for each such sequence.
struct Transitions {
  Classifier letters;
  u32 row = 0;         // the number of states, padded to 16 or 64 for the shuffle kernel
  u32 index_step = 0;  // times the classifier's result, where that stride's row starts in `fused`
  Entries single;
  Entries fused;
};

struct Dfa {
  Transitions moves;
  u32 states = 0;
  u32 start = 0;
  u32 sinks = 0;      // the states below this number are left only by symbols that are no letters
  u32 invalid = 0;    // the sink that those symbols lead to, if there are any
  Span<u8> verdicts;  // by state: its Verdict, plus 1
  // By class: the likeliest state after such a letter. It is the guess for a run that starts in the
  // middle of a word, beside others.
  Span<u32> anchors;
  Span<u64> shifts;  // by symbol: all moves on it in one word, as shift.hpp explains
  // For annotations. Entry c * states + q is the number of the block that a letter of class c ends
  // if it is read in state q. A block has words_for(Plan::block) words, and block 0 is a filler.
  Span<u32> block_of;
  Span<u64> blocks;
};

// The automaton with LF as a letter that leads back to the start.
struct LineDfa {
  Transitions moves;
  u32 start = 0;
  Span<u8> accepting;  // by state: 1 if a line that ends here is accepted
  // For each entry of moves.fused: bit i is set if symbol i of the stride ends an accepted line.
  Span<u8> marks;
};

}  // namespace boustro::runtime
