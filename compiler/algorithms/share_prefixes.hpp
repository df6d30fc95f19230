// Merges states that the same words reach, so that rules with a common start share it, as in a
// trie. Far fewer states are then live at once. This is bisimulation on the reversed automaton.
#pragma once

#include "automata/rule_automaton.hpp"

namespace boustro {

struct SharedPrefixes {
  // A merged state has the first rule of its members. States that accept are not merged across
  // rules, so they keep their own. Plain text and counted gaps have consecutive states.
  RuleAutomaton automaton;
  std::vector<State> images;  // of the original states
};

SharedPrefixes share_prefixes(const RuleAutomaton& automaton, Budget& budget);

// The automaton of the chosen rules alone, which keep their numbers.
RuleAutomaton select_rules(const RuleAutomaton& automaton, const std::vector<bool>& chosen,
                           Budget& budget);

}  // namespace boustro
