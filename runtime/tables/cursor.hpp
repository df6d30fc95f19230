// How far a word has been read.
#pragma once

#include "runtime/base/bitset.hpp"
#include "runtime/base/heap.hpp"
#include "runtime/tables/parts.hpp"

namespace boustro::runtime {

// The lazy engine's part of the table automaton. It outlives words.
struct Cache {
  u64* tables = nullptr;
  u32* next = nullptr;   // by table and class: the offset of the next table's row; 0 if unknown
  u32* slots = nullptr;  // a hash table of table numbers, which start at 1
  u32 size = 0;
  u64 letters = 0;  // read since the cache was last emptied
  u64 pause = 0;    // letters to read without the cache, after it thrashed
};

struct Cursor {
  u32 state = 0;  // the dfa engine's
  u32 decoder_row = 0;
  u32 in_block = 0;  // letters since the last block of the annotation ended
  bool invalid = false;
  u64* table = nullptr;  // the other engines' state, followed by their work space
  Cache cache;
  Buffer word;  // the machine engine must keep it
};

}  // namespace boustro::runtime
