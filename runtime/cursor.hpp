// How far a word has been read, and the scratch space for reading on.
#pragma once

#include <cstdio>
#include <cstdlib>

#include "runtime/bitset.hpp"
#include "runtime/tables.hpp"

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

// A growing array on the heap, for the machine engine, which must keep the word.
struct Buffer {
  u8* data = nullptr;
  size_t size = 0;
  size_t capacity = 0;
};

struct Cursor {
  u32 state = 0;  // the dfa engine's
  u32 decoder_row = 0;
  u32 in_block = 0;  // letters since the last block of the annotation ended
  bool invalid = false;
  u64* table = nullptr;  // the other engines' state, followed by their work space
  Cache cache;
  Buffer word;
};

// No verdict would be right, and the callers cannot take an exception.
[[noreturn]] inline void out_of_memory() {
  std::fputs("boustro: out of memory for a recognizer's scratch space\n", stderr);
  std::abort();
}

// An array of zeros on the heap. Compiled objects cannot use std::vector, which needs libstdc++.
template <class T>
class Zeros {
 public:
  explicit Zeros(size_t count) {
    if (count > 0) {
      data_ = static_cast<T*>(std::calloc(count, sizeof(T)));
    }
    if (count > 0 && data_ == nullptr) {
      out_of_memory();
    }
  }
  Zeros(const Zeros&) = delete;
  Zeros& operator=(const Zeros&) = delete;
  ~Zeros() { std::free(data_); }

  T* data() const { return data_; }

 private:
  T* data_ = nullptr;
};

// Three tables, three sets of states, and one block.
constexpr size_t scratch_words(const Tables& tables) {
  if (tables.engine == Engine::dfa) {
    return 0;
  }
  const size_t sets = 3 * size_t{tables.bits.closure.words};
  return 3 * tables.bits.start.size + sets + words_for(tables.block);
}

// The parts of the scratch space after the table itself.
inline u64* spare_table(const Bits& bits, const Cursor& cursor) {
  return cursor.table + bits.start.size;
}

inline u64* saved_table(const Bits& bits, const Cursor& cursor) {
  return cursor.table + 2 * bits.start.size;
}

inline u64* state_sets(const Bits& bits, const Cursor& cursor) {
  return cursor.table + 3 * bits.start.size;
}

inline u64* spare_block(const Bits& bits, const Cursor& cursor) {
  return state_sets(bits, cursor) + 3 * size_t{bits.closure.words};
}

constexpr size_t cache_slots(const Bits& bits) {
  return 2 * size_t{bits.cache_tables};
}

// Owns a cursor's memory. Small scratch space stays inside the object.
template <class Plan>
class Scratch {
 public:
  // Without a cache, by choice or for want of memory, the lazy engine runs as `bits` does.
  Scratch(Plan plan, bool with_cache)
      : heap_(scratch_words(*plan) > local_words ? scratch_words(*plan) : 0) {
    cursor_.table = heap_.data() != nullptr ? heap_.data() : local_;
    if (with_cache && plan->engine == Engine::lazy) {
      allocate_cache(plan->bits);
    }
  }
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;
  ~Scratch() {
    std::free(cursor_.cache.tables);
    std::free(cursor_.word.data);
  }

  Cursor& cursor() { return cursor_; }
  const Cursor& cursor() const { return cursor_; }

 private:
  void allocate_cache(const Bits& bits) {
    const size_t words = bits.cache_tables * bits.start.size;
    const size_t moves = size_t{bits.cache_tables} * bits.classes;
    Cache& cache = cursor_.cache;
    const size_t bytes = words * sizeof(u64) + (moves + cache_slots(bits)) * sizeof(u32);
    cache.tables = static_cast<u64*>(std::malloc(bytes));
    if (cache.tables != nullptr) {
      cache.next = reinterpret_cast<u32*>(cache.tables + words);
      cache.slots = cache.next + moves;
      std::memset(cache.slots, 0, cache_slots(bits) * sizeof(u32));
    }
  }

  static constexpr size_t local_words = 256;
  Zeros<u64> heap_;
  Cursor cursor_;
  u64 local_[local_words];
};

// A cache that is built for one call pays only on text of some length.
constexpr bool worth_a_cache(Bytes text) {
  return text.size >= 4096;
}

}  // namespace boustro::runtime
