// Reads letters that are longer than a byte: UTF-8 characters, or names between blanks. A small
// automaton over bytes puts out the letter's class whenever one ends, so the other kernels see one
// byte for each letter, whatever the alphabet.
#pragma once

#include "runtime/plan/cursor.hpp"

namespace boustro::runtime {

// Calls `use` with each batch of symbols. Text that is no letter makes the cursor invalid.
template <class PlanRef, class Use>
[[gnu::noinline]] void decode(PlanRef plan, Cursor& cursor, Bytes text, Use use) {
  const Decoder decoder = plan->decoder;
  const bool has_digits = !decoder.high_digits.empty();
  u8 symbols[8192];
  const size_t batch = sizeof symbols / (has_digits ? 2 : 1);
  for (size_t at = 0; at < text.size && !cursor.invalid; at += batch) {
    size_t count = 0;
    u32 row = cursor.decoder_row;
    for (const u8 byte : text.slice(at, batch)) {
      const u32 entry = decoder_entry(decoder, row, byte);
      if (has_digits && ends_letter(entry)) {
        symbols[count++] = decoder.high_digits[row + decoder.column_of[byte]];
      }
      symbols[count] = letter_class(entry);
      count += ends_letter(entry) ? 1U : 0U;
      row = next_row(entry);
    }
    cursor.decoder_row = row;
    cursor.invalid = row == 0;
    use(Bytes{symbols, count});
  }
}

// The end of the word ends a name, and must not cut a character.
template <class PlanRef, class Use>
void finish_decoding(PlanRef plan, Cursor& cursor, Use use) {
  const u8 blank = ' ';
  if (plan->decoder.names != 0) {
    decode(plan, cursor, {&blank, 1}, use);
  }
  cursor.invalid = cursor.invalid || cursor.decoder_row != plan->decoder.width;
}

}  // namespace boustro::runtime
