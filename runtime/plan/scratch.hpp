// The layout of the scratch space behind a cursor, and its owner.
#pragma once

#include "runtime/plan/cursor.hpp"

namespace boustro::runtime {

// Two sets of states, one for each saved search, and a list of states.
constexpr size_t closure_work_words(const Bits& bits) {
  return (2 + most_saved_searches) * bits.closure.words + bits.closure.states;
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

// Owns a cursor's memory. Small scratch space stays inside the object.
template <class Plan>
class Scratch {
 public:
  explicit Scratch(Plan plan)
      : plan_(plan), heap_(scratch_words(*plan) > local_words ? scratch_words(*plan) : 0) {
    cursor_.table = heap_.data() != nullptr ? heap_.data() : local_;
  }
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;
  ~Scratch() {
    if constexpr (may_use<Plan, Part::sparse>) {
      shelve_caches(plan_, cursor_);
    }
    if constexpr (may_use<Plan, Part::lazy>) {
      std::free(plan_->shelf.put(cursor_.cache));
    }
    std::free(cursor_.word.data);
  }

  Cursor& cursor() { return cursor_; }
  const Cursor& cursor() const { return cursor_; }

 private:
  static constexpr size_t local_words = 256;
  Plan plan_;
  Zeros<u64> heap_;
  Cursor cursor_;
  u64 local_[local_words];
};

}  // namespace boustro::runtime
