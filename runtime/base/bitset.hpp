// Sets of small numbers as arrays of 64-bit words.
#pragma once

#include <cstring>

#include "runtime/base/span.hpp"

#if defined(__BYTE_ORDER__) && __BYTE_ORDER__ != __ORDER_LITTLE_ENDIAN__
#error "Boustro's recognizers need a little-endian processor"
#endif

namespace boustro::runtime {

constexpr size_t words_for(size_t bits) {
  return (bits + 63) / 64;
}

constexpr u64 low_bits(size_t count) {
  return count >= 64 ? ~u64{0} : (u64{1} << count) - 1;
}

constexpr bool has_bit(const u64* set, size_t at) {
  return ((set[at / 64] >> (at % 64)) & 1) != 0;
}

constexpr void set_bit(u64* set, size_t at) {
  set[at / 64] |= u64{1} << (at % 64);
}

constexpr void clear_bit(u64* set, size_t at) {
  set[at / 64] &= ~(u64{1} << (at % 64));
}

constexpr size_t lowest_bit(u64 word) {
  return static_cast<size_t>(__builtin_ctzll(word));
}

inline void clear_words(u64* set, size_t words) {
  std::memset(set, 0, words * sizeof(u64));
}

inline void copy_words(u64* to, const u64* from, size_t words) {
  std::memcpy(to, from, words * sizeof(u64));
}

constexpr void add_words(u64* to, const u64* from, size_t words) {
  for (size_t word = 0; word < words; ++word) {
    to[word] |= from[word];
  }
}

inline bool same_words(const u64* a, const u64* b, size_t words) {
  return std::memcmp(a, b, words * sizeof(u64)) == 0;
}

constexpr bool intersect(const u64* a, const u64* b, size_t words) {
  u64 common = 0;
  for (size_t word = 0; word < words; ++word) {
    common |= a[word] & b[word];
  }
  return common != 0;
}

constexpr bool is_empty(const u64* set, size_t words) {
  return !intersect(set, set, words);
}

template <class Visit>
[[gnu::always_inline]] inline void for_each_bit(const u64* set, size_t words, Visit visit) {
  for (size_t word = 0; word < words; ++word) {
    for (u64 rest = set[word]; rest != 0; rest &= rest - 1) {
      visit(word * 64 + lowest_bit(rest));
    }
  }
}

template <class Word>
constexpr u64 hash_words(const Word* words, size_t count) {
  u64 hash = count;
  for (size_t at = 0; at < count; ++at) {
    hash = (hash ^ static_cast<u64>(words[at])) * 0x9E3779B97F4A7C15U;
    hash ^= hash >> 32;
  }
  return (hash * 0xD6E8FEB86659FD93U) >> 20;
}

}  // namespace boustro::runtime
