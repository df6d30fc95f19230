// All that changes while a word is read: the current state, and the engine's work space. A plan is
// constant, so threads can share it if each has its own cursor.
#pragma once

#include "runtime/base/bitset.hpp"
#include "runtime/base/heap.hpp"
#include "runtime/plan/instance.hpp"

namespace boustro::runtime {

// Where the results on a batch of lines go. Both are indexed by the position of a line's LF.
struct LineResults {
  u64* marks = nullptr;  // a bit for each accepted line
  u32* rules = nullptr;  // if the plan tells rules apart: the first rule of each marked line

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

struct BimachineCache;
struct Cache;
struct SubsetCaches;
class TableStream;

struct Cursor {
  u32 state = 0;  // the dfa engine's, or a row of the sparse engine's cache
  u32 decoder_row = 0;
  u32 in_block = 0;  // letters since the last block of the annotation ended
  bool invalid = false;
  u64* set = nullptr;                   // the bits engine's state, followed by its work space
  Cache* cache = nullptr;               // the lazy engine's, from its first use on
  SubsetCaches* subsets = nullptr;      // the same for the sparse engine
  BimachineCache* bimachine = nullptr;  // and for the bimachine
  TableStream* tables = nullptr;        // which may hand a long word over to these
  bool keeps_all_rules = false;         // and not the first alone; set it before the word starts
  u32 filter_pause = 0;                 // batches of lines to read without the filter
  u32 filter_failures = 0;              // how often in a row it has given way
  Growing<u8> word;  // kept by the machine engine, the bimachine and compact annotations
};

}  // namespace boustro::runtime
