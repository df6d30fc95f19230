// Simulates a one-way automaton of any size, with its set of states in an array of machine words.
// As in engines/bits/narrow.hpp, moves that add the same number to their state share a shift and a
// mask: the 199 moves of a[ab]{199} after the first are one shift of four words. Moves at rare
// distances are in a list for each state, which is read only while that state is in the set.
#pragma once

#include "runtime/base/bitset.hpp"
#include "runtime/base/unroll.hpp"
#include "runtime/engines/bits/record.hpp"
#include "runtime/plan/instance.hpp"

namespace boustro::runtime {

inline void follow_listed(const WideUpdate& update, size_t source, size_t letter, u64* next) {
  for (size_t move = update.first_move[source]; move < update.first_move[source + 1]; ++move) {
    const size_t target = update.moves[2 * move];
    const u64* classes = update.class_sets.data + 4 * size_t{update.moves[2 * move + 1]};
    next[target / 64] |= static_cast<u64>(has_bit(classes, letter)) << (target % 64);
  }
}

// Shifts the sources in word `word` by distance - 64, which is between -63 and 63.
[[gnu::always_inline]] inline void shift_into(u64* next, size_t words, size_t word, u64 sources,
                                              u32 distance) {
  if (distance >= 64) {
    next[word] |= sources << (distance - 64);
    if (distance > 64 && word + 1 < words) {
      next[word + 1] |= sources >> (128 - distance);
    }
  } else {
    next[word] |= sources >> (64 - distance);
    if (word > 0) {
      next[word - 1] |= sources << distance;
    }
  }
}

// The two sets are not marked __restrict: callers swap them in a loop, which LLVM 19 then
// miscompiles by carrying a stale word from one round to the next.
template <class PlanRef>
[[gnu::always_inline]] inline void wide_step(PlanRef plan, const u64* set, size_t letter,
                                             u64* next) {
  const WideUpdate& update = plan->bits->wide;
  const size_t words = plan->bits->start.size;
  const size_t shifts = update.distances.size;
  clear_words(next, words);
  for (size_t word = 0; word < words; ++word) {
    // Large sets are mostly empty; in small ones the branch costs more than it saves.
    if (words > 8 && set[word] == 0) {
      continue;
    }
    unroll<most_wide_shifts>(shifts, [&](size_t number) {
      const u64 mask = update.masks[(letter * words + word) * shifts + number];
      shift_into(next, words, word, set[word] & mask, update.distances[number]);
    });
    for (u64 rest = set[word] & update.irregular[word]; rest != 0; rest &= rest - 1) {
      follow_listed(update, word * 64 + lowest_bit(rest), letter, next);
    }
  }
}

// `counted` is work space of the set's size.
template <class PlanRef>
bool wide_accepts(PlanRef plan, const u64* set, u64* counted) {
  const Bits& bits = *plan->bits;
  const size_t words = bits.start.size;
  for (size_t word = 0; word < words; ++word) {
    counted[word] = set[word] & bits.reached[word];
  }
  for (bool grew = true; grew;) {
    grew = false;
    for (size_t turn = 0; turn < bits.turns.size; turn += 2 * words) {
      if (!intersect(counted, bits.turns.data + turn, words)) {
        continue;
      }
      for (size_t word = 0; word < words; ++word) {
        const u64 added = set[word] & bits.turns[turn + words + word] & ~counted[word];
        counted[word] |= added;
        grew = grew || added != 0;
      }
    }
  }
  return intersect(counted, bits.accepting.data, words);
}

}  // namespace boustro::runtime
