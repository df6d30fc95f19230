// The packed tables of one automaton. Each engine has a record of its own, and a plan fills only
// those that it uses. The records are plain aggregates, so the back ends find their fields unaided.
//
// Kernels read *symbols*: the bytes of a word or, behind a decoder, one class number a letter.
// They take a `Plan`, which is anything that points to Tables. In generated code it names a
// constant, so the compiler specialises each kernel to the automaton.
#pragma once

#include "runtime/base/isa.hpp"
#include "runtime/engines/bit_streams/record.hpp"
#include "runtime/engines/bits/record.hpp"
#include "runtime/engines/dfa/record.hpp"
#include "runtime/engines/filter/record.hpp"
#include "runtime/engines/machine/record.hpp"
#include "runtime/engines/prefixes/record.hpp"
#include "runtime/engines/walk/record.hpp"
#include "runtime/engines/walk/source.hpp"
#include "runtime/plan/decoder.hpp"
#include "runtime/plan/shelf.hpp"

namespace boustro::runtime {

enum class Engine : u32 { dfa, lazy, bits, machine, sparse, walk };

struct Tables {
  Engine engine = Engine::dfa;
  Isa isa = Isa::detect;
  u32 complement = 0;
  u32 block = 0;       // letters in a block of the annotation; 0 in tables for verdicts alone
  u32 guess_bits = 0;  // for each letter of a compact annotation; 0 in other tables
  u32 rule_count = 1;
  Span<u8> foreign;          // a byte set, empty if every byte is a letter
  Span<u8> foreign_in_line;  // the same without the line end
  Span<u8> dead_starts;      // by byte: 1 if no word of the source begins with it; empty if none
  Decoder decoder;
  Filter filter;
  Dfa dfa;
  LineDfa lines;
  BitStreams bit_streams;
  Bits bits;
  MachineTable machine;
  SourceTable source;
  Hops hops;
  Sparse sparse;
  PrefixDfa prefixes;
  Shelf shelf;
};

constexpr bool has_closed_sets(const Tables& tables) {
  return tables.guess_bits != 0;
}

constexpr size_t bits_per_letter(const Tables& tables) {
  return has_closed_sets(tables) ? tables.guess_bits : 1;
}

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

constexpr bool has_bit_streams(const Tables& tables) {
  return !tables.bit_streams.steps.empty();
}

constexpr bool has_hops(const Tables& tables) {
  return tables.hops.longest_chunk != 0;
}

constexpr bool has_filter(const Tables& tables) {
  return !tables.filter.scanners.empty();
}

// Whether the tables tell rules apart. Otherwise every accepted word belongs to rule 1.
constexpr bool classifies(const Tables& tables) {
  return !tables.sparse.nfa.rules.empty();
}

// For the tables of `longest` and `viable`, which a two-way source may lack.
constexpr bool reads_prefixes(const Tables& tables) {
  return !tables.prefixes.moves.empty() || tables.engine == Engine::sparse;
}

constexpr bool has_dense_closure(const Tables& tables) {
  return tables.bits.update == Update::closure && !tables.bits.narrow.rows.empty();
}

// The tables for calls on one word, so that a program with no other calls links no more.
constexpr Tables without_lines(Tables tables) {
  tables.lines = {};
  tables.bit_streams = {};
  tables.bits.narrow.line_letters = {};
  return tables;
}

}  // namespace boustro::runtime
