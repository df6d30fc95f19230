// Bounds the time of a call, in two ways: its caller may cancel it, and a pass whose work can grow
// much faster than its memory is charged for that work.
//
// Both belong to the calling thread, so the innermost loops need no argument for them.
#pragma once

#include "boustro/cancel.hpp"
#include "support/limits.hpp"

namespace boustro {

// While it lives, `check_cancel` on this thread heeds this handle, or none if that is empty.
class CancelScope {
 public:
  explicit CancelScope(const Cancel& cancel);
  CancelScope(const CancelScope&) = delete;
  CancelScope& operator=(const CancelScope&) = delete;
  ~CancelScope();

 private:
  const Cancel* outer_;
};

// It is no Error, so that no pass takes it for a fault of the source. The library then throws
// Cancelled.
struct Interruption {};

// Throws Interruption on request. It is cheap, and every Allowance calls it.
void check_cancel();

// While it lives, `spend` on this thread counts towards the budget's limit on work. That is a step
// for each byte of its memory, where a step is some nanoseconds. It counts for an
// enclosing meter too.
class WorkMeter {
 public:
  // `stage` is a literal, as for an Allowance.
  WorkMeter(const Budget& budget, const char* stage);
  WorkMeter(std::size_t limit, const char* stage);
  WorkMeter(const WorkMeter&) = delete;
  WorkMeter& operator=(const WorkMeter&) = delete;
  ~WorkMeter();

  std::size_t spent() const { return spent_; }

 private:
  friend void spend(std::size_t steps);

  WorkMeter* outer_;
  const char* stage_;
  std::size_t limit_;
  std::size_t most_;  // less, if an enclosing meter has less left
  std::size_t spent_ = 0;
};

// Throws LimitError past the limit, and checks for cancelling.
void spend(std::size_t steps);

}  // namespace boustro
