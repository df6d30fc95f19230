// Regular expressions as text that is being put together, with the usual simplifications: a choice
// of letters is a class, common ends of a choice stand once, and equal neighbours get a count.
#pragma once

#include <string>
#include <vector>

#include "automata/letters.hpp"

namespace boustro::regex {

// An atom with a count, such as [ab]{2,3}.
struct Factor {
  std::string atom;
  std::uint32_t least = 1;
  std::uint32_t most = 1;
  LetterSet letters = {};  // if the atom is a class

  bool operator==(const Factor&) const = default;
};

// A concatenation. The empty one is the empty word.
using Term = std::vector<Factor>;

// The letters are characters, or bytes for a pattern that is read with --bytes.
Term letter_term(const LetterSet& letters);
Term then(Term first, const Term& second);
Term either(Term first, Term second);
Term star(const Term& body);

std::size_t size_of(const Term& term);
std::string text_of(const Term& term);

}  // namespace boustro::regex
