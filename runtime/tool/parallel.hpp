// Spreads pieces of input over threads, and takes their results in order.
//
// The threads last as long as the command, and each takes the next piece when it is free. So a slow
// core delays nobody, and no thread waits at the end of a window of input.
#pragma once

#include <sched.h>

#include <algorithm>
#include <condition_variable>
#include <deque>
#include <exception>
#include <functional>
#include <memory>
#include <mutex>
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

// The calling thread works too. Each thread has a cursor of its own, whose cache lasts.
class Workers {
 public:
  // Handing over takes some microseconds, which a smaller piece would not repay.
  static constexpr size_t piece = size_t{1} << 20;

  Workers(const Instance* plan, size_t most_threads)
      : plan_(plan), most_(most_threads == 0 ? usable_cores() : most_threads) {}
  Workers(const Workers&) = delete;
  Workers& operator=(const Workers&) = delete;

  ~Workers() {
    abandon();
    std::unique_lock lock(mutex_);
    is_closing_ = true;
    lock.unlock();
    has_work_.notify_all();
    for (std::thread& thread : threads_) {
      thread.join();
    }
  }

  // How many threads this much input is worth.
  size_t count_for(size_t bytes) const { return std::clamp<size_t>(bytes / piece, 1, most_); }

  // Starts threads until there are that many.
  void expect(size_t bytes) {
    try {
      while (threads_.size() + 1 < count_for(bytes)) {
        threads_.emplace_back([this] { serve(); });
      }
    } catch (const std::system_error&) {
      // The system allows no more threads.
      most_ = threads_.size() + 1;
    }
  }

  // `work` may run on any thread. `finish` then runs on this one, in the order of the calls.
  void submit(std::function<void(Cursor&)> work, std::function<void()> finish) {
    std::unique_lock lock(mutex_);
    jobs_.push_back({std::move(work), std::move(finish), nullptr, false});
    lock.unlock();
    has_work_.notify_one();
    // The results that wait take memory, so the threads get only a little ahead.
    finish_until(8 * threads_.size());
  }

  void drain() { finish_until(0); }

  // Drops the jobs, and waits for those that have begun.
  void abandon() {
    std::unique_lock lock(mutex_);
    jobs_.resize(begun_);
    has_result_.wait(lock, [&] {
      return std::all_of(jobs_.begin(), jobs_.end(), [](const Job& job) { return job.is_done; });
    });
    jobs_.clear();
    begun_ = 0;
  }

  // The cursor of the calling thread. Each worker has another.
  Cursor& cursor() { return cursor_in(space_); }

 private:
  struct Job {
    std::function<void(Cursor&)> work;
    std::function<void()> finish;
    std::exception_ptr error;
    bool is_done = false;
  };

  Cursor& cursor_in(std::unique_ptr<Workspace>& space) const {
    if (!space) {
      space = std::make_unique<Workspace>(plan_);
    }
    return space->cursor();
  }

  // The lock is held before and after.
  void work_on_next(std::unique_lock<std::mutex>& lock, std::unique_ptr<Workspace>& space) {
    Job& job = jobs_[begun_++];
    lock.unlock();
    try {
      job.work(cursor_in(space));
    } catch (...) {
      job.error = std::current_exception();
    }
    lock.lock();
    job.is_done = true;
    has_result_.notify_one();
  }

  void serve() {
    std::unique_ptr<Workspace> space;
    for (std::unique_lock lock(mutex_); !is_closing_;) {
      if (begun_ < jobs_.size()) {
        work_on_next(lock, space);
      } else {
        has_work_.wait(lock);
      }
    }
  }

  void finish_until(size_t most_left) {
    for (std::unique_lock lock(mutex_); !jobs_.empty();) {
      if (jobs_.front().is_done) {
        finish_first(lock);
        lock.lock();
      } else if (jobs_.size() <= most_left) {
        return;
      } else if (begun_ < jobs_.size()) {
        work_on_next(lock, space_);
      } else {
        has_result_.wait(lock);
      }
    }
  }

  // Releases the lock. After a failure no job is left that could outlive its input.
  void finish_first(std::unique_lock<std::mutex>& lock) {
    const Job job = std::move(jobs_.front());
    jobs_.pop_front();
    --begun_;
    lock.unlock();
    try {
      if (job.error) {
        std::rethrow_exception(job.error);
      }
      job.finish();
    } catch (...) {
      abandon();
      throw;
    }
  }

  const Instance* plan_;
  size_t most_;
  std::unique_ptr<Workspace> space_;
  std::mutex mutex_;
  std::condition_variable has_work_;
  std::condition_variable has_result_;
  std::deque<Job> jobs_;
  size_t begun_ = 0;  // how many of them
  bool is_closing_ = false;
  std::vector<std::thread> threads_;
};

}  // namespace boustro::runtime
