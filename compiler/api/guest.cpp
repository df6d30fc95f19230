// The library is a guest in its process, which may exit or fork while another thread is in a call.
// The linker sends two kinds of call here, from our code and from LLVM's alike.
#include <cstdint>

#include "support/fork.hpp"

using boustro::ForkBarrier;

// NOLINTBEGIN(bugprone-reserved-identifier, readability-identifier-naming): the linker's names
extern "C" {

// No static object is ever destroyed, so calls work during and after `exit`. The library is never
// unloaded either.
int __wrap___cxa_atexit(void (* /*destructor*/)(void*), void* /*object*/, void* /*library*/) {
  return 0;
}

// No `fork` comes while a function's static object is half made.
int __real___cxa_guard_acquire(std::int64_t* guard);
void __real___cxa_guard_release(std::int64_t* guard);
void __real___cxa_guard_abort(std::int64_t* guard);

int __wrap___cxa_guard_acquire(std::int64_t* guard) {
  ForkBarrier::raise();
  const int is_first = __real___cxa_guard_acquire(guard);
  if (is_first == 0) {
    ForkBarrier::lower();
  }
  return is_first;
}

void __wrap___cxa_guard_release(std::int64_t* guard) {
  __real___cxa_guard_release(guard);
  ForkBarrier::lower();
}

void __wrap___cxa_guard_abort(std::int64_t* guard) {
  __real___cxa_guard_abort(guard);
  ForkBarrier::lower();
}

}  // extern "C"
// NOLINTEND(bugprone-reserved-identifier, readability-identifier-naming)
