// All that changes while a word is read: the current state, and the engine's work space. The tables
// themselves are constant, so threads can share them if each has its own cursor.
#pragma once

#include "runtime/base/bitset.hpp"
#include "runtime/base/heap.hpp"
#include "runtime/plan/parts.hpp"

namespace boustro::runtime {

// The lazy engine's part of the table automaton. It outlives words and calls.
struct Cache {
  u64* tables = nullptr;
  u32* next = nullptr;   // by table and class: the offset of the next table's row; 0 if unknown
  u32* slots = nullptr;  // a hash table of table numbers, which start at 1
  u32 size = 0;
  u64 letters = 0;  // read since the cache was last emptied
  u64 pause = 0;    // letters to read without the cache, after it thrashed
};

// Where the results on a batch of lines go. Both are indexed by the position of a line's LF.
struct LineResults {
  u64* marks = nullptr;  // a bit for each accepted line
  u32* rules = nullptr;  // for tables that classify: the first rule of each marked line

  u32 rule_at(size_t line_end) const {
    if (!has_bit(marks, line_end)) {
      return 0;
    }
    return rules != nullptr ? rules[line_end] : 1;
  }

  void record(size_t line_end, u32 rule) const {
    if (rule == 0) {
      return;
    }
    set_bit(marks, line_end);
    if (rules != nullptr) {
      rules[line_end] = rule;
    }
  }
};

struct Cursor {
  u32 state = 0;  // the dfa engine's, or a row of the sparse engine's cache
  u32 decoder_row = 0;
  u32 in_block = 0;  // letters since the last block of the annotation ended
  bool invalid = false;
  u64* table = nullptr;             // the other engines' state, followed by their work space
  Cache* cache = nullptr;           // the lazy engine's, from its first use on
  SubsetCaches* subsets = nullptr;  // the same for the sparse engine
  bool keeps_all_rules = false;     // and not the first alone; set it before the word starts
  u32 filter_pause = 0;             // batches of lines to read without the filter
  u32 filter_failures = 0;          // how often in a row it has given way
  Growing<u8> word;                 // the machine engine and compact annotations must keep it
};

}  // namespace boustro::runtime
