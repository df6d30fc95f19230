// The packed tables of one automaton.
//
// Kernels read *symbols*: the bytes of a word or, behind a decoder, one class number a letter.
// They take a `Plan`, which is anything that points to Tables. In generated code it names a
// constant, so the compiler specialises each kernel to the automaton.
#pragma once

#include "runtime/base/isa.hpp"
#include "runtime/base/span.hpp"

namespace boustro::runtime {

enum class Verdict { invalid = -1, reject = 0, accept = 1 };
enum class Engine : u32 { dfa, lazy, bits, machine };

// Turns `stride` symbols into one index: their classes, read as digits, times `scale`.
struct Classifier {
  Span<u8> class_of;
  u32 classes = 0;
  u32 stride = 0;
  u32 scale = 0;
  u32 high_nibbles = 0;  // bit h is clear if all symbols from 16h to 16h + 15 are in class 0
};

// State numbers, in the narrowest type that holds them. One of the three is in use.
struct Entries {
  Span<u8> narrow;
  Span<u16> medium;
  Span<u32> wide;
};

// A deterministic transition function: a row for each class or index, a column for each state.
struct Transitions {
  Classifier letters;
  u32 row = 0;         // entries from one row to the next
  u32 index_step = 0;  // row / letters.scale
  Entries single;
  Entries fused;
};

struct Dfa {
  Transitions moves;
  u32 states = 0;
  u32 start = 0;
  u32 sinks = 0;       // the states below this are left by foreign symbols alone
  u32 invalid = 0;     // the sink for foreign symbols, if there are any
  Span<u8> verdicts;   // Verdict + 1
  Span<u32> anchors;   // by class: the likeliest state after it, for guessing
  Span<u64> shifts;    // by symbol, for the shift kernel
  u32 shuffles = 0;    // the rows of moves.fused are 16 or 64 bytes, for the shuffle kernel
  Span<u32> block_of;  // by class and state: the block that this letter would end
  Span<u64> blocks;
};

// The automaton with the line end as a letter that leads back to the start.
struct LineDfa {
  Transitions moves;
  u32 start = 0;
  Span<u8> accepting;
  Span<u8> marks;  // beside moves.fused: bit i says that symbol i ends an accepted line
};

constexpr size_t most_narrow_terms = 12;
constexpr size_t most_column_classes = 16;

// A one-way update of at most 64 bits, without a branch. A row holds the bits that a line end
// sets, a mask for each rotation, and the sources and the targets of each fan.
struct NarrowUpdate {
  Classifier letters;
  Classifier line_letters;
  Span<u8> rotations;
  u32 fans = 0;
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
constexpr size_t most_hubs = 16;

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

// Reads UTF-8 or letter names; kernels/decoder.hpp has the layout of an entry.
// Row 0 is the sink for text that is no letter, and row `width` stands between letters.
struct Decoder {
  Span<u8> column_of;
  u32 width = 0;
  u32 names = 0;  // a blank or the end of the word ends a letter
  Span<u32> entries;
};

// B's own transition table. Its symbols are 2 * class + bit, then the two endmarkers.
struct MachineTable {
  u32 states = 0;
  u32 symbols = 0;
  u32 start = 0;
  u32 accept = 0;
  u32 reject = 0;
  u32 offset_bits = 0;
  u32 move_bits = 0;
  Span<u64> first_move;  // bit-packed, by state and symbol
  Span<u64> moves;       // bit-packed: target << 2 | head movement + 1
  // The interpreter searches B's program instead of a table.
  Verdict (*search_program)(const void* program, Bytes classes, const u8* bits) = nullptr;
  const void* program = nullptr;
};

// A string that every accepted word contains. Bytes of the text match it once `ignored` is set in
// them.
struct Literal {
  Span<u8> bytes;
  Span<u8> ignored;
  u32 leads = 0;  // the language is anything, then the literal, then some language
};

struct Tables {
  Engine engine = Engine::dfa;
  Isa isa = Isa::detect;
  u32 complement = 0;
  u32 block = 0;             // letters in a block of the annotation; 0 in tables for verdicts alone
  Span<u8> foreign;          // a byte set, empty if every byte is a letter
  Span<u8> foreign_in_line;  // the same without the line end
  Decoder decoder;
  Literal literal;
  Dfa dfa;
  LineDfa lines;
  Bits bits;
  MachineTable machine;
};

constexpr bool has_decoder(const Tables& tables) {
  return tables.decoder.width != 0;
}

constexpr bool has_invalid_words(const Tables& tables) {
  return !tables.foreign.empty() || has_decoder(tables);
}

constexpr bool has_line_dfa(const Tables& tables) {
  return tables.lines.moves.row != 0;
}

constexpr bool has_narrow_lines(const Tables& tables) {
  return tables.bits.narrow.line_letters.classes != 0;
}

// A line without the literal is rejected, so in the complement none could be skipped.
constexpr bool skips_lines(const Tables& tables) {
  return !tables.literal.bytes.empty() && tables.complement == 0;
}

constexpr bool has_dense_closure(const Tables& tables) {
  return tables.bits.update == Update::closure && !tables.bits.narrow.rows.empty();
}

}  // namespace boustro::runtime
