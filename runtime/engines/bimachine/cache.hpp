// The memory of the bimachine. A pass is a deterministic transducer whose states are sets of gates,
// and this keeps the part of it that the text has asked for. All passes of all rules share it.
#pragma once

#include <algorithm>

#include "runtime/base/bitset.hpp"
#include "runtime/base/heap.hpp"

namespace boustro::runtime {

struct Transition {
  u32 row = 0;  // of the next state, or 0 if it is not known yet
  u32 output = 0;
};

struct KnownPass {
  u32 start = 0;  // a row, or 0 if the pass has not run
  u32 first_cell =
      0;          // in `rows`, where `row` holds the key of each kind of cell that it has put out
  u32 cells = 0;  // how many kinds those are
};

// A *key* is a list of numbers: a tag that tells the pass and the kind of key, and then its gates.
struct BimachineCache {
  Growing<Transition> rows;  // the entry before a row holds the place of its key
  Growing<u32> keys;         // each after its value and its length
  Growing<u32> slots;        // a hash table of places in `keys`
  Growing<KnownPass> passes;
  size_t key_count;
  size_t uncached_steps;

  // Work space: for a step, for a block of cells, and for the states between blocks.
  Growing<u64> bits;
  Growing<u32> lists;
  Growing<u32> cells;
  Growing<size_t> checkpoints;
  Growing<u32> saved;
  // The states in which a stream goes on, and their next version.
  Growing<u32> resumed;
  Growing<u32> to_resume;

  size_t bytes() const {
    return sizeof(Transition) * rows.size + sizeof(u32) * (keys.size + slots.size);
  }
  Span<u32> key_at(u32 place) const { return {keys.data + place, keys.data[place - 1]}; }
  u32& value_at(u32 place) const { return keys.data[place - 2]; }

  void clear() {
    rows.size = keys.size = key_count = uncached_steps = 0;
    std::fill_n(slots.data, slots.size, 0);
    std::fill_n(passes.data, passes.size, KnownPass());
  }

  // The place of a key, or 0.
  u32 find(Span<u32> key) const { return slots.size == 0 ? 0 : slot_of(key); }

  u32 add(Span<u32> key, u32 value) {
    if (2 * (key_count + 1) > slots.size) {
      grow_slots();
    }
    u32* const entry = keys.extend(2 + key.size);
    entry[0] = value;
    entry[1] = static_cast<u32>(key.size);
    std::copy(key.begin(), key.end(), entry + 2);
    ++key_count;
    return slot_of(key) = static_cast<u32>(keys.size - key.size);
  }

  // Adds unknown transitions, and returns the first.
  u32 add_entries(size_t count) {
    std::fill_n(rows.extend(count), count, Transition());
    return static_cast<u32>(rows.size - count);
  }

  u32& slot_of(Span<u32> key) const {
    for (size_t at = hash_words(key.data, key.size);; ++at) {
      u32& slot = slots.data[at & (slots.size - 1)];
      if (slot == 0 ||
          std::equal(key.begin(), key.end(), key_at(slot).begin(), key_at(slot).end())) {
        return slot;
      }
    }
  }

  void grow_slots() {
    slots.extend(std::max<size_t>(slots.size, 64));
    std::fill_n(slots.data, slots.size, 0);
    for (u32 place = 2; place < keys.size; place += 2 + keys.data[place - 1]) {
      slot_of(key_at(place)) = place;
    }
  }
};

inline void free_cache(BimachineCache* cache) {
  if (cache != nullptr) {
    void* const arrays[] = {cache->rows.data,    cache->keys.data,        cache->slots.data,
                            cache->passes.data,  cache->bits.data,        cache->lists.data,
                            cache->cells.data,   cache->checkpoints.data, cache->saved.data,
                            cache->resumed.data, cache->to_resume.data};
    for (void* const array : arrays) {
      std::free(array);
    }
  }
  std::free(cache);
}

// Makes an array this long, with zeros for its new items.
template <class T>
void pad_to(Growing<T>& items, size_t size) {
  if (const size_t more = size - smaller(size, items.size); more > 0) {
    std::fill_n(items.extend(more), more, T());
  }
}

}  // namespace boustro::runtime
