// The machine engine: keeps the word, and takes its verdict from a search of B itself.
#pragma once

#include "runtime/calls/annotate.hpp"
#include "runtime/engines/machine/search.hpp"

namespace boustro::runtime {

// B's answer on the kept word under `bits`; `invalid` if every path aborts.
template <class Plan>
[[gnu::noinline]] Verdict search_machine(Plan plan, const Cursor& cursor, const u8* bits) {
  const Zeros<u8> mapped(cursor.word.size);
  for (size_t at = 0; at < cursor.word.size; ++at) {
    mapped.data()[at] = plan->machine.class_of[cursor.word.data[at]];
  }
  const Bytes classes{mapped.data(), cursor.word.size};
  const MachineTable& machine = plan->machine;
  if (machine.search_program != nullptr) {
    return machine.search_program(machine.program, classes, bits);
  }
  return TableSearch<Plan>(plan, classes, bits).run();
}

// Trying every guess would take exponential time, so the source supplies one that succeeds.
template <class Plan>
[[gnu::noinline]] Verdict guess_and_search(Plan plan, Cursor& cursor) {
  const Bytes word = kept_word(cursor);
  const Zeros<u8> guess(word.size * bits_per_letter(*plan) / 8 + 1);
  Track track = writing_track(guess.data());
  if constexpr (may_use<Plan, Part::closed_sets>) {
    if (has_closed_sets(*plan)) {
      write_closed_sets(plan, word, track);
    }
  }
  if (updates_bits(*plan)) {
    annotate_symbols(plan, cursor, word, track);
  }
  return search_machine(plan, cursor, track.bits);
}

}  // namespace boustro::runtime
