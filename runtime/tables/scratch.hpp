// The layout of the scratch space behind a cursor, and its owner.
#pragma once

#include "runtime/tables/cursor.hpp"

namespace boustro::runtime {

// Two sets of states, one for each hub, and a list of states.
constexpr size_t closure_work_words(const Bits& bits) {
  return (2 + most_hubs) * bits.closure.words + bits.closure.states;
}

// Three tables, a closure's work space, and one block.
constexpr size_t scratch_words(const Tables& tables) {
  if (!updates_bits(tables)) {
    return 0;
  }
  return 3 * tables.bits.start.size + closure_work_words(tables.bits) + words_for(tables.block);
}

// The parts of the scratch space after the table itself.
inline u64* spare_table(const Bits& bits, const Cursor& cursor) {
  return cursor.table + bits.start.size;
}

inline u64* saved_table(const Bits& bits, const Cursor& cursor) {
  return cursor.table + 2 * bits.start.size;
}

inline u64* closure_work(const Bits& bits, const Cursor& cursor) {
  return cursor.table + 3 * bits.start.size;
}

inline u64* spare_block(const Bits& bits, const Cursor& cursor) {
  return closure_work(bits, cursor) + closure_work_words(bits);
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
      : plan_(plan), heap_(scratch_words(*plan) > local_words ? scratch_words(*plan) : 0) {
    cursor_.table = heap_.data() != nullptr ? heap_.data() : local_;
    if (with_cache && plan->engine == Engine::lazy) {
      allocate_cache(plan->bits);
    }
  }
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;
  ~Scratch() {
    if constexpr (may_use<Plan, Part::sparse>) {
      shelve_caches(plan_, cursor_);
    }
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
  Plan plan_;
  Zeros<u64> heap_;
  Cursor cursor_;
  u64 local_[local_words];
};

// A cache that is built for one call pays only on text of some length.
constexpr bool worth_a_cache(Bytes text) {
  return text.size >= 4096;
}

}  // namespace boustro::runtime
