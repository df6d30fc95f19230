// Turns a chunk of text into symbols, and finds those that are no letters.
#pragma once

#include "runtime/kernels/byte_set.hpp"
#include "runtime/kernels/decoder.hpp"
#include "runtime/plan/cursor.hpp"

namespace boustro::runtime {

// Calls `use` with the symbols of a chunk of the word.
template <class PlanRef, class Use>
[[gnu::always_inline]] inline void with_symbols([[maybe_unused]] PlanRef plan,
                                                [[maybe_unused]] Cursor& cursor, Bytes text,
                                                Use use) {
  if constexpr (may_use<PlanRef, Part::decoder>) {
    if (has_decoder(*plan)) {
      return decode(plan, cursor, text, use);
    }
  }
  use(text);
}

// Calls `use` with the symbol that the end of the word completes, if there is one.
template <class PlanRef, class Use>
[[gnu::always_inline]] inline void with_last_symbol([[maybe_unused]] PlanRef plan,
                                                    [[maybe_unused]] Cursor& cursor,
                                                    [[maybe_unused]] Use use) {
  if constexpr (may_use<PlanRef, Part::decoder>) {
    if (has_decoder(*plan)) {
      finish_decoding(plan, cursor, use);
    }
  }
}

// Whether the word is still valid after these symbols.
template <class PlanRef>
bool admit(PlanRef plan, Cursor& cursor, Bytes symbols) {
  cursor.invalid =
      cursor.invalid || find_in_set(host(plan).isa, plan->foreign, symbols) < symbols.size;
  return !cursor.invalid;
}

template <class PlanRef>
void keep_symbols(PlanRef plan, Cursor& cursor, Bytes symbols) {
  if (admit(plan, cursor, symbols)) {
    cursor.word.append(symbols.data, symbols.size);
  }
}

inline Bytes kept_word(const Cursor& cursor) {
  return {cursor.word.data, cursor.word.size};
}

// The verdict on a word of bytes, from whether the source accepts it if it is valid.
template <class PlanRef>
Verdict verdict_on(PlanRef plan, Bytes word, bool holds) {
  const bool is_valid = find_in_set(host(plan).isa, plan->foreign, word) == word.size;
  return is_valid ? verdict_if(plan, holds) : Verdict::invalid;
}

}  // namespace boustro::runtime
