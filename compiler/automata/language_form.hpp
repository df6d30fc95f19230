// The form in which a language is compared, listed, combined and converted. It is a normal form
// that may have many classes of letters, and whose states no annotation depends on.
#pragma once

#include <string>
#include <vector>

#include "automata/symbol_automaton.hpp"

namespace boustro {

struct LanguageForm : ClassedAlphabet {
  SymbolAutomaton moves;
  std::vector<std::string> names = {};  // empty unless the states are those of a source

  std::string name(State state) const;
  LetterSet letters_in(Symbol symbol) const;
  // Another automaton over the same classes.
  LanguageForm with(SymbolAutomaton other) const { return {*this, std::move(other)}; }
};

LanguageForm to_language_form(const NormalForm& normal, Budget& budget);

// It has one transition for each source, target and direction, and at least one state.
model::Automaton to_automaton(const LanguageForm& form, Budget& budget);

// Engines read one byte for a symbol. So with more classes than that holds, each letter is two
// symbols, the digits of its class in base 256. This gives the automaton over those digits.
NormalForm over_digits(const LanguageForm& form, Budget& budget);

}  // namespace boustro
