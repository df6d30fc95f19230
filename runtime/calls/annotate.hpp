// Computes the one annotation on which B gives a verdict, and writes it or compares it.
#pragma once

#include "runtime/base/track.hpp"
#include "runtime/calls/simulate.hpp"
// [if dfa_blocks]
#include "runtime/engines/dfa_blocks.hpp"
// [end]

namespace boustro::runtime {

// [if bits_blocks]
template <class Plan>
void end_bits_block(Plan plan, Cursor& cursor, Bytes last_letter, Track& track) {
  // A one-way block is the set of states itself.
  const u64* block = cursor.table;
  // [if closure]
  const Bits& bits = plan->bits;
  if (bits.update == Update::closure) {
    block = spare_block(bits, cursor);
    closure_block(plan, cursor.table, bits.class_of[last_letter[0]], spare_block(bits, cursor),
                  closure_work(bits, cursor));
  }
  // [end]
  run_update(plan, cursor, last_letter);
  put_block(track, block, plan->block);
}
// [end]

// Reads the symbols that complete the current block.
template <class Plan>
void complete_block(Plan plan, Cursor& cursor, Bytes symbols, Track& track) {
  const size_t last = symbols.size - 1;
  simulate(plan, cursor, symbols.first(last));
  cursor.in_block = 0;
  // [if dfa_blocks]
  if (plan->engine == Engine::dfa) {
    cursor.state = static_cast<u32>(with_dfa_stepper(plan, [&](auto stepper) {
      return end_dfa_block(stepper, cursor.state, symbols[last], track);
    }));
  }
  // [end]
  // [if bits_blocks]
  if (plan->engine != Engine::dfa && admit(plan, cursor, symbols.from(last))) {
    end_bits_block(plan, cursor, symbols.from(last), track);
  }
  // [end]
}

template <class Plan>
[[gnu::noinline]] void annotate_symbols(Plan plan, Cursor& cursor, Bytes symbols, Track& track) {
  const size_t length = plan->block;
  track.size = (track.position + cursor.in_block + symbols.size + 7) / 8;
  while (cursor.in_block + symbols.size >= length && !cursor.invalid) {
    size_t taken = length - cursor.in_block;
    complete_block(plan, cursor, symbols.first(taken), track);
    // [if dfa_blocks]
    if (plan->engine == Engine::dfa) {
      const Bytes blocks = symbols.slice(taken, (symbols.size - taken) / length * length);
      cursor.state = static_cast<u32>(with_dfa_stepper(plan, [&](auto stepper) {
        return annotate_dfa_blocks(stepper, cursor.state, blocks, track);
      }));
      taken += blocks.size;
    }
    // [end]
    symbols = symbols.from(taken);
  }
  if (!cursor.invalid) {
    simulate(plan, cursor, symbols);
    cursor.in_block += static_cast<u32>(symbols.size);
  }
}

// Ends the word: the last, incomplete block is all zeros. track.position is then its length.
template <class Plan>
Verdict finish_annotating(Plan plan, Cursor& cursor, Track& track) {
  with_last_symbol(plan, cursor,
                   [&](Bytes symbols) { annotate_symbols(plan, cursor, symbols, track); });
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

template <class Plan>
Verdict annotate_word(Plan plan, Cursor& cursor, Bytes word, Track& track) {
  reset(plan, cursor);
  with_symbols(plan, cursor, word,
               [&](Bytes symbols) { annotate_symbols(plan, cursor, symbols, track); });
  return finish_annotating(plan, cursor, track);
}

}  // namespace boustro::runtime
