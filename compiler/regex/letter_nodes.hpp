// The expression that reads one of a pattern's letters from the word's bytes. A letter is a byte, a
// character or, in ECMAScript without the u flag, a unit of UTF-16.
#pragma once

#include "regex/scanner.hpp"
#include "regex/syntax.hpp"

namespace boustro::regex {

NodeId set_node(const Scanner& scanner, Syntax& syntax, const LetterSet& letters);
// In any case, if the flags say so.
NodeId letter_node(const Scanner& scanner, Syntax& syntax, Letter code);

}  // namespace boustro::regex
