// Runs a kernel on one instruction set. A kernel is written once, as a template over a set of
// vector operations `V`. It and its helpers are always inlined, so they are compiled for the
// instructions of the function that `V::run` makes. A new instruction set is one file and one
// branch here.
#pragma once

#include "runtime/base/isa.hpp"
#include "runtime/simd/avx2.hpp"
#include "runtime/simd/avx512.hpp"
#include "runtime/simd/neon.hpp"
#include "runtime/simd/portable.hpp"

namespace boustro::runtime {

// Calls kernel(V{}). The level has been resolved.
template <class Kernel>
[[gnu::always_inline]] inline auto with_vectors([[maybe_unused]] Isa isa, Kernel kernel) {
#if defined(__x86_64__)
  if (isa == Isa::avx512) {
    return Avx512::run(kernel);
  }
  if (isa == Isa::avx2) {
    return Avx2::run(kernel);
  }
#elif defined(__aarch64__)
  if (isa == Isa::neon) {
    return kernel(Neon{});
  }
#endif
  return kernel(Portable{});
}

// What `V` has at a level, for choosing a kernel.
constexpr bool has_shuffles(Isa isa) {
  return isa != Isa::portable;
}

constexpr bool has_permutes(Isa isa) {
  return isa == Isa::avx512;
}

// Kernels alternate between loading and stepping, so the next text loads while they step. GCC
// drops a call that only prefetches, unless it is inlined.
[[gnu::always_inline]] inline void prefetch_ahead(const u8* text) {
  constexpr size_t distance = 2048;
  // Integer arithmetic, as the address may lie past the text.
  const auto address = reinterpret_cast<std::uintptr_t>(text) + distance;
  __builtin_prefetch(reinterpret_cast<const void*>(address));  // NOLINT(performance-no-int-to-ptr)
}

}  // namespace boustro::runtime
