// A *plan* is the constant data that one call runs on: how to read letters, and the *record* of one
// engine. It has no state of the process, so it can be written out as C++ or as LLVM constants.
// Plans and records are plain aggregates, and the back ends find their fields unaided.
//
// Engines read *symbols*: the bytes of a word or, behind a decoder, one class number a letter.
#pragma once

#include "runtime/base/verdict.hpp"
#include "runtime/plan/decoder.hpp"

namespace boustro::runtime {

// What a plan can use. Generated code holds the files of its plans' parts, and no others.
enum class Part : u32 {
  dfa,
  dfa_blocks,
  dfa_lines,
  shift,
  shuffle,
  shuffle_blocks,
  bits,  // with one of the next three updates
  narrow,
  wide,
  closure,
  dense_closure,
  narrow_lines,
  bits_blocks,
  lazy,  // this engine and the next are faster ways to advance the bits
  walk,
  sparse,
  rules,  // the sparse engine tells rules apart; otherwise each accepted word is of rule 1
  machine,
  closed_sets,
  prefixes,
  filter,
  bit_streams,
  decoder,
  bimachine,  // behind the filter, and for a set behind the sparse engine
};

constexpr u32 flag(Part part) {
  return 1U << static_cast<u32>(part);
}

// Each is defined beside the code that reads it.
struct Bimachine;
struct BitStreams;
struct Bits;
struct Dfa;
struct Filter;
struct Hops;
struct LineDfa;
struct MachineTable;
struct PrefixDfa;
struct SourceTable;
struct Sparse;

struct Plan {
  u32 parts = 0;       // their flags
  u32 complement = 0;  // 1 if accept and reject are swapped
  u32 block = 0;       // letters in a block of the annotation; 0 if the plan does not annotate
  u32 guess_bits = 1;  // bits of the annotation for each letter
  u32 rule_count = 1;

  Span<u8> foreign;          // the set of the bytes that are no letters; empty if there are none
  Span<u8> foreign_in_line;  // the same without LF
  Span<u8> dead_starts;      // by byte: 1 if no word of the source begins with it; may be empty
  Decoder decoder;

  // Null unless the plan uses the part on the right.
  const Dfa* dfa = nullptr;                 // dfa
  const LineDfa* lines = nullptr;           // dfa_lines
  const Bits* bits = nullptr;               // bits
  const Hops* hops = nullptr;               // walk
  const SourceTable* source = nullptr;      // walk or closed_sets
  const Sparse* sparse = nullptr;           // sparse
  const MachineTable* machine = nullptr;    // machine
  const PrefixDfa* prefixes = nullptr;      // prefixes
  const Filter* filter = nullptr;           // filter
  const BitStreams* bit_streams = nullptr;  // bit_streams
  const Bimachine* bimachine = nullptr;     // bimachine
};

constexpr bool uses(const Plan& plan, Part part) {
  return (plan.parts & flag(part)) != 0;
}

constexpr bool has_decoder(const Plan& plan) {
  return uses(plan, Part::decoder);
}

constexpr bool has_invalid_words(const Plan& plan) {
  return !plan.foreign.empty() || has_decoder(plan);
}

// The verdict on a valid word, from whether the source accepts it.
template <class PlanRef>
Verdict verdict_if(PlanRef plan, bool holds) {
  return holds != (plan->complement != 0) ? Verdict::accept : Verdict::reject;
}

}  // namespace boustro::runtime
