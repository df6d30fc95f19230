// Puts two automata over the same classes of letters: those that neither of them tells apart.
#pragma once

#include <array>

#include "automata/language_form.hpp"
#include "automata/symbol_automaton.hpp"

namespace boustro {

struct JointSide {
  SymbolAutomaton automaton;
  std::vector<bool> has_class;  // whether its alphabet holds the class
};

struct JointAutomata {
  ClassedAlphabet letters;  // of both
  std::array<JointSide, 2> sides;

  // With a readable letter of each class.
  std::string spell(std::span<const Symbol> word) const;
};

// Letters match by their spelling, and bit vectors by their variables.
JointAutomata over_joint_letters(const LanguageForm& first, const LanguageForm& second,
                                 Budget& budget);

// Whether a word is the same letters for both. Otherwise only their texts can be compared.
bool cut_words_alike(const Alphabet& first, const Alphabet& second);

// Whether both have the same letters, and so the same complement if they have the same language.
bool same_alphabet(const Alphabet& first, const Alphabet& second);

}  // namespace boustro
