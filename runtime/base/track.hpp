// The annotation track: the bits of the letters in order, which are either written or compared.
#pragma once

#include "runtime/base/bitset.hpp"

namespace boustro::runtime {

constexpr u64 no_mismatch = ~u64{0};

struct Track {
  u8* written = nullptr;  // null when comparing
  const u8* bits = nullptr;
  size_t size = 0;             // the bytes that may be touched
  u64 position = 0;            // where the next block starts
  u64 mismatch = no_mismatch;  // where the first block that differed starts
};

constexpr bool track_bit(const u8* bits, u64 letter) {
  return ((bits[letter / 8] >> (letter % 8)) & 1) != 0;
}

// The guess of a letter that has `count` bits.
constexpr u64 track_guess(const u8* bits, u64 letter, size_t count) {
  u64 guess = 0;
  for (size_t bit = 0; bit < count; ++bit) {
    guess |= u64{track_bit(bits, letter * count + bit)} << bit;
  }
  return guess;
}

inline Track writing_track(u8* bits) {
  return {bits, bits};
}

inline Track comparing_track(const u8* bits) {
  return {nullptr, bits};
}

// Writes or compares the bits of `value` under `mask` in one word of the track.
[[gnu::always_inline]] inline u64 put_masked(const Track& track, size_t word, u64 value, u64 mask) {
  const size_t at = word * 8;
  const bool whole = at + 8 <= track.size;
  u64 old = 0;
  if (whole) {
    std::memcpy(&old, track.bits + at, 8);
  } else {
    for (size_t byte = at; byte < track.size; ++byte) {
      old |= u64{track.bits[byte]} << (8 * (byte - at));
    }
  }
  if (track.written == nullptr) {
    return (old ^ value) & mask;
  }
  const u64 merged = (old & ~mask) | (value & mask);
  if (whole) {
    std::memcpy(track.written + at, &merged, 8);
  } else {
    for (size_t byte = at; byte < track.size; ++byte) {
      track.written[byte] = static_cast<u8>(merged >> (8 * (byte - at)));
    }
  }
  return 0;
}

// Puts `length` bits of a block, or as many zeros if it is null.
[[gnu::always_inline]] inline void put_block(Track& track, const u64* block, size_t length) {
  const size_t offset = track.position % 64;
  u64 difference = 0;
  for (size_t done = 0; done < length; done += 64) {
    const size_t word = (track.position + done) / 64;
    const u64 value = block == nullptr ? 0 : block[done / 64];
    const u64 mask = low_bits(length - done);
    difference |= put_masked(track, word, value << offset, mask << offset);
    if (offset != 0 && mask >> (64 - offset) != 0) {
      difference |= put_masked(track, word + 1, value >> (64 - offset), mask >> (64 - offset));
    }
  }
  if (difference != 0 && track.mismatch == no_mismatch) {
    track.mismatch = track.position;
  }
  track.position += length;
}

}  // namespace boustro::runtime
