// The tables of the filter. A *factor* is a short string of byte sets, and every accepted word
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
  static constexpr const char* name = "Scanner";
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
  static constexpr const char* name = "Anchor";
  u64 bytes = 0;
  u64 mask = 0;
  u32 state = 0;
  u32 starts_match = 0;  // those bits are the whole factor, and a match may start with it
};

constexpr u32 no_state = ~u32{0};

// States that a walk can pass with vectors: one that loops, or a chain of consecutive ones that
// count bytes, as in .{0,100}.
struct Skip {
  static constexpr const char* name = "Skip";
  u32 stops = 0;        // the set of the bytes that do more than loop or count
  u32 last = no_state;  // the state after a chain
  u32 last_reads = 0;   // the set of the bytes on which that can go on
};

// An automaton for walking in one direction, with a shortcut for each state. The shortcut's low
// byte counts the states from here on that spell plain text. The rest is 0, or 1 plus the number
// of a Skip.
struct Walk {
  Nfa nfa;
  Span<u32> shortcuts;
  Span<Skip> skips;
};

struct FilterJob;

struct Filter {
  Span<Scanner> scanners;
  Span<u8> scan_tables;
  Span<u32> first_entry;  // by bucket
  Span<u32> entries;      // an anchor's number times 32, plus its distance from the position
  Span<Anchor> anchors;
  Walk forward;
  Walk backward;
  // By state: the byte of plain text that leads to the next state, and the bit that case changes.
  Span<u8> spelling;
  Span<u8> case_bits;
  u32 patience = 0;      // the credit that it earns for each `patience_bytes` of text
  u32 lead = 0;          // if not 0, a match can start anywhere, and holds a factor this early
  u32 serves_words = 0;  // and not lines alone; an engine refuses most words early if none loops
  Sparse rest;           // the rules that have no good factor, if any
  // Specialising the filter gains nothing, so JIT code calls the copy that this process has.
  bool (*compiled)(const Filter&, Isa, FilterJob&) = nullptr;
};

}  // namespace boustro::runtime
