// Keeps an engine's caches from one call to the next, so that a call on a short word needs no
// set-up. A thread takes a cache by an atomic exchange, and then owns it until it puts it back.
#pragma once

#include "runtime/base/span.hpp"

namespace boustro::runtime {

struct Shelf {
  static constexpr size_t size = 4;
  void** slots = nullptr;

  // Takes a cache that an earlier call has left, or gives null.
  template <class Cache>
  Cache* take() const {
    void* cache = nullptr;
    for (size_t at = 0; at < size && cache == nullptr; ++at) {
      cache = __atomic_exchange_n(slots + at, nullptr, __ATOMIC_ACQUIRE);
    }
    return static_cast<Cache*>(cache);
  }

  // Returns a cache for which there is no room, or null.
  template <class Cache>
  Cache* put(Cache* returned) const {
    void* cache = returned;
    for (size_t at = 0; at < size && cache != nullptr; ++at) {
      cache = __atomic_exchange_n(slots + at, cache, __ATOMIC_ACQ_REL);
    }
    return static_cast<Cache*>(cache);
  }
};

}  // namespace boustro::runtime
