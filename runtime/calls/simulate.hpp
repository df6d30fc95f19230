// Advances a cursor over a piece of a word, and reads the verdict off it. This is the one place
// that chooses among the engines, so the calls above it work with any.
#pragma once

#include "runtime/engines/bits/engine.hpp"
#include "runtime/engines/bits/lazy.hpp"
#include "runtime/engines/dfa/engine.hpp"
#include "runtime/engines/filter/filter.hpp"
#include "runtime/engines/sparse/engine.hpp"
#include "runtime/engines/walk/engine.hpp"
#include "runtime/kernels/byte_set.hpp"
#include "runtime/kernels/decoder.hpp"
#include "runtime/plan/scratch.hpp"

namespace boustro::runtime {

template <class Plan>
void reset(Plan plan, Cursor& cursor) {
  cursor.state = plan->dfa.start;
  cursor.decoder_row = plan->decoder.width;
  cursor.in_block = 0;
  cursor.invalid = false;
  cursor.word.size = 0;
  if (updates_bits(*plan)) {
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

template <class Plan>
void keep_symbols(Plan plan, Cursor& cursor, Bytes symbols) {
  if (admit(plan, cursor, symbols)) {
    cursor.word.append(symbols.data, symbols.size);
  }
}

inline Bytes kept_word(const Cursor& cursor) {
  return {cursor.word.data, cursor.word.size};
}

// The symbols are all letters.
template <class Plan>
void run_update(Plan plan, Cursor& cursor, Bytes symbols) {
  if constexpr (may_use<Plan, Part::lazy>) {
    if (plan->engine == Engine::lazy && find_cache(plan, cursor)) {
      return run_lazy(plan, cursor, symbols);
    }
  }
  if constexpr (may_use<Plan, Part::walk>) {
    if (has_hops(*plan)) {
      return run_walk(plan, cursor, symbols);
    }
  }
  run_bits(plan, cursor, symbols);
}

template <class Plan>
void update_in_pieces(Plan plan, Cursor& cursor, Bytes symbols) {
  // A piece is still in the cache when the update reads it after the scan for foreign bytes.
  const size_t piece = has_hops(*plan) ? plan->hops.longest_chunk : size_t{384} * 1024;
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
[[gnu::always_inline]] inline void run_engine(Plan plan, Cursor& cursor, Bytes symbols) {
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
  if constexpr (may_use<Plan, Part::sparse>) {
    if (uses(*plan, Part::sparse) && admit(plan, cursor, symbols)) {
      run_sparse(plan, cursor, symbols);
    }
  }
}

// Whether the engine is where it would be at the start of a word.
template <class Plan>
bool is_idle(Plan plan, const Cursor& cursor) {
  return updates_bits(*plan)
             ? same_words(cursor.table, plan->bits.start.data, plan->bits.start.size)
             : cursor.state == plan->dfa.start;
}

// Below this, an engine with tables is done before the filter has started.
constexpr size_t shortest_for_filter = 256;

template <class Plan>
[[gnu::always_inline]] inline void simulate(Plan plan, Cursor& cursor, Bytes symbols) {
  if constexpr (may_use<Plan, Part::filter>) {
    if (plan->filter.lead != 0 && symbols.size >= shortest_for_filter && filter_suits_level(plan)) {
      symbols = skip_to_factors(plan, cursor, symbols);
    }
  }
  run_engine(plan, cursor, symbols);
}

template <class Plan>
Verdict verdict_if(Plan plan, bool holds) {
  return holds != (plan->complement != 0) ? Verdict::accept : Verdict::reject;
}

// The verdict that the tables give on the symbols so far.
template <class Plan>
[[gnu::always_inline]] inline Verdict simulated_verdict(Plan plan, Cursor& cursor) {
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
  if constexpr (may_use<Plan, Part::sparse>) {
    if (uses(*plan, Part::sparse) && !cursor.invalid) {
      verdict = verdict_if(plan, sparse_rule(plan, cursor) != 0);
    }
  }
  return verdict;
}

}  // namespace boustro::runtime
