// Finds a literal that every accepted word contains, so that the text between is never stepped
// through. Vector compares test three of its bytes at once, and the rest only where those match.
#pragma once

#include "runtime/kernels/stride.hpp"

namespace boustro::runtime {

inline bool literal_at(const Literal& literal, const u8* text) {
  size_t at = 0;
  while (at < literal.bytes.size && (text[at] | literal.ignored[at]) == literal.bytes[at]) {
    ++at;
  }
  return at == literal.bytes.size;
}

constexpr size_t probe_offset(const Literal& literal, size_t probe) {
  return probe * (literal.bytes.size - 1) / 2;
}

// These return a position before which the literal does not start, and near which it may.
inline size_t skip_portable(const Literal& literal, Bytes text, size_t at) {
  using Vector = u8 __attribute__((vector_size(16)));
  for (; at + literal.bytes.size + sizeof(Vector) <= text.size; at += sizeof(Vector)) {
    Vector differences = {};
#pragma GCC unroll 3
    for (size_t probe = 0; probe < 3; ++probe) {
      const size_t offset = probe_offset(literal, probe);
      Vector bytes;
      std::memcpy(&bytes, text.data + at + offset, sizeof bytes);
      differences |= (bytes | literal.ignored[offset]) ^ literal.bytes[offset];
    }
    const auto matches = differences == 0;
    u64 halves[2];
    std::memcpy(halves, &matches, sizeof halves);
    if ((halves[0] | halves[1]) != 0) {
      return at + (halves[0] != 0 ? lowest_bit(halves[0]) : 64 + lowest_bit(halves[1])) / 8;
    }
  }
  return at;
}

#if defined(__x86_64__)
[[gnu::target("avx2")]] inline u64 probe_avx2(const Literal& literal, const u8* text) {
  __m256i matches = _mm256_set1_epi32(-1);
#pragma GCC unroll 3
  for (size_t probe = 0; probe < 3; ++probe) {
    const size_t offset = probe_offset(literal, probe);
    const __m256i ignored = _mm256_set1_epi8(static_cast<char>(literal.ignored[offset]));
    const __m256i wanted = _mm256_set1_epi8(static_cast<char>(literal.bytes[offset]));
    const __m256i bytes = _mm256_or_si256(load_avx2(text + offset), ignored);
    matches = _mm256_and_si256(matches, _mm256_cmpeq_epi8(bytes, wanted));
  }
  return static_cast<u32>(_mm256_movemask_epi8(matches));
}

[[gnu::target("avx2")]] inline size_t skip_avx2(const Literal& literal, Bytes text, size_t at) {
  for (; at + literal.bytes.size + 64 <= text.size; at += 64) {
    prefetch_ahead(text.data + at);
    const u64 found = probe_avx2(literal, text.data + at) | probe_avx2(literal, text.data + at + 32)
                                                                << 32;
    if (found != 0) {
      return at + lowest_bit(found);
    }
  }
  return at;
}
#endif

// The first start of the literal at or after `at`, or text.size.
inline size_t find_literal([[maybe_unused]] Isa isa, const Literal& literal, Bytes text,
                           size_t at) {
  for (;; ++at) {
#if defined(__x86_64__)
    at = isa != Isa::portable ? skip_avx2(literal, text, at) : skip_portable(literal, text, at);
#else
    at = skip_portable(literal, text, at);
#endif
    if (at + literal.bytes.size > text.size) {
      return text.size;
    }
    if (literal_at(literal, text.data + at)) {
      return at;
    }
  }
}

// Skipping stops paying once the text around the matches is a fair part of what has been passed.
constexpr bool skipping_pays(size_t stepped, size_t passed) {
  return stepped < passed / 8 + 2048;
}

}  // namespace boustro::runtime
