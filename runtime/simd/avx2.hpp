// The vector operations in AVX2.
#pragma once

#include "runtime/base/bitset.hpp"

#if defined(__x86_64__)
#include <immintrin.h>
#endif

namespace boustro::runtime {

#if defined(__x86_64__)
struct Avx2 {
  static constexpr size_t width = 32;
  static constexpr bool has_shuffles = true;
  static constexpr bool has_permutes = false;

  // A type with its own copy constructor is passed in memory. So where nothing is inlined, a
  // kernel that is compiled without AVX still agrees with these functions on how to pass it.
  struct Vector {
    __m256i bits;

    Vector() = default;
    [[gnu::target("avx2")]] Vector(const __m256i& from) : bits(from) {}
    [[gnu::target("avx2")]] Vector(const Vector& from) : bits(from.bits) {}
    Vector& operator=(const Vector&) = default;
    [[gnu::target("avx2")]] Vector operator&(const Vector& other) const {
      return _mm256_and_si256(bits, other.bits);
    }
    [[gnu::target("avx2")]] Vector operator|(const Vector& other) const {
      return _mm256_or_si256(bits, other.bits);
    }
    [[gnu::target("avx2")]] Vector operator^(const Vector& other) const {
      return _mm256_xor_si256(bits, other.bits);
    }
  };

  template <class Kernel>
  [[gnu::target("avx2,bmi,bmi2,popcnt"), gnu::flatten]] static auto run(Kernel kernel) {
    return kernel(Avx2{});
  }

  [[gnu::target("avx2")]] static Vector splat(u8 byte) {
    return _mm256_set1_epi8(static_cast<char>(byte));
  }

  [[gnu::target("avx2")]] static Vector load(const void* from) {
    return _mm256_loadu_si256(static_cast<const __m256i*>(from));
  }

  // The same sixteen bytes in each part of the vector.
  [[gnu::target("avx2")]] static Vector load_sixteen(const void* from) {
    return _mm256_broadcastsi128_si256(_mm_loadu_si128(static_cast<const __m128i*>(from)));
  }

  [[gnu::target("avx2")]] static void store(void* to, const Vector& bytes) {
    _mm256_storeu_si256(static_cast<__m256i*>(to), bytes.bits);
  }

  [[gnu::target("avx2")]] static Vector equal(const Vector& a, const Vector& b) {
    return _mm256_cmpeq_epi8(a.bits, b.bits);
  }

  [[gnu::target("avx2")]] static Vector at_most(const Vector& a, const Vector& b) {
    return _mm256_cmpeq_epi8(_mm256_min_epu8(a.bits, b.bits), a.bits);
  }

  [[gnu::target("avx2")]] static Vector minus(const Vector& a, const Vector& b) {
    return _mm256_sub_epi8(a.bits, b.bits);
  }

  [[gnu::target("avx2")]] static Vector plus_saturated(const Vector& a, const Vector& b) {
    return _mm256_adds_epu8(a.bits, b.bits);
  }

  [[gnu::target("avx2")]] static u64 top_bits(const Vector& bytes) {
    return static_cast<u32>(_mm256_movemask_epi8(bytes.bits));
  }

  [[gnu::target("avx2")]] static u64 nonzero_bits(const Vector& bytes) {
    return top_bits(equal(bytes, splat(0))) ^ low_bits(width);
  }

  [[gnu::target("avx2")]] static Vector shift_left(const Vector& words, int by) {
    return _mm256_slli_epi64(words.bits, by);
  }

  [[gnu::target("avx2")]] static Vector shift_right(const Vector& words, int by) {
    return _mm256_srli_epi64(words.bits, by);
  }

  // Looks up the low nibble of each byte in a table of sixteen, or gives 0 if its top bit is set.
  [[gnu::target("avx2")]] static Vector shuffle(const Vector& table, const Vector& bytes) {
    return _mm256_shuffle_epi8(table.bits, bytes.bits);
  }

  // Reads each `stride` bytes as the digits of a number in base `base`, and stores it times
  // `scale`.
  template <u32 stride>
  [[gnu::target("avx2")]] static void store_numbers(u16* to, const Vector& digits, u32 base,
                                                    u32 scale) {
    const __m256i factor = _mm256_set1_epi16(static_cast<short>(scale));
    const __m256i pairs =
        _mm256_maddubs_epi16(digits.bits, _mm256_set1_epi16(static_cast<short>(base | 1U << 8)));
    if constexpr (stride == 1) {
      const __m256i low = _mm256_cvtepu8_epi16(_mm256_castsi256_si128(digits.bits));
      const __m256i high = _mm256_cvtepu8_epi16(_mm256_extracti128_si256(digits.bits, 1));
      store(to, _mm256_mullo_epi16(low, factor));
      store(to + 16, _mm256_mullo_epi16(high, factor));
    } else if constexpr (stride == 2) {
      store(to, _mm256_mullo_epi16(pairs, factor));
    } else {
      const __m256i weights =
          _mm256_set1_epi32(static_cast<int>(base * base * scale | scale << 16));
      const __m256i quads = _mm256_madd_epi16(pairs, weights);
      const __m128i packed =
          _mm_packus_epi32(_mm256_castsi256_si128(quads), _mm256_extracti128_si256(quads, 1));
      _mm_storeu_si128(reinterpret_cast<__m128i*>(to), packed);
    }
  }
};
#endif

}  // namespace boustro::runtime
