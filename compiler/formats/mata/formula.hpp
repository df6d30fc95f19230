// Mata's Boolean formulas: over states after %Initial and %Final, and over bits in @NFA-bits.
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

// Adds the numbers of the variables that the token names.
void collect_variables(const SourceText& source, const Token& token,
                       std::set<std::uint32_t>& variables);

LetterSet satisfying_letters(const SourceText& source, const Token& formula,
                             const Variables& variables);

}  // namespace boustro::mata
