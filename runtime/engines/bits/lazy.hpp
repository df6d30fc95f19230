// The lazy engine: a deterministic automaton that is built as the text needs it. An unknown move is
// computed by the bits engine and kept in a bounded cache, so a known one is a single load. A full
// cache gives way to a larger one, and at its bound it is emptied. If it then filled too fast to
// have paid, the bits engine takes over for a while.
#pragma once

#include <utility>
#include "runtime/engines/bits/update.hpp"

namespace boustro::runtime {

// It outlives words and calls.
struct Cache {
  u64* sets = nullptr;   // by number, from 1
  u32* next = nullptr;   // by set and class: where the next set's row starts here; 0 if unknown
  u32* slots = nullptr;  // a hash table of the sets' numbers
  u32 size = 0;
  u32 capacity = 0;  // a power of two
  u64 letters = 0;   // read since the cache was last emptied
  u64 pause = 0;     // letters to read without the cache, after it thrashed
};

constexpr size_t cache_slots(size_t capacity) {
  return 2 * capacity;
}

// One block of memory holds the cache and its arrays. Null if there is no memory.
[[gnu::noinline]] inline Cache* new_cache(const Bits& bits, size_t wanted_sets) {
  const size_t capacity = smaller(wanted_sets, bits.cached_sets);
  const size_t words = capacity * bits.start.size;
  const size_t moves = capacity * bits.classes;
  const size_t bytes = words * sizeof(u64) + (moves + cache_slots(capacity)) * sizeof(u32);
  auto* const cache = static_cast<Cache*>(std::calloc(1, sizeof(Cache) + bytes));
  if (cache != nullptr) {
    cache->capacity = static_cast<u32>(capacity);
    cache->sets = reinterpret_cast<u64*>(cache + 1);
    cache->next = reinterpret_cast<u32*>(cache->sets + words);
    cache->slots = cache->next + moves;
  }
  return cache;
}

// Gives the cursor a cache if it can. Without one, the bits engine does the work.
template <class PlanRef>
bool find_cache(PlanRef plan, Cursor& cursor) {
  if (cursor.cache == nullptr) {
    cursor.cache = host(plan).shelf->template take<Cache>();
  }
  if (cursor.cache == nullptr) {
    cursor.cache = new_cache(*plan->bits, 16);
  }
  return cursor.cache != nullptr;
}

// Returns the set's row in cache.next, or 0 if the set is new and the cache is full.
inline u32 find_or_add(const Bits& bits, Cache& cache, const u64* set) {
  const size_t words = bits.start.size;
  const size_t last_slot = cache_slots(cache.capacity) - 1;
  size_t slot = hash_words(set, words) & last_slot;
  for (; cache.slots[slot] != 0; slot = (slot + 1) & last_slot) {
    if (same_words(cache.sets + cache.slots[slot] * words, set, words)) {
      return cache.slots[slot] * bits.classes;
    }
  }
  if (cache.size + 1 == cache.capacity) {
    return 0;
  }
  const u32 number = ++cache.size;
  cache.slots[slot] = number;
  copy_words(cache.sets + number * words, set, words);
  std::memset(cache.next + size_t{number} * bits.classes, 0, bits.classes * sizeof(u32));
  return number * bits.classes;
}

inline void empty_cache(Cache& cache) {
  // A miss costs a few updates, so the cache pays only if most letters hit.
  const bool thrashed = cache.letters < u64{4} * cache.size;
  cache.pause = thrashed ? u64{64} * cache.size : 0;
  cache.letters = 0;
  cache.size = 0;
  std::memset(cache.slots, 0, cache_slots(cache.capacity) * sizeof(u32));
}

// The larger cache starts empty, which wastes an eighth of the misses.
inline void replace_full_cache(const Bits& bits, Cursor& cursor) {
  const size_t capacity = cursor.cache->capacity;
  if (Cache* const larger = capacity < bits.cached_sets ? new_cache(bits, 8 * capacity) : nullptr) {
    std::free(std::exchange(cursor.cache, larger));
  } else {
    empty_cache(*cursor.cache);
  }
}

// Reads symbols until the cache is full, and returns how many.
template <class PlanRef>
size_t run_cached(PlanRef plan, Cursor& cursor, Bytes symbols) {
  const Bits& bits = *plan->bits;
  const size_t words = bits.start.size;
  Cache& cache = *cursor.cache;
  u32* const moves = cache.next;
  size_t row = find_or_add(bits, cache, cursor.set);
  size_t at = 0;
  for (; at < symbols.size && row != 0; ++at) {
    const size_t letter = bits.class_of[symbols[at]];
    u32& next = (moves + letter)[row];
    if (next == 0) {
      poll(plan);
      const u64* set = cache.sets + row / bits.classes * words;
      update_set(plan, set, letter, cursor.set, closure_work(bits, cursor));
      next = find_or_add(bits, cache, cursor.set);
    }
    row = next;
  }
  cache.letters += at;
  if (row == 0) {
    replace_full_cache(bits, cursor);
  } else {
    copy_words(cursor.set, cache.sets + row / bits.classes * words, words);
  }
  return at;
}

// The symbols are all letters, and the cursor has a cache.
template <class PlanRef>
[[gnu::noinline]] void run_lazy(PlanRef plan, Cursor& cursor, Bytes symbols) {
  while (!symbols.empty()) {
    const size_t paused = smaller(cursor.cache->pause, symbols.size);
    if (paused > 0) {
      run_bits(plan, cursor, symbols.first(paused));
      cursor.cache->pause -= paused;
    }
    symbols = symbols.from(paused > 0 ? paused : run_cached(plan, cursor, symbols));
  }
}

}  // namespace boustro::runtime
