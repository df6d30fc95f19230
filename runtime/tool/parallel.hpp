// Spreads work on one window of input over threads.
#pragma once

#include <sched.h>

#include <algorithm>
#include <exception>
#include <functional>
#include <memory>
#include <thread>
#include <vector>

#include "runtime/tool/kernels.hpp"

namespace boustro::runtime {

inline size_t usable_cores() {
#ifdef CPU_COUNT
  cpu_set_t cores;
  if (sched_getaffinity(0, sizeof cores, &cores) == 0) {
    return static_cast<size_t>(CPU_COUNT(&cores));
  }
#endif
  return std::max(std::thread::hardware_concurrency(), 1U);
}

// Each thread has a cursor of its own, whose cache lasts from one window to the next.
class Workers {
 public:
  Workers(const Tables* tables, size_t most_threads)
      : tables_(tables), most_(most_threads == 0 ? usable_cores() : most_threads) {}

  // A thread takes some tens of microseconds to start, which a smaller share would not repay.
  size_t count_for(size_t bytes) const { return std::clamp<size_t>(bytes >> 20, 1, most_); }

  Cursor& cursor(size_t worker) {
    while (spaces_.size() <= worker) {
      spaces_.push_back(std::make_unique<Workspace>(tables_, true));
    }
    return spaces_[worker]->cursor();
  }

  // Calls job(0) to job(count - 1) at once, and throws the first one's exception.
  void run(size_t count, const std::function<void(size_t)>& job) {
    cursor(count - 1);
    std::vector<std::exception_ptr> errors(count);
    const auto guarded = [&](size_t worker) {
      try {
        job(worker);
      } catch (...) {
        errors[worker] = std::current_exception();
      }
    };
    std::vector<std::thread> threads;
    threads.reserve(count);
    for (size_t worker = 1; worker < count; ++worker) {
      try {
        threads.emplace_back(guarded, worker);
      } catch (const std::system_error&) {
        // The system allows no more threads.
        guarded(worker);
      }
    }
    guarded(0);
    for (std::thread& thread : threads) {
      thread.join();
    }
    for (const std::exception_ptr& error : errors) {
      if (error) {
        std::rethrow_exception(error);
      }
    }
  }

 private:
  const Tables* tables_;
  size_t most_;
  std::vector<std::unique_ptr<Workspace>> spaces_;
};

}  // namespace boustro::runtime
