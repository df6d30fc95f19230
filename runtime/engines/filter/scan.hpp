// Marks the positions in a block of text at which a factor may stand (see
// engines/filter/record.hpp). A mark may be false, but no factor is missed. There are three
// scanners.
//
// *Compares*, for one factor, tests three of its rarest bytes at every position of a vector.
//
// *Nibbles* shares the factors among eight buckets, a bit each. For each of their first bytes, two
// shuffles give the buckets that allow the text's low and its high four bits, and a position stays
// if one bucket is in all the results. Hyperscan calls this Teddy. For a (0x61) and t (0x74):
//
//   low[1] = 01   low[4] = 10   high[6] = 01   high[7] = 10
//   t: low[4] & high[7] = 10    d (0x64): low[4] & high[6] = 00
//
// *Hashes*, for any number, looks a few bytes up in a table of bits, like a Bloom filter. The table
// holds `step` neighbouring parts of each factor, so only every `step`th position needs a look.
#pragma once

#include "runtime/engines/filter/record.hpp"
#include "runtime/simd/vectors.hpp"

namespace boustro::runtime {

constexpr size_t scan_block = 4096;
// A scanner reads up to this many bytes past its block.
constexpr size_t scan_overrun = 64 + longest_factor;
constexpr size_t compared_bytes = 3;

inline u64 load_word(const u8* bytes) {
  u64 word = 0;
  std::memcpy(&word, bytes, sizeof word);
  return word;
}

// A bit for each position that a scanner has looked at. Writing them takes no branch, and no
// address that waits for the text.
struct Candidates {
  u64 words[scan_block / 64];
  u64 in_use = 0;  // a bit for each word that is not 0
};

// Fills the words for `count` positions with look(0), look(64) and so on.
template <class Look>
[[gnu::always_inline]] inline void fill(Candidates& found, size_t count, Look look) {
  u64 in_use = 0;
  for (size_t word = 0; word < words_for(count); ++word) {
    const u64 bits = look(64 * word);
    found.words[word] = bits;
    in_use |= u64{bits != 0} << word;
  }
  found.in_use = in_use;
}

// The table holds an offset, a mask and a value for each byte.
template <class V>
[[gnu::always_inline]] inline void scan_by_compares(const u8* table, Bytes block,
                                                    Candidates& found) {
  const u8* text[compared_bytes];
  typename V::Vector masks[compared_bytes];
  typename V::Vector values[compared_bytes];
#pragma GCC unroll 3
  for (size_t probe = 0; probe < compared_bytes; ++probe) {
    text[probe] = block.data + table[3 * probe];
    masks[probe] = V::splat(table[3 * probe + 1]);
    values[probe] = V::splat(table[3 * probe + 2]);
  }
  fill(found, block.size, [&](size_t at) __attribute__((always_inline)) {
    prefetch_ahead(block.data + at);
    u64 bits = 0;
#pragma GCC unroll 4
    for (size_t part = 0; part < 64; part += V::width) {
      auto matches = V::splat(0xFF);
#pragma GCC unroll 3
      for (size_t probe = 0; probe < compared_bytes; ++probe) {
        matches =
            matches & V::equal(V::load(text[probe] + at + part) & masks[probe], values[probe]);
      }
      bits |= V::top_bits(matches) << part;
    }
    return bits;
  });
}

// For each of its bytes, the table has the buckets by low nibble and then by high nibble.
[[gnu::always_inline]] inline u32 nibble_buckets(const u8* table, size_t width, size_t step,
                                                 const u8* text) {
  u32 buckets = 0xFF;
#pragma GCC unroll 4
  for (size_t probe = 0; probe < width; ++probe) {
    const u8 byte = text[probe * step];
    buckets &= u32{table[32 * probe + byte % 16]} & table[32 * probe + 16 + byte / 16];
  }
  return buckets;
}

template <class V, size_t width>
[[gnu::always_inline]] inline void scan_by_nibbles(const u8* table, size_t step, Bytes block,
                                                   Candidates& found) {
  if constexpr (V::has_shuffles) {
    typename V::Vector rows[2 * width];
#pragma GCC unroll 8
    for (size_t row = 0; row < 2 * width; ++row) {
      rows[row] = V::load_sixteen(table + 16 * row);
    }
    fill(found, block.size, [&](size_t at) __attribute__((always_inline)) {
      prefetch_ahead(block.data + at);
      u64 bits = 0;
#pragma GCC unroll 2
      for (size_t part = 0; part < 64; part += V::width) {
        auto buckets = V::splat(0xFF);
#pragma GCC unroll 4
        for (size_t probe = 0; probe < width; ++probe) {
          const auto bytes = V::load(block.data + at + part + probe * step);
          buckets = buckets & V::shuffle(rows[2 * probe], bytes & V::splat(15)) &
                    V::shuffle(rows[2 * probe + 1], V::shift_right(bytes, 4) & V::splat(15));
        }
        bits |= V::nonzero_bits(buckets) << part;
      }
      return bits;
    });
  } else {
    fill(found, block.size, [&](size_t at) {
      u64 bits = 0;
      for (size_t offset = 64; offset-- > 0;) {
        bits =
            2 * bits + (nibble_buckets(table, width, step, block.data + at + offset) != 0 ? 1 : 0);
      }
      return bits;
    });
  }
}

// Hashing sets this bit in every byte, so that the two cases of a letter fall together.
constexpr u8 hashed_case_bit = 0x20;

// The top bits are the hash of the first `width` bytes of the word.
constexpr u64 hash_bytes(u64 word, size_t width) {
  return (word | 0x0101010101010101U * hashed_case_bit) * (0x9E3779B97F4A7C15U << (64 - 8 * width));
}

[[gnu::always_inline]] inline void scan_by_hashes(Scanner scanner, const u8* table, Bytes block,
                                                  Candidates& found) {
  const size_t count = (block.size + scanner.step - 1) / scanner.step;
  fill(found, count, [&](size_t first) __attribute__((always_inline)) {
    u64 bits = 0;
    const u8* const start = block.data + first * scanner.step;
    for (size_t line = 0; line < scanner.step; ++line) {
      prefetch_ahead(start + 64 * line);
    }
#pragma GCC unroll 8
    for (size_t left = smaller(64, count - first); left > 0; --left) {
      const u64 hash = hash_bytes(load_word(start + (left - 1) * scanner.step), scanner.width);
      const u64 bit = hash >> (64 - scanner.table_bits);
      bits = 2 * bits + (load_word(table + bit / 64 * 8) >> (bit % 64) & 1);
    }
    return bits;
  });
}

// How far apart the positions of a scanner are.
constexpr size_t spacing(const Scanner& scanner) {
  return scanner.kind == Scanner::hashes ? scanner.step : 1;
}

// May also give positions in the 64 bytes after the block.
[[gnu::noinline]] inline void scan(Isa isa, const Scanner& scanner, const u8* table, Bytes block,
                                   Candidates& found) {
  return with_vectors(isa, [&](auto vectors) {
    using V = decltype(vectors);
    if (scanner.kind == Scanner::compares) {
      return scan_by_compares<V>(table, block, found);
    }
    if (scanner.kind == Scanner::hashes) {
      return scan_by_hashes(scanner, table, block, found);
    }
    if (scanner.width == 2) {
      return scan_by_nibbles<V, 2>(table, scanner.step, block, found);
    }
    return scanner.width == 3 ? scan_by_nibbles<V, 3>(table, scanner.step, block, found)
                              : scan_by_nibbles<V, 4>(table, scanner.step, block, found);
  });
}

// Calls `visit` with each bucket that the scanner allows at this position.
template <class Visit>
[[gnu::always_inline]] inline void for_each_bucket(const Scanner& scanner, const u8* table,
                                                   const u8* text, Visit visit) {
  if (scanner.kind == Scanner::nibbles) {
    for (u32 rest = nibble_buckets(table, scanner.width, scanner.step, text); rest != 0;
         rest &= rest - 1) {
      visit(lowest_bit(rest));
    }
  } else {
    visit(scanner.kind == Scanner::hashes
              ? hash_bytes(load_word(text), scanner.width) >> (64 - scanner.bucket_bits)
              : 0);
  }
}

}  // namespace boustro::runtime
