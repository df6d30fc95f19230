// Packs the step from one set of states, or L-table, to the next (see
// runtime/engines/bits/record.hpp). There are three forms, from the fastest: narrow for one machine
// word, wide for several, and the closure.
#pragma once

#include <optional>

#include "automata/normal_form.hpp"
#include "plan/plan.hpp"

namespace boustro {

// An update in which each new entry of the table is an OR of old ones. That makes it a one-way
// automaton whose states are the entries. Every one-way source has one, and so has a two-way
// source that never makes two trips to the left from one letter.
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
LinearUpdate linear_one_way(const NormalForm& automaton, Purpose purpose);
// For verdicts only. Packs just the entries of the reduced table that can ever be set.
std::optional<LinearUpdate> linear_two_way(const NormalForm& automaton, const Budget& budget);

// Each of these fills plan.tables.bits.
void pack_linear(Plan& plan, const LinearUpdate& update, Purpose purpose, Budget& budget);
void pack_closure(Plan& plan, const NormalForm& automaton, Purpose purpose, Budget& budget);

// Adds to a closure what its dense kernel needs, if the rows are single words.
void pack_dense_closure(Plan& plan, const NormalForm& automaton);

// Packs the right moves of at most 64 states. False if they need more operations than
// `most_operations`.
bool pack_narrow(Plan& plan, const NormalForm& entries, std::size_t most_operations,
                 bool with_lines);
void pack_wide(Plan& plan, const NormalForm& entries);

void pack_classes(Plan& plan, const NormalForm& automaton);
std::vector<runtime::u64> as_bitset(std::span<const State> members, std::size_t size);

// The states that some left move enters: the rows of the reduced table, beside the restart row.
std::vector<State> entered_states(const NormalForm& automaton);

}  // namespace boustro
