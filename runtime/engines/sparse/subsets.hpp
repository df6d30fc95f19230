// The subset construction, carried out as the text asks for it and kept in a bounded cache.
//
// A subset is a sorted list of *items*: a live state, with the rule that its path belongs to. Each
// subset has a row, which holds the next row for each class of bytes once that is known.
#pragma once

#include <algorithm>
#include <utility>

#include "runtime/base/heap.hpp"
#include "runtime/engines/sparse/record.hpp"
#include "runtime/kernels/byte_set.hpp"

namespace boustro::runtime {

// The first row is the start. The second stands for any subset that is not yet known: every entry
// leads there at first, and only a line end leads out.
struct SubsetCache {
  Growing<u32> rows;
  Growing<u64> items;
  Growing<u32> slots;  // a hash table of rows plus 1
  Growing<u64> work;   // the subset that is being made
  // Rules that are certain of the word being read, and have left its subset. Some may repeat.
  Growing<u64> found;
  Credit savings = 0;  // for the filter, which may spend a multiple of what misses have cost

  void release() const {
    std::free(rows.data);
    std::free(items.data);
    std::free(slots.data);
    std::free(work.data);
    std::free(found.data);
  }
};

struct SubsetCaches {
  SubsetCache first_rule;
  SubsetCache all_rules;
  SubsetCache rest;  // for the rules that the filter leaves
};

inline SubsetCaches* new_caches() {
  auto* const caches = zeroed<SubsetCaches>();
  // About what the first misses would cost.
  caches->first_rule.savings = 5'000'000;
  return caches;
}

inline void free_caches(SubsetCaches* caches) {
  if (caches != nullptr) {
    caches->first_rule.release();
    caches->all_rules.release();
    caches->rest.release();
  }
  std::free(caches);
}

class Subsets {
 public:
  static constexpr size_t most_live_rows = 9;

  // `on_miss` is as Host::poll.
  Subsets(const Sparse& sparse, SubsetCache& cache, bool keeps_all, void (*on_miss)() = nullptr)
      : sparse_(sparse), cache_(cache), keeps_all_(keeps_all), on_miss_(on_miss) {
    if (cache_.rows.size == 0) {
      add_start();
    }
  }

  const Sparse& record() const { return sparse_; }
  u32 unknown() const { return static_cast<u32>(width()); }
  // The next call of `follow` or `trim` may move what these two point to.
  const u32* rows() const { return cache_.rows.data; }
  Span<u64> items(u32 row) const { return items_in(cache_, row); }

  // The first rule of the subset that holds if the word ends here, or 0.
  u32 rule(u32 row) const { return facts(cache_, row)[first_rule]; }

  bool holds(u32 row) const { return rule(row) != 0 || cache_.found.size > 0; }
  // Whether no further byte can change that.
  bool is_decided(u32 row) const { return facts(cache_, row)[decided] != 0; }

  u32 follow(u32 row, u8 byte) {
    row = keeps_all_ ? set_certain_aside(row) : row;
    const size_t entry = size_t{row} + sparse_.column_of[byte];
    if (rows()[entry] == unknown()) {
      const u32 next = make_successor(row, byte);
      cache_.rows.data[entry] = next;
    }
    return rows()[entry];
  }

  // Empties a cache that is full, or that the system will not let grow. The rows that are in use
  // get new numbers.
  void trim(u32* live_rows, size_t count) {
    if (cache_.rows.size * sizeof(u32) + cache_.items.size * sizeof(u64) > sparse_.cache_bytes ||
        !make_room()) {
      rebuild(live_rows, count);
    }
  }

  // Visits the rules that hold if the word ends here, in order.
  template <class Visit>
  void for_each_rule(u32 row, Visit visit) const {
    Growing<u64>& rules = cache_.work;
    rules.size = 0;
    rules.append(cache_.found.data, cache_.found.size);
    for (const u64 item : items(row)) {
      if (may_end(item)) {
        *rules.extend(1) = rule_of(item);
      }
    }
    remove_repeats(rules);
    std::for_each(rules.data, rules.data + rules.size,
                  [&](u64 rule) { visit(static_cast<u32>(rule)); });
  }

 private:
  // After the columns of a row, and the one for the line end.
  enum Fact { first_item, item_count, first_rule, decided, fact_count };
  // Stands for every state that accepts whatever follows.
  static constexpr u32 certain_state = ~u32{0};

  static u32 state_of(u64 item) { return static_cast<u32>(item); }
  static u32 rule_of(u64 item) { return static_cast<u32>(item >> 32); }
  static bool is_certain(u64 item) { return state_of(item) == certain_state; }
  size_t width() const { return size_t{sparse_.classes} + 1 + fact_count; }

  const u32* facts(const SubsetCache& cache, u32 row) const {
    return cache.rows.data + row + sparse_.classes + 1;
  }

  Span<u64> items_in(const SubsetCache& cache, u32 row) const {
    return {cache.items.data + facts(cache, row)[first_item], facts(cache, row)[item_count]};
  }

  void add_item(u32 state, u32 inherited_rule) {
    const Nfa& nfa = sparse_.nfa;
    const u32 own_rule = nfa.rules.empty() ? 1 : nfa.rules[state];
    const u64 rule = u64{own_rule != 0 ? own_rule : inherited_rule} << 32;
    *cache_.work.extend(1) = rule | (nfa.ending(state) == Ending::certain ? certain_state : state);
    if (nfa.ending(state) == Ending::before_tail) {
      *cache_.work.extend(1) = rule | nfa.tail;
    }
  }

  bool may_end(u64 item) const {
    return is_certain(item) || sparse_.nfa.ending(state_of(item)) != Ending::none;
  }

  static void remove_repeats(Growing<u64>& rules) {
    std::sort(rules.data, rules.data + rules.size);
    rules.size = static_cast<size_t>(std::unique(rules.data, rules.data + rules.size) - rules.data);
  }

  // Subsets that kept every certain rule would grow with the word. So the run goes on from the row
  // without them. This row never learns its moves, and so brings every run here.
  [[gnu::noinline]] u32 set_certain_aside(u32 row) {
    constexpr std::ptrdiff_t most_certain = 8;
    const Span<u64> subset = items(row);
    if (std::count_if(subset.begin(), subset.end(), is_certain) <= most_certain) {
      return row;
    }
    Growing<u64>& found = cache_.found;
    if (found.size + subset.size > found.capacity) {
      remove_repeats(found);
      found.require_room(found.size + subset.size);
    }
    cache_.work.size = 0;
    for (const u64 item : subset) {
      if (is_certain(item)) {
        *found.extend(1) = rule_of(item);
      } else {
        *cache_.work.extend(1) = item;
      }
    }
    return intern({cache_.work.data, cache_.work.size});
  }

  // For the next subset, if that is no larger than those so far.
  bool make_room() {
    return cache_.rows.make_room(width()) && cache_.items.make_room(cache_.work.capacity) &&
           (!needs_slots() || cache_.slots.make_room(cache_.slots.size));
  }

  bool needs_slots() const { return 2 * cache_.rows.size >= cache_.slots.size * width(); }

  void add_start() {
    cache_.rows.require_room(2 * width());
    cache_.work.size = 0;
    for (const u32 state : sparse_.starts) {
      add_item(state, 0);
    }
    intern(tidy_work());
    add_row({});
  }

  [[gnu::noinline]] u32 make_successor(u32 row, u8 byte) {
    if (on_miss_ != nullptr) {
      on_miss_();
    }
    const Nfa& nfa = sparse_.nfa;
    const u8* entries = nfa.sets.data + (nfa.sets.empty() ? 0 : byte_set_entry(byte));
    const u8 bit = byte_set_bit(byte);
    cache_.work.size = 0;
    for (const u64 item : items(row)) {
      if (is_certain(item)) {
        *cache_.work.extend(1) = item;
        continue;
      }
      for (const Arc& arc : nfa.arcs_from(state_of(item))) {
        if ((entries[arc.set] & bit) != 0) {
          add_item(arc.target, rule_of(item));
        }
      }
    }
    cache_.savings += 300 + 20 * static_cast<Credit>(items(row).size);
    return intern(tidy_work());
  }

  // Of the copies of a counted gap that are live, only the one with the most room left matters.
  bool covers(u64 kept, u64 next) const {
    return kept == next ||
           (!sparse_.strongest.empty() && !is_certain(next) && rule_of(kept) == rule_of(next) &&
            sparse_.strongest[state_of(next)] <= state_of(kept));
  }

  // Sorts by rule. Once a rule is certain, its other paths and those of later rules do not matter.
  Span<u64> tidy_work() {
    u64* const first = cache_.work.data;
    std::sort(first, first + cache_.work.size);
    u64* end = std::unique(first, first + cache_.work.size,
                           [&](u64 kept, u64 next) { return covers(kept, next); });
    const u64* const certain = keeps_all_ ? end : std::find_if(first, end, is_certain);
    if (certain != end) {
      const u64 item = *certain;
      end = std::lower_bound(first, end, rule_of(item) == 1 ? 0 : u64{rule_of(item)} << 32);
      *end++ = item;
    }
    return {first, static_cast<size_t>(end - first)};
  }

  // The slot of the subset, or the free one that it would take.
  u32& slot_of(Span<u64> subset) {
    const size_t last = cache_.slots.size - 1;
    for (size_t at = hash_words(subset.data, subset.size);; ++at) {
      u32& slot = cache_.slots.data[at & last];
      if (slot == 0 || std::equal(subset.begin(), subset.end(), items(slot - 1).begin(),
                                  items(slot - 1).end())) {
        return slot;
      }
    }
  }

  void grow_slots() {
    cache_.slots.extend(std::max<size_t>(cache_.slots.size, 64));
    std::memset(cache_.slots.data, 0, cache_.slots.size * sizeof(u32));
    for (u32 row = 0; row < cache_.rows.size; row += static_cast<u32>(width())) {
      if (row != unknown()) {
        slot_of(items(row)) = row + 1;
      }
    }
  }

  u32 intern(Span<u64> subset) {
    // Nothing may fail once the subset has a slot.
    cache_.rows.require_room(width());
    cache_.items.require_room(subset.size);
    if (needs_slots()) {
      grow_slots();
    }
    u32& slot = slot_of(subset);
    if (slot == 0) {
      slot = static_cast<u32>(cache_.rows.size) + 1;
      add_row(subset);
    }
    return slot - 1;
  }

  void add_row(Span<u64> subset) {
    u32* const row = cache_.rows.extend(width());
    std::fill_n(row, sparse_.classes, unknown());
    row[sparse_.classes] = 0;
    u32* const own_facts = row + sparse_.classes + 1;
    own_facts[first_item] = static_cast<u32>(cache_.items.size);
    own_facts[item_count] = static_cast<u32>(subset.size);
    own_facts[decided] = std::all_of(subset.begin(), subset.end(), is_certain) ? 1 : 0;
    const u64* const first =
        std::find_if(subset.begin(), subset.end(), [&](u64 item) { return may_end(item); });
    own_facts[first_rule] = first != subset.end() ? rule_of(*first) : 0;
    if (own_facts[decided] != 0) {
      std::fill_n(row, sparse_.classes, static_cast<u32>(row - cache_.rows.data));
    }
    cache_.items.append(subset.data, subset.size);
  }

  // The old rows go first, so that there is memory for the new ones.
  [[gnu::noinline]] void rebuild(u32* live_rows, size_t count) {
    Span<u64> live[most_live_rows];
    std::transform(live_rows, live_rows + count, live, [&](u32 row) { return items(row); });
    struct OldItems {
      u64* data;
      ~OldItems() { std::free(data); }
    } const old = {std::exchange(cache_.items, {}).data};
    const Growing<u64> found = std::exchange(cache_.found, {});
    cache_.release();
    cache_ = {{}, {}, {}, {}, found, cache_.savings};
    add_start();
    for (size_t at = 0; at < count; ++at) {
      live_rows[at] = live_rows[at] == unknown() ? unknown() : intern(live[at]);
    }
  }

  const Sparse& sparse_;
  SubsetCache& cache_;
  bool keeps_all_;
  void (*on_miss_)();
};

}  // namespace boustro::runtime
