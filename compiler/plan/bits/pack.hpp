// The lowering of the bits and lazy engines: packs the update from one subset or L-table to the
// next (see runtime/engines/bits/record.hpp). It takes the first of three forms that it fits:
// narrow for one machine word, wide for several, and the closure.
#pragma once

#include "automata/normal_form.hpp"
#include "plan/plan.hpp"
#include "runtime/engines/bits/record.hpp"

namespace boustro {

void pack_update(Plan& plan, const NormalForm& automaton, bool l_tables, bool annotates,
                 Budget& budget);
// Always the closure, and without its dense kernel.
void pack_plain_closure(Plan& plan, const NormalForm& automaton, Budget& budget);

// The states that some left move enters: the rows of the reduced L-table, beside the restart row.
std::vector<State> entered_states(const NormalForm& automaton);

// The rest is shared by the files of this folder.

// An update in which each new bit is an OR of old ones. That makes it a one-way automaton whose
// states are the bits. Every one-way source has one, and so has a two-way source that never makes
// two trips to the left from one letter. Its bits are the *entries* of the L-table.
struct LinearUpdate {
  // Acceptance is a closure on the right endmarker: once an entry of `from` counts, those of `to`
  // do.
  struct Turn {
    std::vector<State> from;
    std::vector<State> to;
  };

  NormalForm entries;
  std::vector<State> reached;  // the entries that count from the outset
  std::vector<Turn> turns;
};

// For annotations the entries are the states, in their order.
LinearUpdate linear_one_way(const NormalForm& automaton, bool annotates);
// For verdicts only. It has just the entries of the reduced L-table that can ever be set.
std::optional<LinearUpdate> linear_two_way(const NormalForm& automaton, const Budget& budget);

// Each of these fills more of `bits`, whose classes are set.
void pack_linear(Plan& plan, runtime::Bits& bits, const LinearUpdate& update, bool annotates,
                 Budget& budget);
void pack_closure(Plan& plan, runtime::Bits& bits, const NormalForm& automaton, bool annotates,
                  Budget& budget);
// Adds to a closure what its dense kernel needs, if the rows are single words.
void pack_dense_closure(Plan& plan, runtime::Bits& bits, const NormalForm& automaton);
// Packs the right moves of at most 64 states. False if they need more than `most_operations`.
bool pack_narrow(Plan& plan, runtime::Bits& bits, const NormalForm& entries,
                 std::size_t most_operations, bool with_lines);
void pack_wide(Plan& plan, runtime::Bits& bits, const NormalForm& entries);

std::vector<runtime::u64> as_bitset(std::span<const State> members, std::size_t size);

}  // namespace boustro
