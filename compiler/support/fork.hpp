// Keeps the library usable in the child of a `fork`, where only the forking thread lives on.
// Whatever another thread had locked or half made would stay so for ever.
#pragma once

#include <atomic>

namespace boustro {

// While one lives in any thread, `fork` waits. It is for short work on what the whole process
// shares. A thread may hold several.
class ForkBarrier {
 public:
  ForkBarrier() { raise(); }
  ForkBarrier(const ForkBarrier&) = delete;
  ForkBarrier& operator=(const ForkBarrier&) = delete;
  ~ForkBarrier() { lower(); }

  static void raise();
  static void lower();
  // Whether this thread holds one.
  static bool is_up();
};

// For long work, which a child can start afresh. It counts as free if its holder is in another
// process, and the wait for it can be cancelled.
class ForkSafeMutex {
 public:
  void lock();
  bool try_lock();
  void unlock() { holder_ = 0; }

 private:
  std::atomic<int> holder_ = 0;  // a process
};

}  // namespace boustro
