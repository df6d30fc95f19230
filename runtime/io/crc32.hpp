// CRC-32 as zlib and gzip compute it, sixteen bytes at a time. Compiled executables link no
// library.
#pragma once

#include <array>
#include <string_view>

#include "runtime/base/span.hpp"

namespace boustro::runtime {

class Crc32 {
 public:
  void add(std::string_view bytes) {
    static const Slices slices = make_slices();
    u32 crc = crc_;
    for (; bytes.size() >= width; bytes.remove_prefix(width)) {
      u32 next = 0;
#pragma GCC unroll 16
      for (size_t at = width; at-- > 0;) {
        const u32 carried = at < 4 ? crc >> (8 * at) : 0;
        next ^= slices[width - 1 - at][(static_cast<u8>(bytes[at]) ^ carried) & 0xFF];
      }
      crc = next;
    }
    for (const char byte : bytes) {
      crc = slices[0][(static_cast<u8>(byte) ^ crc) & 0xFF] ^ crc >> 8;
    }
    crc_ = crc;
  }

  u32 value() const { return ~crc_; }

 private:
  static constexpr size_t width = 16;
  // Slice k holds the effect of a byte that k zeros follow.
  using Slices = std::array<std::array<u32, 256>, width>;

  static Slices make_slices() {
    constexpr u32 polynomial = 0xEDB88320;
    Slices slices = {};
    for (u32 byte = 0; byte < 256; ++byte) {
      u32 crc = byte;
      for (auto& slice : slices) {
        for (int bit = 0; bit < 8; ++bit) {
          crc = crc >> 1 ^ (polynomial & (0 - (crc & 1)));
        }
        slice[byte] = crc;
      }
    }
    return slices;
  }

  u32 crc_ = ~u32{0};
};

}  // namespace boustro::runtime
