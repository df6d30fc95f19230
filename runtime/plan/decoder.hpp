// The table that reads letters which are not single bytes.
#pragma once

#include "runtime/base/span.hpp"

namespace boustro::runtime {

// Reads UTF-8 or letter names.
// Row 0 is the sink for text that is no letter, and row `width` stands between letters.
struct Decoder {
  Span<u8> column_of;
  u32 width = 0;
  u32 names = 0;  // a blank or the end of the word ends a letter
  Span<u32> entries;
};

constexpr u32 decoder_entry(const Decoder& decoder, u32 row, u8 byte) {
  return decoder.entries[row + decoder.column_of[byte]];
}

// An entry is the next row, whether a letter ends here, and that letter's class.
constexpr u32 entry_row_shift = 9;
constexpr u32 entry_has_letter = 1U << 8;

constexpr u32 next_row(u32 entry) {
  return entry >> entry_row_shift;
}

constexpr bool ends_letter(u32 entry) {
  return (entry & entry_has_letter) != 0;
}

constexpr u8 letter_class(u32 entry) {
  return static_cast<u8>(entry);
}

}  // namespace boustro::runtime
