// The walk engine: runs a two-way source itself, and pays only for the paths that it takes.
//
// A word in memory is one walk. A longer one, or a stream, is cut into chunks, and the L-table is
// made only at their ends, by one walk for each row. So memory does not grow with the word.
#pragma once

#include "runtime/engines/bits/update.hpp"
#include "runtime/engines/walk/all_paths.hpp"
#include "runtime/engines/walk/single_path.hpp"

namespace boustro::runtime {

// Calls use(paths) with the kernel that suits the source, and returns whether that has finished.
template <class PlanRef, class Use>
[[gnu::always_inline]] inline bool with_paths(PlanRef plan, const u64* table, Bytes symbols,
                                              Use use) {
  return with_vectors(resolve(host(plan).isa), [&, plan](auto vectors) {
    using V = decltype(vectors);
    if (plan->hops->is_deterministic != 0) {
      SinglePath<PlanRef, V> path(plan, table, symbols);
      use(path);
      return true;
    }
    AllPaths<PlanRef, V> paths(plan, table, symbols);
    use(paths);
    return !paths.has_given_way();
  });
}

// Writes the table of the prefix that ends with these symbols. As in closure_step, the other rows
// leave out what the paths from the start reach anyway.
template <class PlanRef>
[[gnu::noinline]] bool walk_rows(PlanRef plan, const u64* table, Bytes symbols, u64* next) {
  const ClosureUpdate& update = plan->bits->closure;
  clear_words(next, plan->bits->start.size);
  return with_paths(plan, table, symbols, [&](auto& paths) __attribute__((always_inline)) {
    for (size_t row = 0;
         row < update.row_states.size && (row == 0 || !is_empty(next, update.words)); ++row) {
      const auto follow = [&](Head head) __attribute__((always_inline)) {
        paths.follow(head, [&](size_t state) {
          next[row * update.words + state / 64] |= (u64{1} << (state % 64)) & ~next[state / 64];
          return false;
        });
      };
      if (row == 0) {
        paths.tape().for_each_in_row(0, follow);
        paths.keep_marks();
      } else {
        follow({update.row_states[row], static_cast<u32>(symbols.size)});
        paths.undo_marks();
      }
    }
  });
}

// The symbols are all letters.
template <class PlanRef>
void run_walk(PlanRef plan, Cursor& cursor, Bytes symbols) {
  // On a few letters, a walk for each row gains nothing over the update.
  constexpr size_t shortest_chunk = 8;
  u64* const next = spare_set(*plan->bits, cursor);
  while (!symbols.empty() && !set_is_decided(plan, cursor.set)) {
    const Bytes chunk = symbols.first(plan->hops->longest_chunk);
    if (chunk.size >= shortest_chunk && walk_rows(plan, cursor.set, chunk, next)) {
      copy_words(cursor.set, next, plan->bits->start.size);
    } else {
      run_bits(plan, cursor, chunk);
    }
    symbols = symbols.from(chunk.size);
  }
}

// Whether the source accepts a whole word of letters. False if the walk has given way.
template <class PlanRef>
[[gnu::noinline]] bool walk_word(PlanRef plan, Bytes word, bool& accepts) {
  accepts = false;
  return word.size <= plan->hops->longest_chunk &&
         with_paths(
             plan, plan->bits->start.data, word, [&](auto& paths) __attribute__((always_inline)) {
               paths.tape().for_each_in_row(0, [&](Head head) __attribute__((always_inline)) {
                 paths.follow(head, [&](size_t state) {
                   if (plan->source->is_final[state] != 0) {
                     accepts = true;
                     paths.stop();
                   }
                   return !accepts;
                 });
               });
             });
}

}  // namespace boustro::runtime
