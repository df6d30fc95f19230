// The formulas after %Initial and %Final. A state satisfies one if it does with just its own name
// true.
#pragma once

#include <set>
#include <span>

#include "formats/mata/statements.hpp"
#include "formats/token_automaton.hpp"

namespace boustro::mata {

// The listed states, or all but those.
struct StateSet {
  std::set<State> listed;
  bool inverted = false;

  bool contains(State state) const { return listed.contains(state) != inverted; }
  StateSet operator!() && { return {std::move(listed), !inverted}; }
  // Takes time in the shorter of the two lists.
  void unite(StateSet other);
};

// Evaluates ! & | and parentheses. Operands with nothing between them are a list, as with |.
StateSet read_formula(const SourceText& source, std::span<const Token> tokens,
                      TokenAutomaton& automaton);

}  // namespace boustro::mata
