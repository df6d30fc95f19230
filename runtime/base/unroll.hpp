// Loops that the compiler must write out.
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

}  // namespace boustro::runtime
