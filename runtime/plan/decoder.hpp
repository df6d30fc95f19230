// A deterministic automaton over bytes that reads letters which are not single bytes: characters of
// UTF-8, or names between blanks.
#pragma once

#include "runtime/base/span.hpp"

namespace boustro::runtime {

// A state is known by where its row starts. Row 0 is the sink for text that is no letter, and the
// next row, at `width`, is the state between two letters.
struct Decoder {
  Span<u8> column_of;  // by byte
  u32 width = 0;       // columns in a row
  u32 names = 0;       // 1 if a blank or the end of the word ends a letter
  Span<u32> entries;   // by row and column
  // Empty unless there are more than 256 classes. A letter is then two symbols: this digit of its
  // class in base 256, and the low digit, which the entry has.
  Span<u8> high_digits;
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
