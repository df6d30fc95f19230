// The record of the filter. A *factor* is a short string of byte sets, and every accepted word
// holds one of the filter's factors. Scanners find where a factor may stand. The automaton is then
// run from there, forward and backward, and the rest of the text is never stepped through.
#pragma once

#include "runtime/base/isa.hpp"
#include "runtime/engines/sparse/record.hpp"

namespace boustro::runtime {

constexpr size_t longest_factor = 16;
constexpr size_t patience_bytes = 256;

// A scanner gives a position inside a factor, and buckets that list the factors it may be.
struct Scanner {
  static constexpr u32 compares = 0;  // one factor, by three of its bytes
  static constexpr u32 nibbles = 1;   // a few, by both nibbles of `width` bytes, `step` apart
  static constexpr u32 hashes = 2;    // many, by a hash of `width` bytes at each `step`th position

  u32 kind = 0;
  u32 width = 0;
  u32 step = 0;
  u32 table = 0;         // where its bytes start in Filter::scan_tables
  u32 first_bucket = 0;  // in Filter::first_entry
  u32 table_bits = 0;    // how many bits of a hash pick a bit of the table
  u32 bucket_bits = 0;   // and how many pick a bucket
};

// The end of a factor: the state after it, and the bits that its last eight bytes must have.
struct Anchor {
  u64 bytes = 0;
  u64 mask = 0;
  u32 state = 0;
  u32 starts_match = 0;  // those bits are the whole factor, and a match may start with it
};

constexpr u32 no_state = ~u32{0};

// States that a search can pass with vectors: one that loops, or a chain of consecutive ones that
// count bytes, as in .{0,100}. Sets are given by where they start in Nfa::sets.
struct Skip {
  u32 stops = 0;        // the set of the bytes that do more than loop or count
  u32 last = no_state;  // for a chain, the state that its last move leads to
  u32 last_reads = 0;   // and the set of the bytes on which that state can go on
};

// The automaton as a search in one direction sees it.
struct Direction {
  Nfa nfa;
  // By state. The low byte counts the states from here on that spell plain text. The other bytes
  // are 0, or 1 plus the number of the state's Skip.
  Span<u32> shortcuts;
  Span<Skip> skips;
};

struct Filter {
  Span<Scanner> scanners;
  Span<u8> scan_tables;
  // Each bucket lists the factors that a marked position may lie in. An entry is 32 times the
  // number of a factor's anchor, plus the distance from the position to the factor's end.
  Span<u32> first_entry;  // by bucket; one more ends the last list
  Span<u32> entries;
  Span<Anchor> anchors;
  Direction forward;
  Direction backward;
  // By state: the byte of plain text that leads to the next state, and the bit in which its other
  // case differs, or 0. Both end in eight spare bytes, as they are compared a word at a time.
  Span<u8> spelling;
  Span<u8> case_bits;
  u32 patience = 0;  // the work that searches may do for each `patience_bytes` of text, as Credit
  // If not 0, a match can start anywhere, and has a factor within this many bytes of its start. A
  // stream can then skip to that far before the next factor.
  u32 lead = 0;
  u32 serves_words = 0;  // 1 if it is worth trying on a single word, and not just on many lines
  Sparse rest;           // the rules that have no good factor; without start states if none
};

}  // namespace boustro::runtime
