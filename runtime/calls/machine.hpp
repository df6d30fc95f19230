// The machine engine: keeps the word, and takes its verdict from a search of B itself.
#pragma once

#include "runtime/calls/annotate.hpp"
#include "runtime/engines/machine/search.hpp"

namespace boustro::runtime {

// B's answer on the kept word under `bits`; `invalid` if every path aborts.
template <class PlanRef>
[[gnu::noinline]] Verdict search_machine(PlanRef plan, const Cursor& cursor, const u8* bits) {
  const Zeros<u8> mapped(cursor.word.size);
  for (size_t at = 0; at < cursor.word.size; ++at) {
    mapped.data()[at] = plan->machine->class_of[cursor.word.data[at]];
  }
  const Bytes classes{mapped.data(), cursor.word.size};
  const WordSearch* const search = host(plan).search;
  const Verdict answer = search != nullptr ? search->run(classes, bits)
                                           : TableSearch<PlanRef>(plan, classes, bits).run();
  return answer == Verdict::invalid ? answer : verdict_if(plan, answer == Verdict::accept);
}

// Trying every guess would take exponential time, so the source supplies one that succeeds.
template <class PlanRef>
[[gnu::noinline]] Verdict guess_and_search(PlanRef plan, Cursor& cursor) {
  const Bytes word = kept_word(cursor);
  const Zeros<u8> guess(word.size * plan->guess_bits / 8 + 1);
  Track track = writing_track(guess.data());
  if constexpr (may_use<PlanRef, Part::closed_sets>) {
    if (uses(*plan, Part::closed_sets)) {
      write_closed_sets(plan, word, track);
    }
  }
  if (uses(*plan, Part::bits)) {
    annotate_symbols(plan, cursor, word, track);
  }
  return search_machine(plan, cursor, track.bits);
}

}  // namespace boustro::runtime
