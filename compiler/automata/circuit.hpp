// A pattern as the bimachine runs it: its lookarounds are gates that passes over the word evaluate,
// so its size is linear in the pattern. runtime/engines/bimachine/record.hpp has the idea.
#pragma once

#include <optional>
#include <vector>

#include "automata/rule_automaton.hpp"
#include "runtime/engines/bimachine/record.hpp"

namespace boustro {

struct Circuit {
  struct Pass {
    bool is_forward = false;
    State end_gate = 0;
    std::vector<State> seeds = {};   // live at every position
    std::vector<State> starts = {};  // live where the pass starts
  };

  Rule rule = 0;
  std::vector<Pass> passes;
  std::vector<runtime::Gate> gates;  // one more ends the wires
  std::vector<runtime::Wire> wires;  // they know a set by its number
  std::vector<ByteSet> sets;
  // How far ahead of a position the rule may look there, if that has a bound. It then runs from the
  // left.
  std::optional<std::size_t> horizon;

  std::size_t bytes() const { return footprint(gates) + footprint(wires) + footprint(sets); }
};

// Which rules become tables, and which circuits.
enum class Tables : std::uint8_t { where_small, always, never };

// What verdicts on a set of rules run on. A rule that has a circuit is in the automaton without its
// lookarounds, where it holds of more words.
struct Patterns {
  RuleAutomaton rules;
  std::vector<Circuit> circuits = {};  // by increasing rule
};

}  // namespace boustro
