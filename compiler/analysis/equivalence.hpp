// Compares the languages of two automata.
#pragma once

#include <optional>
#include <string>

#include "automaton/normal_form.hpp"
#include "runtime/tables/tables.hpp"

namespace boustro {

struct Difference {
  std::vector<Letter> word;
  Alphabet alphabet;  // has the letters of both, and spells the word
  runtime::Verdict first;
  runtime::Verdict second;
};

// A shortest word that is in just one of the languages, or of the complements. Letters match by
// spelling; if the two cut words into letters differently, the words are compared as bytes.
// The word has been checked by a plain search of both automata.
std::optional<Difference> find_difference(const NormalForm& first, const NormalForm& second,
                                          bool complements, Budget& budget);

// Whether both also have the same letters, and so the same complement.
bool same_alphabet(const Alphabet& first, const Alphabet& second);

}  // namespace boustro
