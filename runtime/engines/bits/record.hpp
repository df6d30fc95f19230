// The tables of the bits and lazy engines, which never list all deterministic states. They hold one
// such state as bits, and compute the next from it for each letter. That step is the *update*.
//
// For a one-way source the bits are the set of states that the prefix u reaches. For a two-way
// source they are Shepherdson's *L-table* t(u), a matrix whose entry (p, q) says that a head sent
// into u from the right in state p can come out again in state q. One more row, that of the paper's
// *restart* state, has the states in which the head first leaves u. A *reduced* table keeps that
// row and those of the states that some left move enters. "Table" below means either kind of bits.
#pragma once

#include "runtime/plan/classifier.hpp"

namespace boustro::runtime {

constexpr size_t most_narrow_operations = 12;
constexpr size_t most_column_classes = 16;

// A one-way update of at most 64 bits, without a branch. A row holds the bits that a line end
// sets, a mask for each rotation, and the sources and the targets of each biclique.
struct NarrowUpdate {
  Classifier letters;
  Classifier line_letters;
  Span<u8> rotations;
  u32 bicliques = 0;
  Span<u64> rows;
  Span<u64> columns;  // the rows transposed, if there are at most most_column_classes
};

constexpr size_t most_wide_shifts = 4;

// A one-way update of any size: shifts for the common distances, and lists for the other moves.
struct WideUpdate {
  Span<u8> distances;    // plus 64
  Span<u64> masks;       // by class, word and distance
  Span<u64> irregular;   // the bits that have listed moves
  Span<u32> first_move;  // by bit
  Span<u32> moves;       // pairs of a target and a class set
  Span<u64> class_sets;  // four words each
};

// The update t(ua) = (Left_a t(u))* Right_a of a reduced L-table. Row 0 is the restart state's.
// Symbol `classes` is the right endmarker.
struct ClosureUpdate {
  u32 states = 0;
  u32 words = 0;   // in a row
  u32 prunes = 0;  // drop what the restart row already reaches, which changes no verdict
  Span<u32> row_states;
  Span<u32> first_left;  // by symbol and state
  Span<u32> left_rows;
  Span<u32> first_right;  // by class and state
  Span<u32> right_states;
  // For the dense kernel: each row's own state as a set and, by class, the left moves from those
  // states as pairs of rows.
  Span<u64> row_sets;
  Span<u32> first_link;
  Span<u8> links;
  Span<u64> turning;  // by class: the states with a left move
};

// How many results of its searches the closure kernel holds for its later ones.
constexpr size_t most_saved_searches = 16;

enum class Update : u32 { narrow, wide, closure };

// The bit-parallel update of a table, which the lazy engine also uses to fill its cache.
struct Bits {
  Update update = Update::narrow;
  Span<u8> class_of;
  u32 classes = 1;  // never 0, as Clang would warn of the divisions that a dfa plan never reaches
  Span<u64> start;
  Span<u64> accepting;  // narrow and wide: bits of the table; closure: the final states
  Span<u64> certain;    // bits that accept whatever letters follow
  Span<u64> reached;    // bits that count on the right endmarker from the outset
  Span<u64> turns;      // pairs of masks: once one of the first counts, so do the second
  NarrowUpdate narrow;  // beside a closure, its right moves, for the dense kernel
  WideUpdate wide;
  ClosureUpdate closure;
  u32 cache_tables = 0;  // how many tables the lazy engine keeps
};

}  // namespace boustro::runtime
