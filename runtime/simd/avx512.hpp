// The vector operations in AVX-512 with BW and VBMI: those of simd/avx2.hpp, and permutations.
// The masked intrinsics avoid false warnings that GCC 12 gives for the plain ones.
#pragma once

#include "runtime/base/bitset.hpp"

#if defined(__x86_64__)
#include <immintrin.h>
#endif

namespace boustro::runtime {

#if defined(__x86_64__)
struct Avx512 {
  static constexpr size_t width = 64;
  static constexpr bool has_shuffles = true;
  static constexpr bool has_permutes = true;

  struct Vector {
    __m512i bits;

    Vector() = default;
    [[gnu::target("avx512bw")]] Vector(const __m512i& from) : bits(from) {}
    [[gnu::target("avx512bw")]] Vector(const Vector& from) : bits(from.bits) {}
    Vector& operator=(const Vector&) = default;
    [[gnu::target("avx512bw")]] Vector operator&(const Vector& other) const {
      return _mm512_and_si512(bits, other.bits);
    }
    [[gnu::target("avx512bw")]] Vector operator|(const Vector& other) const {
      return _mm512_or_si512(bits, other.bits);
    }
    [[gnu::target("avx512bw")]] Vector operator^(const Vector& other) const {
      return _mm512_xor_si512(bits, other.bits);
    }
  };

  template <class Kernel>
  [[gnu::target("avx512bw,avx512vbmi,bmi,bmi2,popcnt"), gnu::flatten]] static auto run(
      Kernel kernel) {
    return kernel(Avx512{});
  }

  [[gnu::target("avx512bw")]] static Vector splat(u8 byte) {
    return _mm512_set1_epi8(static_cast<char>(byte));
  }

  [[gnu::target("avx512bw")]] static Vector splat_word(u64 word) {
    return _mm512_set1_epi64(static_cast<long long>(word));
  }

  [[gnu::target("avx512bw")]] static Vector load(const void* from) {
    return _mm512_loadu_si512(from);
  }

  // Reads no byte past the first `count`.
  [[gnu::target("avx512bw")]] static Vector load_first(const void* from, size_t count) {
    return _mm512_maskz_loadu_epi8(low_bits(count), from);
  }

  [[gnu::target("avx512bw")]] static Vector load_sixteen(const void* from) {
    return _mm512_maskz_broadcast_i32x4(0xFFFF, _mm_loadu_si128(static_cast<const __m128i*>(from)));
  }

  [[gnu::target("avx512bw")]] static void store(void* to, const Vector& bytes) {
    _mm512_storeu_si512(to, bytes.bits);
  }

  [[gnu::target("avx512bw")]] static Vector equal(const Vector& a, const Vector& b) {
    return _mm512_movm_epi8(_mm512_cmpeq_epi8_mask(a.bits, b.bits));
  }

  [[gnu::target("avx512bw")]] static Vector at_most(const Vector& a, const Vector& b) {
    return _mm512_movm_epi8(_mm512_cmple_epu8_mask(a.bits, b.bits));
  }

  [[gnu::target("avx512bw")]] static Vector minus(const Vector& a, const Vector& b) {
    return _mm512_sub_epi8(a.bits, b.bits);
  }

  [[gnu::target("avx512bw")]] static u64 top_bits(const Vector& bytes) {
    return _mm512_movepi8_mask(bytes.bits);
  }

  [[gnu::target("avx512bw")]] static u64 nonzero_bits(const Vector& bytes) {
    return _mm512_test_epi8_mask(bytes.bits, bytes.bits);
  }

  [[gnu::target("avx512bw")]] static Vector shift_left(const Vector& words, int by) {
    return _mm512_maskz_sll_epi64(0xFF, words.bits, _mm_cvtsi32_si128(by));
  }

  [[gnu::target("avx512bw")]] static Vector shift_right(const Vector& words, int by) {
    return _mm512_maskz_srl_epi64(0xFF, words.bits, _mm_cvtsi32_si128(by));
  }

  [[gnu::target("avx512bw")]] static Vector rotate_left(const Vector& words, u64 by) {
    return _mm512_maskz_rolv_epi64(0xFF, words.bits, splat_word(by).bits);
  }

  // Keeps the words of `value` at which `a` and `b` have a bit in common, and clears the others.
  [[gnu::target("avx512bw")]] static Vector where_common(const Vector& a, const Vector& b,
                                                         const Vector& value) {
    return _mm512_maskz_mov_epi64(_mm512_test_epi64_mask(a.bits, b.bits), value.bits);
  }

  [[gnu::target("avx512bw")]] static Vector shuffle(const Vector& table, const Vector& bytes) {
    return _mm512_shuffle_epi8(table.bits, bytes.bits);
  }

  // Looks up each byte in a table of 64.
  [[gnu::target("avx512bw,avx512vbmi")]] static Vector permute(const Vector& table,
                                                               const Vector& bytes) {
    return _mm512_maskz_permutexvar_epi8(~u64{0}, bytes.bits, table.bits);
  }

  // Looks up each byte in a table of 256, which is four vectors.
  [[gnu::target("avx512bw,avx512vbmi")]] static Vector permute_all(const Vector* table,
                                                                   const Vector& bytes) {
    const __m512i low = _mm512_permutex2var_epi8(table[0].bits, bytes.bits, table[1].bits);
    const __m512i high = _mm512_permutex2var_epi8(table[2].bits, bytes.bits, table[3].bits);
    return _mm512_mask_blend_epi8(_mm512_movepi8_mask(bytes.bits), low, high);
  }

  // Looks up the low nibble of each word among the sixteen words of `low` and `high`.
  [[gnu::target("avx512bw")]] static Vector permute_words(const Vector& low, const Vector& high,
                                                          const Vector& words) {
    return _mm512_permutex2var_epi64(low.bits, words.bits, high.bits);
  }

  template <u32 stride>
  [[gnu::target("avx512bw")]] static void store_numbers(u16* to, const Vector& digits, u32 base,
                                                        u32 scale) {
    const __m512i factor = _mm512_set1_epi16(static_cast<short>(scale));
    const __m512i pairs =
        _mm512_maddubs_epi16(digits.bits, _mm512_set1_epi16(static_cast<short>(base | 1U << 8)));
    if constexpr (stride == 1) {
      const __m256i low = _mm512_maskz_extracti64x4_epi64(0xFF, digits.bits, 0);
      const __m256i high = _mm512_maskz_extracti64x4_epi64(0xFF, digits.bits, 1);
      store(to, _mm512_mullo_epi16(_mm512_cvtepu8_epi16(low), factor));
      store(to + 32, _mm512_mullo_epi16(_mm512_cvtepu8_epi16(high), factor));
    } else if constexpr (stride == 2) {
      store(to, _mm512_mullo_epi16(pairs, factor));
    } else {
      const __m512i weights =
          _mm512_set1_epi32(static_cast<int>(base * base * scale | scale << 16));
      const __m512i quads = _mm512_madd_epi16(pairs, weights);
      _mm256_storeu_si256(reinterpret_cast<__m256i*>(to),
                          _mm512_maskz_cvtepi32_epi16(0xFFFF, quads));
    }
  }
};
#endif

}  // namespace boustro::runtime
