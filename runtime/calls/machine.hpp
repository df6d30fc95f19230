// The machine engine: keeps the word, and takes its verdict from a search of B itself.
#pragma once

#include "runtime/calls/annotate.hpp"
#include "runtime/kernels/search.hpp"

namespace boustro::runtime {

template <class Plan>
void keep_symbols(Plan plan, Cursor& cursor, Bytes symbols) {
  if (admit(plan, cursor, symbols)) {
    cursor.word.append(symbols.data, symbols.size);
  }
}

// B's answer on the kept word under `bits`; `invalid` if every path aborts.
template <class Plan>
[[gnu::noinline]] Verdict search_machine(Plan plan, const Cursor& cursor, const u8* bits) {
  const Zeros<u8> mapped(cursor.word.size);
  for (size_t at = 0; at < cursor.word.size; ++at) {
    mapped.data()[at] = plan->bits.class_of[cursor.word.data[at]];
  }
  const Bytes classes{mapped.data(), cursor.word.size};
  const MachineTable& machine = plan->machine;
  if (machine.search_program != nullptr) {
    return machine.search_program(machine.program, classes, bits);
  }
  return TableSearch<Plan>(plan, classes, bits).run();
}

// Trying every guess would take exponential time, so the tables supply the one that can succeed.
template <class Plan>
[[gnu::noinline]] Verdict guess_and_search(Plan plan, Cursor& cursor) {
  const Zeros<u8> guess(cursor.word.size / 8 + 1);
  Track track = writing_track(guess.data());
  annotate_symbols(plan, cursor, {cursor.word.data, cursor.word.size}, track);
  return search_machine(plan, cursor, track.bits);
}

}  // namespace boustro::runtime
