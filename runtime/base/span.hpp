// A read-only view of an array. Generated code is C++17, which has no std::span.
#pragma once

#include <cstddef>
#include <cstdint>

namespace boustro::runtime {

using std::size_t;
using u8 = std::uint8_t;
using u16 = std::uint16_t;
using u32 = std::uint32_t;
using u64 = std::uint64_t;

constexpr size_t smaller(size_t a, size_t b) {
  return a < b ? a : b;
}

template <class T>
struct Span {
  const T* data = nullptr;
  size_t size = 0;

  constexpr const T& operator[](size_t at) const { return data[at]; }
  constexpr bool empty() const { return size == 0; }
  constexpr const T* begin() const { return data; }
  constexpr const T* end() const { return data + size; }
  // At most `count` items from the front.
  constexpr Span first(size_t count) const { return {data, smaller(count, size)}; }
  constexpr Span from(size_t at) const { return {data + at, size - at}; }
  constexpr Span slice(size_t at, size_t count) const { return from(at).first(count); }
};

using Bytes = Span<u8>;

inline Bytes as_bytes(const char* text, size_t size) {
  return {reinterpret_cast<const u8*>(text), size};
}

}  // namespace boustro::runtime
