// Sets of bytes as 256 bits, laid out so that vector shuffles can test many bytes at once. A
// shuffle looks up a table of 16 entries, so a byte's low four bits pick the entry, its top bit
// picks one of two tables, and the three bits between pick the bit. So 'a', 0x61, is bit 6 of entry
// 1.
#pragma once

#include "runtime/simd/vectors.hpp"

namespace boustro::runtime {

constexpr size_t byte_set_size = 32;

constexpr size_t byte_set_entry(size_t byte) {
  return byte % 16 + 16 * (byte >> 7);
}

constexpr u8 byte_set_bit(size_t byte) {
  return static_cast<u8>(1U << ((byte >> 4) % 8));
}

constexpr bool in_byte_set(const u8* set, size_t byte) {
  return (set[byte_set_entry(byte)] & byte_set_bit(byte)) != 0;
}

// The first two functions above, on a vector of bytes. `low` and `high` are the set's halves.
template <class V>
[[gnu::always_inline]] inline typename V::Vector set_entries_of(const typename V::Vector& low,
                                                                const typename V::Vector& high,
                                                                const typename V::Vector& bytes) {
  return V::shuffle(low, bytes) | V::shuffle(high, bytes ^ V::splat(0x80));
}

template <class V>
[[gnu::always_inline]] inline typename V::Vector set_bits_of(const typename V::Vector& bytes) {
  static constexpr u8 powers[16] = {1, 2, 4, 8, 16, 32, 64, 128, 1, 2, 4, 8, 16, 32, 64, 128};
  return V::shuffle(V::load_sixteen(powers), V::shift_right(bytes, 4) & V::splat(15));
}

// Bit i says that byte i of the vector at `text` is in the set.
template <class V>
[[gnu::always_inline]] inline u64 members_at(const u8* set, const u8* text) {
  const auto bytes = V::load(text);
  const auto entries = set_entries_of<V>(V::load_sixteen(set), V::load_sixteen(set + 16), bytes);
  return V::nonzero_bits(entries & set_bits_of<V>(bytes));
}

// The position of the first member, or text.size.
template <class V>
[[gnu::always_inline]] inline size_t find_member(const u8* set, Bytes text) {
  size_t at = 0;
  if constexpr (V::has_shuffles) {
    for (; at + V::width <= text.size; at += V::width) {
      prefetch_ahead(text.data + at);
      if (const u64 members = members_at<V>(set, text.data + at); members != 0) {
        return at + lowest_bit(members);
      }
    }
  }
  while (at < text.size && !in_byte_set(set, text[at])) {
    ++at;
  }
  return at;
}

// The position after the last member, or 0.
template <class V>
[[gnu::always_inline]] inline size_t find_last_member(const u8* set, Bytes text) {
  size_t end = text.size;
  if constexpr (V::has_shuffles) {
    for (; end >= V::width; end -= V::width) {
      if (const u64 members = members_at<V>(set, text.data + end - V::width); members != 0) {
        return end - V::width + 64 - static_cast<size_t>(__builtin_clzll(members));
      }
    }
  }
  while (end > 0 && !in_byte_set(set, text[end - 1])) {
    --end;
  }
  return end;
}

// The first member at a level. An empty span is the empty set.
inline size_t find_in_set(Isa isa, Span<u8> set, Bytes text) {
  if (set.empty()) {
    return text.size;
  }
  return with_vectors(text.size < 32 ? Isa::portable : resolve(isa),
                      [&](auto vectors) { return find_member<decltype(vectors)>(set.data, text); });
}

}  // namespace boustro::runtime
