// Spells out letters that are characters or names, by a product with their decoder.
#pragma once

#include "automata/normal_form.hpp"

namespace boustro {

// An automaton over bytes for the texts whose words are in the language, or in the complement. It
// lets sources be compared that cut a text into letters in different ways.
NormalForm over_bytes(const NormalForm& automaton, bool complemented, Budget& budget);

}  // namespace boustro
