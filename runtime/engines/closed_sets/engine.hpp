// The annotation of the compact construction. Every block ends in a *cut*, and holds a set of
// states. B rejects if the sets hold all visits that paths from the start and from the sets pay to
// the cuts, and none of these paths accepts. One search of the configurations decides that.
#pragma once

#include "runtime/base/track.hpp"
#include "runtime/kernels/configurations.hpp"
#include "runtime/kernels/source_table.hpp"
#include "runtime/plan/cursor.hpp"

namespace boustro::runtime {

// Follows all paths from the configurations that were added last. Returns whether one accepts.
[[gnu::noinline]] inline bool follow_paths(const SourceTable& source, Bytes word,
                                           Configurations& visits) {
  bool accepts = false;
  visits.search([&](size_t state, size_t cell) {
    const bool is_letter = cell > 0 && cell <= word.size;
    const size_t end = source.symbols - (cell == 0 ? 2 : 1);
    accepts = accepts || (cell > word.size && source.is_final[state] != 0);
    for (const u32 move :
         source.moves_on(state, is_letter ? source.class_of[word[cell - 1]] : end)) {
      visits.add(move / 2, move % 2 != 0 ? cell + 1 : cell - 1);
    }
  });
  return accepts;
}

inline bool follow_from_start(const SourceTable& source, Bytes word, Configurations& visits) {
  for (const u32 start : source.starts) {
    visits.add(start, 1);
  }
  return follow_paths(source, word, visits);
}

// Calls visit(state, cut, bit) for each bit of each set. State q is bit q mod k of the letter that
// lies q div k before the cut.
template <class PlanRef, class Visit>
void for_each_set_bit(PlanRef plan, size_t letters, Visit visit) {
  const size_t k = plan->guess_bits;
  for (size_t cut = plan->block; cut <= letters; cut += plan->block) {
    for (size_t state = 0; state < plan->source->is_final.size; ++state) {
      visit(state, cut, (cut - 1 - state / k) * k + state % k);
    }
  }
}

// Writes the sets of the states that visit each cut, and returns whether the source accepts.
template <class PlanRef>
bool write_closed_sets(PlanRef plan, Bytes word, Track& track) {
  Configurations visits(plan->source->is_final.size, word.size);
  const bool accepts = follow_from_start(*plan->source, word, visits);
  track.position = word.size * plan->guess_bits;
  if (!word.empty()) {
    std::memset(track.written, 0, (track.position + 7) / 8);
  }
  for_each_set_bit(plan, word.size, [&](size_t state, size_t cut, size_t bit) {
    track.written[bit / 8] |= static_cast<u8>((visits.has(state, cut) ? 1U : 0U) << (bit % 8));
  });
  return accepts;
}

// B's answer, without the complement.
template <class PlanRef>
Verdict check_closed_sets(PlanRef plan, Bytes word, const u8* bits) {
  Configurations visits(plan->source->is_final.size, word.size);
  if (follow_from_start(*plan->source, word, visits)) {
    return Verdict::accept;
  }
  for_each_set_bit(plan, word.size, [&](size_t state, size_t cut, size_t bit) {
    if (track_bit(bits, bit)) {
      visits.add(state, cut);
    }
  });
  bool holds = !follow_paths(*plan->source, word, visits);
  for_each_set_bit(plan, word.size, [&](size_t state, size_t cut, size_t bit) {
    holds = holds && visits.has(state, cut) == track_bit(bits, bit);
  });
  return holds ? Verdict::reject : Verdict::invalid;
}

}  // namespace boustro::runtime
