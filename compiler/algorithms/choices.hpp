// Tells where an automaton has a choice of moves, and where it has just one.
#pragma once

#include <map>
#include <tuple>
#include <vector>

#include "automata/language_form.hpp"

namespace boustro {

struct Option {
  Move move;
  State target;

  auto operator<=>(const Option&) const = default;
};

class Choices {
 public:
  explicit Choices(const SymbolAutomaton& automaton);

  const SymbolAutomaton& automaton() const { return automaton_; }
  // Other moves do not matter beside one that is sure to accept, nor once the source has accepted.
  std::vector<Option> options(State state, Symbol symbol) const;

  // Both lists are sorted: the states with several options, and those with just this one.
  const std::vector<State>& choosers(Symbol symbol) const { return choosers_[symbol]; }
  const std::vector<State>& forced_into(Option only, Symbol symbol) const;
  std::size_t most_choosers() const;

 private:
  const SymbolAutomaton& automaton_;
  std::vector<bool> is_certain_;
  std::vector<std::vector<State>> choosers_;
  std::map<std::pair<Option, Symbol>, std::vector<State>> forced_;
};

// An endmarker carries no guess, so its choices move to the letter beside it: from there the head
// may also enter a new state, which makes just one of them. Only the empty word's verdict changes.
LanguageForm without_choices_on_endmarkers(const LanguageForm& source, Budget& budget);

}  // namespace boustro
