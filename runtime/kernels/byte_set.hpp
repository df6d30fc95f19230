// Finds the first byte that is in a set. Byte b is bit (b >> 4) % 8 of entry b % 16 + 16 (b >> 7),
// a layout that two shuffles can test.
#pragma once

#include "runtime/kernels/stride.hpp"

namespace boustro::runtime {

constexpr size_t byte_set_entry(size_t byte) {
  return byte % 16 + 16 * (byte >> 7);
}

constexpr u8 byte_set_bit(size_t byte) {
  return static_cast<u8>(1U << ((byte >> 4) % 8));
}

inline size_t find_in_set_portable(Span<u8> set, Bytes text, size_t at) {
  while (at < text.size && (set[byte_set_entry(text[at])] & byte_set_bit(text[at])) == 0) {
    ++at;
  }
  return at;
}

#if defined(__x86_64__)
[[gnu::target("avx2")]] inline size_t find_in_set_avx2(Span<u8> set, Bytes text) {
  const __m256i ascii = broadcast_avx2(set.data);
  const __m256i others = broadcast_avx2(set.data + 16);
  const __m256i powers = _mm256_set1_epi64x(static_cast<long long>(0x8040201008040201U));
  size_t at = 0;
  for (; at + 32 <= text.size; at += 32) {
    prefetch_ahead(text.data + at);
    const __m256i bytes = load_avx2(text.data + at);
    const __m256i flipped = _mm256_xor_si256(bytes, _mm256_set1_epi8(static_cast<char>(-128)));
    const __m256i entries =
        _mm256_or_si256(_mm256_shuffle_epi8(ascii, bytes), _mm256_shuffle_epi8(others, flipped));
    const __m256i high = _mm256_and_si256(_mm256_srli_epi16(bytes, 4), _mm256_set1_epi8(7));
    if (_mm256_testz_si256(entries, _mm256_shuffle_epi8(powers, high)) == 0) {
      break;
    }
  }
  return find_in_set_portable(set, text, at);
}
#endif

// Returns text.size if there is none. An empty span is the empty set.
inline size_t find_in_set([[maybe_unused]] Isa isa, Span<u8> set, Bytes text) {
  if (set.empty()) {
    return text.size;
  }
#if defined(__x86_64__)
  if (text.size >= 32 && resolve(isa) != Isa::portable) {
    return find_in_set_avx2(set, text);
  }
#endif
  return find_in_set_portable(set, text, 0);
}

}  // namespace boustro::runtime
