#include "driver/ladder.hpp"

#include <mutex>
#include <new>

#include "plan/cost_model.hpp"

namespace boustro {

Ladder::Ladder(const Compilation& compilation, Call call, ForkSafeMutex& mutex)
    : compilation_(compilation), call_(call), mutex_(mutex) {
  if (has_first_rung(compilation.forms())) {
    first_ = compilation.verdict_kernels(call, Rung::first);
    price_ = cost::of_top_rung(*compilation.forms().rules());
  } else {
    built_ = compilation.verdict_kernels(call);
    top_ = built_.get();
  }
}

const runtime::VerdictKernels& Ladder::top() {
  if (top_ == nullptr) {
    const std::lock_guard lock(mutex_);
    climb();
  }
  return *top_;
}

Ladder::Clock::duration Ladder::charge(Clock::time_point start) {
  const Clock::duration time = Clock::now() - start;
  spent_ += time.count();
  return time;
}

bool Ladder::should_stay(std::size_t bytes, Clock::duration pace) {
  if (Clock::duration(spent_) + cost::of_first_rung(bytes, pace) < price_) {
    return true;
  }
  const std::unique_lock lock(mutex_, std::try_to_lock);
  if (lock) {
    climb();
  }
  return !lock;
}

std::size_t Ladder::next_piece(std::string_view text, Clock::duration pace) {
  if (top_ != nullptr || text.empty() || !should_stay(text.size(), pace)) {
    return 0;
  }
  return text.size() <= longest_piece ? text.size() : text.rfind('\n', longest_piece) + 1;
}

// A recognizer that has answered must go on, so the first rung stays if the top does not fit.
void Ladder::climb() {
  if (top_ != nullptr) {
    return;
  }
  try {
    built_ = compilation_.verdict_kernels(call_);
    top_ = built_.get();
  } catch (const LimitError&) {
    top_ = first_.get();
  } catch (const std::bad_alloc&) {
    top_ = first_.get();
  }
}

}  // namespace boustro
