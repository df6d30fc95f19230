// The minimal deterministic automaton over bytes that tells which rule holds after each prefix.
// `longest` and `viable` run on it, and so does all of a small header.
#pragma once

#include <optional>

#include "automata/rule_automaton.hpp"
#include "plan/alphabet.hpp"

namespace boustro {

struct RuleDfa {
  ClassMap class_of = {};
  std::size_t classes = 0;
  State start = 0;
  std::vector<State> next;  // by state and class
  std::vector<Rule> rules;  // by state: the first that holds, or 0

  std::size_t size() const { return rules.size(); }
  State target(State state, std::size_t byte) const {
    return next[state * classes + class_of.at(byte)];
  }
};

// Returns nothing if the table passes this many entries, or has states beyond 16 bits.
std::optional<RuleDfa> rule_dfa(const RuleAutomaton& automaton, std::size_t most_entries,
                                Budget& budget);

// Renumbers the states in the order of their keys.
RuleDfa sort_states(const RuleDfa& dfa, const std::vector<int>& keys);

// By state: whether some path leads to a rule up to `last`.
std::vector<bool> viable_states(const RuleDfa& dfa, Rule last);

// One-way automata with any kind of letters, as rules 1, 2 and so on over all 256 bytes.
RuleAutomaton as_rules_over_bytes(const std::vector<NormalForm>& one_way, Budget& budget);

}  // namespace boustro
