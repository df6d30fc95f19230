// The packed tables of one automaton. Each engine has a record of its own, and a plan fills only
// those that it uses. The records are plain aggregates, so the back ends find their fields unaided.
//
// Kernels read *symbols*: the bytes of a word or, behind a decoder, one class number a letter.
// They take a `Plan`, which is anything that points to Tables. In generated code it names a
// constant, so the compiler specialises each kernel to the automaton.
#pragma once

#include "runtime/base/isa.hpp"
#include "runtime/tables/bits.hpp"
#include "runtime/tables/decoder.hpp"
#include "runtime/tables/dfa.hpp"
#include "runtime/tables/machine.hpp"

namespace boustro::runtime {

enum class Engine : u32 { dfa, lazy, bits, machine };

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

// The tables for calls on one word, so that a program with no other calls links no more.
constexpr Tables without_lines(Tables tables) {
  tables.lines = {};
  tables.bits.narrow.line_letters = {};
  return tables;
}

}  // namespace boustro::runtime
