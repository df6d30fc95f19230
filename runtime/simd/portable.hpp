// The vector operations that every processor has, in the compiler's own vector types. They lack a
// table lookup, so kernels that need one take their scalar path here.
#pragma once

#include <cstring>

#include "runtime/base/bitset.hpp"

namespace boustro::runtime {

struct Portable {
  static constexpr size_t width = 16;
  static constexpr bool has_shuffles = false;
  static constexpr bool has_permutes = false;
  using Vector = u8 __attribute__((vector_size(width)));

  static Vector splat(u8 byte) { return Vector{} + byte; }

  static Vector load(const void* from) {
    Vector bytes;
    std::memcpy(&bytes, from, width);
    return bytes;
  }

  static void store(void* to, Vector bytes) { std::memcpy(to, &bytes, width); }
  static Vector equal(Vector a, Vector b) { return reinterpret_cast<Vector>(a == b); }
  static Vector at_most(Vector a, Vector b) { return reinterpret_cast<Vector>(a <= b); }
  static Vector minus(Vector a, Vector b) { return a - b; }

  // Bit i is the top bit of byte i.
  static u64 top_bits(Vector bytes) {
    constexpr u64 tops = 0x8080808080808080U;
    constexpr u64 gather = 0x0002040810204081U;
    const auto words = reinterpret_cast<Words>(bytes);
    return (words[0] & tops) * gather >> 56 | (words[1] & tops) * gather >> 56 << 8;
  }

  // These two shift each 64-bit word.
  static Vector shift_left(Vector bytes, int by) {
    return reinterpret_cast<Vector>(reinterpret_cast<Words>(bytes) << by);
  }

  static Vector shift_right(Vector bytes, int by) {
    return reinterpret_cast<Vector>(reinterpret_cast<Words>(bytes) >> by);
  }

 private:
  using Words = u64 __attribute__((vector_size(width)));
};

}  // namespace boustro::runtime
