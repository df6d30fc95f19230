#include "support/work.hpp"

#include <algorithm>
#include <ctime>
#include <utility>

#include "support/fork.hpp"

namespace boustro {
namespace {

thread_local const Cancel* current_cancel = nullptr;
thread_local std::int64_t next_poll = 0;  // in milliseconds
thread_local WorkMeter* current_meter = nullptr;

std::int64_t milliseconds() {
  timespec now = {};
  clock_gettime(CLOCK_MONOTONIC_COARSE, &now);
  return now.tv_sec * 1000 + now.tv_nsec / 1'000'000;
}

}  // namespace

CancelScope::CancelScope(const Cancel& cancel)
    : outer_(std::exchange(current_cancel, cancel ? &cancel : nullptr)) {
  next_poll = 0;
}

CancelScope::~CancelScope() {
  current_cancel = outer_;
}

void check_cancel() {
  constexpr std::int64_t interval = 20;
  // A handle's function may wait for a thread that is waiting to fork.
  if (current_cancel == nullptr || milliseconds() < next_poll || ForkBarrier::is_up()) {
    return;
  }
  if (current_cancel->is_requested()) {
    throw Interruption();
  }
  next_poll = milliseconds() + interval;
}

// A small memory limit still allows what takes a fraction of a second.
WorkMeter::WorkMeter(const Budget& budget, const char* stage)
    : WorkMeter(std::max(budget.limit(), std::size_t{32} << 20), stage) {}

WorkMeter::WorkMeter(std::size_t limit, const char* stage)
    : outer_(std::exchange(current_meter, this)),
      stage_(stage),
      limit_(limit),
      most_(outer_ == nullptr
                ? limit
                : std::min(limit, outer_->most_ - std::min(outer_->most_, outer_->spent_))) {}

WorkMeter::~WorkMeter() {
  current_meter = outer_;
  if (outer_ != nullptr) {
    outer_->spent_ += spent_;
  }
}

void spend(std::size_t steps) {
  check_cancel();
  WorkMeter* const meter = current_meter;
  if (meter == nullptr) {
    return;
  }
  meter->spent_ += steps;
  if (meter->spent_ > meter->most_) {
    throw LimitError(std::string(meter->stage_) + " takes more than the limit of " +
                     std::to_string(meter->limit_) +
                     " steps; --max-memory raises it, by one for each byte");
  }
}

}  // namespace boustro
