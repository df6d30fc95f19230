// Loops that the compiler must write out, and values that it must keep in registers.
#pragma once

#include <utility>

#include "runtime/base/span.hpp"

namespace boustro::runtime {

template <class Body, size_t... at>
[[gnu::always_inline]] inline void unroll_each(size_t count, Body body,
                                               std::index_sequence<at...> /*all*/) {
  static_cast<void>(((at < count && (body(at), true)) && ...));
}

// A loop of at most `most` rounds, written out. Once a plan gives the count, straight code is left.
template <size_t most, class Body>
[[gnu::always_inline]] inline void unroll(size_t count, Body body) {
  unroll_each(count, body, std::make_index_sequence<most>());
}

// Keeps a value in a general register. Compilers otherwise gather the lanes into vectors, which
// is slower.
template <class State>
[[gnu::always_inline]] inline State in_register(State state) {
  __asm__("" : "+r"(state));
  return state;
}

}  // namespace boustro::runtime
