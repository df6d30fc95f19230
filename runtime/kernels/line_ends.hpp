// Finds the ends of lines, and counts the marks on them.
#pragma once

#include <cstring>

#include "runtime/simd/vectors.hpp"

namespace boustro::runtime {

// The first line end at or after `at`, or text.size.
inline size_t find_line_end(Bytes text, size_t at) {
  const void* found = at < text.size ? std::memchr(text.data + at, '\n', text.size - at) : nullptr;
  return found == nullptr ? text.size
                          : static_cast<size_t>(static_cast<const u8*>(found) - text.data);
}

// The start of the line that holds position `at`.
inline size_t find_line_start(Bytes text, size_t at) {
  const auto ends = Portable::splat('\n');
  while (at >= Portable::width &&
         Portable::top_bits(
             Portable::equal(Portable::load(text.data + at - Portable::width), ends)) == 0) {
    at -= Portable::width;
  }
  while (at > 0 && text[at - 1] != '\n') {
    --at;
  }
  return at;
}

// Bit i says that byte i of the 64 is a line end.
template <class V>
[[gnu::always_inline]] inline u64 line_ends_at(const u8* text) {
  u64 ends = 0;
#pragma GCC unroll 4
  for (size_t at = 0; at < 64; at += V::width) {
    ends |= V::top_bits(V::equal(V::load(text + at), V::splat('\n'))) << at;
  }
  return ends;
}

inline void flip_line_ends(Isa isa, Bytes text, u64* marks) {
  with_vectors(resolve(isa), [=](auto vectors) {
    size_t at = 0;
    for (; at + 64 <= text.size; at += 64) {
      marks[at / 64] ^= line_ends_at<decltype(vectors)>(text.data + at);
    }
    for (; at < text.size; ++at) {
      marks[at / 64] ^= u64{text[at] == '\n'} << (at % 64);
    }
  });
}

inline size_t count_bits(Isa isa, Span<u64> words) {
  // The levels with vectors also count bits in one instruction.
  return with_vectors(resolve(isa), [&](auto /*vectors*/) {
    size_t count = 0;
#pragma GCC unroll 8
    for (size_t at = 0; at < words.size; ++at) {
      count += static_cast<size_t>(__builtin_popcountll(words[at]));
    }
    return count;
  });
}

}  // namespace boustro::runtime
