// The step of engines/bits/closure.hpp for at most 64 states, where a row of the L-table is one
// machine word and four rows are one vector. In place of a search for each row, Warshall's
// algorithm closes all rows together: for each state k that can move left, every row that holds k
// gains the states in which the head comes back from k. The right moves are then made as in
// engines/bits/narrow.hpp.
#pragma once

#include "runtime/base/bitset.hpp"
#include "runtime/base/unroll.hpp"
#include "runtime/engines/bits/record.hpp"
#include "runtime/plan/instance.hpp"
#include "runtime/simd/vectors.hpp"

namespace boustro::runtime {

using RowVector = u64 __attribute__((vector_size(32)));
constexpr size_t rows_in_vector = 4;
constexpr size_t most_dense_rows = 68;

// The states in which the head comes back after a left move from `state`.
[[gnu::always_inline]] inline u64 returns_of(const ClosureUpdate& update, const u32* first,
                                             const u64* rows, size_t state) {
  u64 states = 0;
  for (size_t move = first[state]; move < first[state + 1]; ++move) {
    states |= rows[update.left_rows[move]];
  }
  return states;
}

// Warshall's algorithm: each row gains the states in which the head comes back from its own.
[[gnu::always_inline]] inline void close_rows(const ClosureUpdate& update, size_t letter,
                                              u64* rows) {
  const size_t count = update.row_states.size;
  RowVector all = {};
  for (size_t at = 0; at < count; at += rows_in_vector) {
    RowVector some;
    std::memcpy(&some, rows + at, sizeof some);
    all |= some;
  }
  const u32* first = update.first_left.data + letter * update.states;
  for (u64 rest = (all[0] | all[1] | all[2] | all[3]) & update.turning[letter]; rest != 0;
       rest &= rest - 1) {
    const size_t pivot = lowest_bit(rest);
    const u64 gained = returns_of(update, first, rows, pivot);
    for (size_t at = 0; at < count; at += rows_in_vector) {
      RowVector some;
      std::memcpy(&some, rows + at, sizeof some);
      some |= -((some >> pivot) & 1) & gained;
      std::memcpy(rows + at, &some, sizeof some);
    }
  }
}

// Replaces each set of states on the letter by the targets of their right moves.
[[gnu::always_inline]] inline void exit_rows(const NarrowUpdate& right, size_t letter,
                                             const u64* sets, size_t count, u64* rows) {
  const u64* masks = right.rows.data + letter * right.letters.scale + 1;
  const u64* bicliques = masks + right.rotations.size;
  for (size_t at = 0; at < count; at += rows_in_vector) {
    RowVector some;
    std::memcpy(&some, sets + at, sizeof some);
    RowVector exits = {};
    unroll<most_narrow_operations>(right.rotations.size, [&](size_t number) {
      const u64 by = right.rotations[number];
      exits |= (some << by | some >> ((64 - by) % 64)) & masks[number];
    });
    for (size_t number = 0; number < right.bicliques; ++number) {
      const RowVector sources = some & bicliques[2 * number];
      exits |= -((sources | -sources) >> 63) & bicliques[2 * number + 1];
    }
    std::memcpy(rows + at, &exits, sizeof exits);
  }
}

template <class PlanRef>
[[gnu::always_inline]] inline void update_dense(PlanRef plan, u64* table, Bytes symbols) {
  const ClosureUpdate& update = plan->bits->closure;
  const size_t count = update.row_states.size;
  alignas(RowVector) u64 rows[most_dense_rows] = {};
  alignas(RowVector) u64 sets[most_dense_rows] = {};
  copy_words(rows, table, count);
  for (const u8 symbol : symbols) {
    const size_t letter = plan->bits->class_of[symbol];
    close_rows(update, letter, rows);
    copy_words(sets, update.row_sets.data, count);
    sets[0] = rows[0];
    for (size_t link = update.first_link[letter]; link < update.first_link[letter + 1]; link += 2) {
      sets[update.links[link]] |= rows[update.links[link + 1]];
    }
    exit_rows(plan->bits->narrow, letter, sets, count, rows);
  }
  // Pruning once gives the table that pruning at every letter would.
  const u64 kept = update.prunes == 0 ? ~u64{0} : (rows[0] == 0 ? 0 : ~rows[0]);
  table[0] = rows[0];
  for (size_t row = 1; row < count; ++row) {
    table[row] = rows[row] & kept;
  }
}

// The compiler's own vectors take the instructions of the level.
template <class PlanRef>
[[gnu::noinline]] void run_dense(PlanRef plan, u64* table, Bytes symbols) {
  with_vectors(resolve(host(plan).isa),
               [&, plan](auto /*vectors*/) { update_dense(plan, table, symbols); });
}

}  // namespace boustro::runtime
