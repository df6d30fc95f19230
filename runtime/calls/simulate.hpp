// Follows the table automaton over a word, by the plan's engine.
#pragma once

#include "runtime/engines/bits.hpp"
#include "runtime/engines/dfa.hpp"
#include "runtime/engines/lazy.hpp"
#include "runtime/kernels/byte_set.hpp"
#include "runtime/kernels/decoder.hpp"
#include "runtime/tables/scratch.hpp"

namespace boustro::runtime {

template <class Plan>
void reset(Plan plan, Cursor& cursor) {
  cursor.state = plan->dfa.start;
  cursor.decoder_row = plan->decoder.width;
  cursor.in_block = 0;
  cursor.invalid = false;
  cursor.word.size = 0;
  if (plan->engine != Engine::dfa) {
    copy_words(cursor.table, plan->bits.start.data, plan->bits.start.size);
  }
}

// Calls `use` with the symbols of a chunk of the word.
template <class Plan, class Use>
[[gnu::always_inline]] inline void with_symbols([[maybe_unused]] Plan plan,
                                                [[maybe_unused]] Cursor& cursor, Bytes text,
                                                Use use) {
  if constexpr (may_use<Plan, Part::decoder>) {
    if (has_decoder(*plan)) {
      return decode(plan, cursor, text, use);
    }
  }
  use(text);
}

// Calls `use` with the symbol that the end of the word completes, if there is one.
template <class Plan, class Use>
[[gnu::always_inline]] inline void with_last_symbol([[maybe_unused]] Plan plan,
                                                    [[maybe_unused]] Cursor& cursor,
                                                    [[maybe_unused]] Use use) {
  if constexpr (may_use<Plan, Part::decoder>) {
    if (has_decoder(*plan)) {
      finish_decoding(plan, cursor, use);
    }
  }
}

// Whether the word is still valid after these symbols.
template <class Plan>
bool admit(Plan plan, Cursor& cursor, Bytes symbols) {
  cursor.invalid = cursor.invalid || find_in_set(plan->isa, plan->foreign, symbols) < symbols.size;
  return !cursor.invalid;
}

// The symbols are all letters.
template <class Plan>
void run_update(Plan plan, Cursor& cursor, Bytes symbols) {
  if constexpr (may_use<Plan, Part::lazy>) {
    if (plan->engine == Engine::lazy && cursor.cache.tables != nullptr) {
      return run_lazy(plan, cursor, symbols);
    }
  }
  run_bits(plan, cursor, symbols);
}

template <class Plan>
void update_in_pieces(Plan plan, Cursor& cursor, Bytes symbols) {
  // A piece is still in the cache when the update reads it after the scan for foreign bytes.
  constexpr size_t piece = size_t{384} * 1024;
  for (size_t at = 0; at < symbols.size; at += piece) {
    if (!admit(plan, cursor, symbols.slice(at, piece))) {
      return;
    }
    if (plan->block != 0 || !table_is_decided(plan, cursor.table)) {
      run_update(plan, cursor, symbols.slice(at, piece));
    }
  }
}

template <class Plan>
[[gnu::always_inline]] inline void simulate(Plan plan, Cursor& cursor, Bytes symbols) {
  if constexpr (may_use<Plan, Part::dfa>) {
    if (uses(*plan, Part::dfa)) {
      cursor.state = static_cast<u32>(run_dfa(plan, cursor.state, symbols));
    }
  }
  if constexpr (may_use<Plan, Part::bits>) {
    if (uses(*plan, Part::bits)) {
      update_in_pieces(plan, cursor, symbols);
    }
  }
}

// The verdict that the tables give on the symbols so far.
template <class Plan>
[[gnu::always_inline]] inline Verdict simulated_verdict(Plan plan, const Cursor& cursor) {
  Verdict verdict = Verdict::invalid;
  if constexpr (may_use<Plan, Part::dfa>) {
    if (plan->engine == Engine::dfa && !cursor.invalid) {
      verdict = dfa_verdict(plan, cursor.state);
    }
  }
  if constexpr (may_use<Plan, Part::bits>) {
    if (uses(*plan, Part::bits) && !cursor.invalid) {
      verdict = table_accepts(plan, cursor) ? Verdict::accept : Verdict::reject;
    }
  }
  return verdict;
}

}  // namespace boustro::runtime
