// The record of the bits and lazy engines, which never list all deterministic states. They hold one
// such state as a *set* of bits, and compute the next for each letter. That step is the *update*.
//
// For a one-way source the set has the states that the prefix u reaches. For a two-way source it
// has the pairs of Shepherdson's *L-table* t(u): (p, q) says that a head sent into u from the right
// in state p can come out again in state q. One more row, that of the paper's *restart* state, has
// the states in which the head first leaves u. A *reduced* L-table keeps that row, and those of the
// states that some left move enters.
#pragma once

#include "runtime/kernels/classifier.hpp"

namespace boustro::runtime {

constexpr size_t most_narrow_operations = 12;
constexpr size_t most_column_classes = 16;

// A one-way update of at most 64 bits, without a branch: see narrow.hpp. A *biclique* is two masks,
// such that each state of the first has a move to each state of the second.
struct NarrowUpdate {
  Classifier letters;       // its index is where the letter's row starts in `rows`
  Classifier line_letters;  // the same with a class for LF, whose row is the last
  Span<u8> rotations;       // how many places each rotates the set to the left
  u32 bicliques = 0;
  // A row for each class: the bits that the letter sets anyway, which only LF has; a mask of
  // targets for each rotation; and the two masks of each biclique.
  Span<u64> rows;
  Span<u64> columns;  // for vector lanes: the rows transposed, or empty if they are too many
};

constexpr size_t most_wide_shifts = 4;

// A one-way update of any size: shifts for the common distances, and lists for the other moves.
struct WideUpdate {
  Span<u8> distances;    // of each shift: the target's number minus the source's, plus 64
  Span<u64> masks;       // by class, word of the set and shift: the states with such a move
  Span<u64> irregular;   // the set of the states that have listed moves
  Span<u32> first_move;  // by state: its first pair in `moves`; one more entry ends the last list
  Span<u32> moves;       // pairs of a target and the number of a set of classes
  Span<u64> class_sets;  // four words each
};

// The update of a reduced L-table, for any two-way source: see closure.hpp.
struct ClosureUpdate {
  u32 states = 0;
  u32 words = 0;         // in a row of the L-table
  u32 prunes = 0;        // 1 if other rows leave out the states of row 0, as verdicts allow
  Span<u32> row_states;  // by row: its state. Row 0 is the restart state's, which is `states`
  // The left moves of state q on class c start at first_left[c * states + q], and each is the row
  // of its target. The class after the last is the right endmarker. Right moves list their targets.
  Span<u32> first_left;
  Span<u32> left_rows;
  Span<u32> first_right;
  Span<u32> right_states;

  // For dense_closure.hpp, where a row is one word.
  Span<u64> row_sets;    // by row: the set that has just its state
  Span<u32> first_link;  // by class: where its pairs start in `links`
  Span<u8> links;        // pairs of rows, such that the first's state moves left to the second's
  Span<u64> turning;     // by class: the set of the states with a left move
};

struct Bits {
  Span<u8> class_of;  // by symbol
  u32 classes = 0;
  Span<u64> start;      // the set before the first letter
  Span<u64> accepting;  // the bits that stand for a final state; in a closure, within one row
  Span<u64> certain;    // the bits that accept whatever letters follow

  // A two-way source may run on a one-way update, with a bit for each pair (p, q) of its L-table.
  // Such a bit then says that q stands on the right endmarker only if the head gets into row p:
  // from the start, or by a left move from that endmarker.
  Span<u64> reached;  // the bits of the restart row; for a one-way source, all
  Span<u64> turns;  // two sets for each such left move: the bits that make it, and those of its row

  NarrowUpdate narrow;  // beside a dense closure, this makes its right moves
  WideUpdate wide;
  ClosureUpdate closure;
  u32 cached_sets = 0;  // a power of two; the lazy engine keeps one set fewer
};

// How many results of its searches the closure holds for its later ones.
constexpr size_t most_saved_searches = 16;

// Two sets of states, one for each saved search, and a list of states.
constexpr size_t closure_work_words(const Bits& bits) {
  return (2 + most_saved_searches) * bits.closure.words + bits.closure.states;
}

}  // namespace boustro::runtime
