// Finds the ends of lines, and counts the marks on them.
#pragma once

#include <cstring>

#include "runtime/base/isa.hpp"
#include "runtime/base/span.hpp"

namespace boustro::runtime {

// The first line end at or after `at`, or text.size.
inline size_t find_line_end(Bytes text, size_t at) {
  const void* found = at < text.size ? std::memchr(text.data + at, '\n', text.size - at) : nullptr;
  return found == nullptr ? text.size
                          : static_cast<size_t>(static_cast<const u8*>(found) - text.data);
}

// The start of the line that holds position `at`.
inline size_t find_line_start(Bytes text, size_t at) {
  while (at > 0 && text[at - 1] != '\n') {
    --at;
  }
  return at;
}

[[gnu::always_inline]] inline size_t count_bits_portable(Span<u64> words) {
  size_t count = 0;
  for (const u64 word : words) {
    count += static_cast<size_t>(__builtin_popcountll(word));
  }
  return count;
}

#if defined(__x86_64__)
[[gnu::target("popcnt")]] inline size_t count_bits_popcnt(Span<u64> words) {
  return count_bits_portable(words);
}
#endif

inline size_t count_bits([[maybe_unused]] Isa isa, Span<u64> words) {
#if defined(__x86_64__)
  if (resolve(isa) != Isa::portable) {
    return count_bits_popcnt(words);
  }
#endif
  return count_bits_portable(words);
}

}  // namespace boustro::runtime
