// What follows a backslash, where it stands for one character or for a class of them.
#pragma once

#include "regex/scanner.hpp"

namespace boustro::regex {

// At a backslash that stands for one character.
Letter take_escape(Scanner& scanner, bool in_brackets);

// \d, \pL and the like, if one comes next.
std::optional<LetterSet> take_class_escape(Scanner& scanner);

// The set with its other cases, or all but those. Folding comes first, so that (?i)\W has no letter
// in it.
LetterSet signed_class(const Scanner& scanner, const LetterSet& set, bool negated, Folding folding);

}  // namespace boustro::regex
