// An *instance* is a plan in a process: with the instruction level, and the caches that its calls
// leave for each other.
//
// Kernels take a `PlanRef`, which is anything that points to a plan and has a `host`. In generated
// code it names a constant, so the compiler specialises each kernel to the automaton.
#pragma once

#include <type_traits>

#include "runtime/base/isa.hpp"
#include "runtime/plan/plan.hpp"

namespace boustro::runtime {

struct BimachineCache;

// Keeps an engine's caches from one call to the next, so that a call on a short word needs no
// set-up. A thread takes a cache by an atomic exchange, and then owns it until it puts it back.
struct Shelf {
  void* slots[2][4];

  // The bimachine may stand behind another engine, so its caches have a row of their own.
  template <class Cache>
  static constexpr size_t row = std::is_same_v<Cache, BimachineCache> ? 1 : 0;

  // Takes a cache that an earlier call has left, or gives null.
  template <class Cache>
  Cache* take() {
    for (void*& slot : slots[row<Cache>]) {
      if (void* const cache = __atomic_exchange_n(&slot, nullptr, __ATOMIC_ACQUIRE)) {
        return static_cast<Cache*>(cache);
      }
    }
    return nullptr;
  }

  // Returns a cache for which there is no room, or null.
  template <class Cache>
  Cache* put(Cache* returned) {
    void* cache = returned;
    for (void*& slot : slots[row<Cache>]) {
      cache = cache == nullptr ? nullptr : __atomic_exchange_n(&slot, cache, __ATOMIC_ACQ_REL);
    }
    return static_cast<Cache*>(cache);
  }
};

struct FilterJob;
class TableStreams;
class WordSearch;

struct Host {
  Isa isa = Isa::detect;
  Shelf* shelf = nullptr;
  // Specialising the filter gains nothing, so JIT code calls the copy that this process has.
  bool (*filter)(const Filter&, Isa, FilterJob&) = nullptr;
  // If not null, the machine engine calls this instead of searching a table.
  const WordSearch* search = nullptr;
  // Null in generated code. Both may throw: the first to cancel a long call, the second always.
  void (*poll)() = nullptr;
  void (*out_of_memory)() = nullptr;
  // Null there too. A long stream of the bimachine asks it for tables.
  const TableStreams* tables = nullptr;
};

struct Instance : Plan {
  Host host;
};

inline const Host& host(const Instance* instance) {
  return instance->host;
}

// The PlanRef of generated code.
template <const Plan& plan>
struct Constant {
  static inline Shelf shelf = {};

  constexpr const Plan* operator->() const { return &plan; }
  constexpr const Plan& operator*() const { return plan; }
  friend Host host(Constant /*self*/) { return {Isa::detect, &shelf}; }
};

// Every loop that may run for long calls this now and then, where its caches are consistent.
template <class PlanRef>
[[gnu::always_inline]] inline void poll(PlanRef plan) {
  if (void (*const call)() = host(plan).poll) {
    call();
  }
}

// Generated code sets this for the parts that it lacks.
template <Part part>
inline constexpr bool is_left_out = false;

// A call into an optional part stands under `if constexpr (may_use<PlanRef, part>)`, where the
// compiler never looks for a function that was left out.
template <class PlanRef, Part part>
inline constexpr bool may_use = !is_left_out<part>;

template <const Plan& plan, Part part>
inline constexpr bool may_use<Constant<plan>, part> = uses(plan, part);

}  // namespace boustro::runtime
