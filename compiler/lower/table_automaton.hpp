// The deterministic automaton whose states are the tables that words reach.
#pragma once

#include "automaton/determinize.hpp"
#include "lower/plan.hpp"

namespace boustro {

// The update of a two-way automaton's tables, one letter at a time, for searches of them.
class ClosureStep {
 public:
  using Table = std::span<const runtime::u64>;

  ClosureStep(const NormalForm& automaton, Purpose purpose, Budget& budget);

  const runtime::Bits& update() const { return plan_.tables.bits; }
  Table start() const { return {update().start.data, update().start.size}; }
  bool accepts(Table table);
  // Each is valid until its next call.
  Table successor(Table table, std::size_t letter);
  Table block(Table table, std::size_t letter);

 private:
  Plan plan_;
  std::vector<runtime::u64> next_;
  std::vector<runtime::u64> block_;
  std::vector<runtime::u64> work_;
};

struct TableAutomaton {
  DeterministicAutomaton automaton;
  // For annotations: by state and class, the block that ends with that letter. Block 0 is a filler.
  std::vector<std::uint32_t> block_of;
  std::vector<runtime::u64> blocks;
};

struct Exploration {
  bool two_way = false;
  Purpose purpose = Purpose::verdicts;
  Effort effort;
  std::size_t most_block_words = SIZE_MAX;
};

// Returns nothing if the tables outgrow the effort.
std::optional<TableAutomaton> explore_tables(const NormalForm& source, const Exploration& how,
                                             Budget& budget);

// A one-way automaton for the language: the source itself, its tables, or its crossing sequences.
// Nothing if a moderate effort finds none.
std::optional<NormalForm> one_way_form(const NormalForm& source, Budget& budget);

// The table automaton as a one-way source, for the language or its complement.
NormalForm deterministic_form(const NormalForm& source, bool complemented, Budget& budget);

}  // namespace boustro
