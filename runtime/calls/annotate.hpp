// Computes a word's annotation: the guessed bits on which the self-verifying machine B gives a
// verdict. The word is cut into blocks, and the bits of a block spell the set of states, or the
// L-table, at its end. B aborts on any other bits, so to check an annotation is to compare it with
// this one.
#pragma once

#include "runtime/base/track.hpp"
#include "runtime/calls/simulate.hpp"
#include "runtime/engines/bits/blocks.hpp"
#include "runtime/engines/closed_sets/engine.hpp"
#include "runtime/engines/dfa/blocks.hpp"

namespace boustro::runtime {

// Reads the symbols that complete the current block.
template <class PlanRef>
void complete_block(PlanRef plan, Cursor& cursor, Bytes symbols, Track& track) {
  const size_t last = symbols.size - 1;
  simulate(plan, cursor, symbols.first(last));
  cursor.in_block = 0;
  if constexpr (may_use<PlanRef, Part::dfa_blocks>) {
    if (uses(*plan, Part::dfa)) {
      cursor.state = static_cast<u32>(with_dfa_stepper(plan, [&](auto stepper) {
        return end_dfa_block(stepper, cursor.state, symbols[last], track);
      }));
    }
  }
  if constexpr (may_use<PlanRef, Part::bits_blocks>) {
    if (!uses(*plan, Part::dfa) && admit(plan, cursor, symbols.from(last))) {
      end_bits_block(plan, cursor, symbols.from(last), track);
    }
  }
}

template <class PlanRef>
[[gnu::noinline]] void annotate_symbols(PlanRef plan, Cursor& cursor, Bytes symbols, Track& track) {
  if (uses(*plan, Part::closed_sets)) {
    return keep_symbols(plan, cursor, symbols);
  }
  const size_t length = plan->block;
  track.size = (track.position + cursor.in_block + symbols.size + 7) / 8;
  while (cursor.in_block + symbols.size >= length && !cursor.invalid) {
    size_t taken = length - cursor.in_block;
    complete_block(plan, cursor, symbols.first(taken), track);
    if constexpr (may_use<PlanRef, Part::dfa_blocks>) {
      if (uses(*plan, Part::dfa)) {
        const Bytes blocks = symbols.slice(taken, (symbols.size - taken) / length * length);
        cursor.state = static_cast<u32>(with_dfa_stepper(plan, [&](auto stepper) {
          return annotate_dfa_blocks(stepper, cursor.state, blocks, track);
        }));
        taken += blocks.size;
      }
    }
    symbols = symbols.from(taken);
  }
  if (!cursor.invalid) {
    simulate(plan, cursor, symbols);
    cursor.in_block += static_cast<u32>(symbols.size);
  }
}

// Ends the word: the last, incomplete block is all zeros. track.position then counts its bits.
template <class PlanRef>
Verdict finish_annotating(PlanRef plan, Cursor& cursor, Track& track) {
  with_last_symbol(plan, cursor,
                   [&](Bytes symbols) { annotate_symbols(plan, cursor, symbols, track); });
  if constexpr (may_use<PlanRef, Part::closed_sets>) {
    if (uses(*plan, Part::closed_sets) && !cursor.invalid) {
      return verdict_if(plan, write_closed_sets(plan, kept_word(cursor), track));
    }
  }
  const Verdict verdict = simulated_verdict(plan, cursor);
  if (verdict != Verdict::invalid) {
    track.size = (track.position + cursor.in_block + 7) / 8;
    put_block(track, nullptr, cursor.in_block);
    if (track.written != nullptr && track.position % 8 != 0) {
      track.written[track.position / 8] &= static_cast<u8>(low_bits(track.position % 8));
    }
  }
  return verdict;
}

template <class PlanRef>
Verdict annotate_word(PlanRef plan, Cursor& cursor, Bytes word, Track& track) {
  reset(plan, cursor);
  with_symbols(plan, cursor, word,
               [&](Bytes symbols) { annotate_symbols(plan, cursor, symbols, track); });
  return finish_annotating(plan, cursor, track);
}

}  // namespace boustro::runtime
