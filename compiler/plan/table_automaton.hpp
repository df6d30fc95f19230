// Makes a source deterministic: by the subset construction if it is one-way, and by Shepherdson's
// if it is two-way. Both kinds of state are called tables here. There may be exponentially many, so
// a caller says how much effort they are worth.
#pragma once

#include "algorithms/determinize.hpp"
#include "plan/plan.hpp"

namespace boustro {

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

// The minimal complete automaton, with its states in breadth-first order.
NormalForm minimal_dfa(const NormalForm& source, bool complemented, Budget& budget);

// The table automaton as a one-way source, for the language or its complement.
NormalForm deterministic_form(const NormalForm& source, bool complemented, Budget& budget);

}  // namespace boustro
