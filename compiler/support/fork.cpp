#include "support/fork.hpp"

#include <pthread.h>
#include <unistd.h>

#include "support/work.hpp"

namespace boustro {
namespace {

// A waiting `fork` goes before new barriers, or busy threads could keep it out for ever.
constexpr pthread_rwlock_t unlocked = PTHREAD_RWLOCK_WRITER_NONRECURSIVE_INITIALIZER_NP;
pthread_rwlock_t gate = unlocked;
thread_local int barriers = 0;

[[gnu::constructor]] void watch_forks() {
  pthread_atfork([] { pthread_rwlock_wrlock(&gate); }, [] { pthread_rwlock_unlock(&gate); },
                 [] { gate = unlocked; });
}

}  // namespace

void ForkBarrier::raise() {
  if (barriers++ == 0) {
    pthread_rwlock_rdlock(&gate);
  }
}

void ForkBarrier::lower() {
  if (--barriers == 0) {
    pthread_rwlock_unlock(&gate);
  }
}

bool ForkBarrier::is_up() {
  return barriers > 0;
}

bool ForkSafeMutex::try_lock() {
  const int process = getpid();
  return holder_.exchange(process) != process;
}

void ForkSafeMutex::lock() {
  constexpr useconds_t pause = 200;
  while (!try_lock()) {
    check_cancel();
    usleep(pause);
  }
}

}  // namespace boustro
