// The owner of a cursor and of the memory behind it.
#pragma once

#include "runtime/calls/simulate.hpp"

namespace boustro::runtime {

// How many words the cursor's set of bits has.
template <class PlanRef>
size_t set_words([[maybe_unused]] PlanRef plan) {
  if constexpr (may_use<PlanRef, Part::bits>) {
    return uses(*plan, Part::bits) ? plan->bits->start.size : 0;
  }
  return 0;
}

// Small scratch space stays inside the object.
template <class PlanRef>
class Scratch {
 public:
  explicit Scratch(PlanRef plan) : plan_(plan), heap_(heap_words(plan)) {
    cursor_.set = heap_.data() != nullptr ? heap_.data() : local_;
  }
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;
  ~Scratch() {
    if constexpr (may_use<PlanRef, Part::sparse>) {
      shelve_caches(plan_, cursor_);
    }
    if constexpr (may_use<PlanRef, Part::lazy>) {
      std::free(host(plan_).shelf->put(cursor_.cache));
    }
    if constexpr (may_use<PlanRef, Part::bimachine>) {
      if (uses(*plan_, Part::bimachine)) {
        shelve_bimachine(plan_, cursor_);
      }
    }
    std::free(cursor_.word.data);
  }

  Cursor& cursor() { return cursor_; }
  // Whether a cursor for this plan takes no memory that could be denied.
  static bool is_local(PlanRef plan) { return heap_words(plan) == 0; }

 private:
  static constexpr size_t local_words = 256;

  static size_t heap_words([[maybe_unused]] PlanRef plan) {
    if constexpr (may_use<PlanRef, Part::bits>) {
      const size_t words = uses(*plan, Part::bits) ? scratch_words(*plan->bits, plan->block) : 0;
      return words > local_words ? words : 0;
    }
    return 0;
  }
  PlanRef plan_;
  Zeros<u64> heap_;
  Cursor cursor_;
  u64 local_[local_words];
};

}  // namespace boustro::runtime
