// The operators that repeat: *, +, ? and counts in braces, each greedy, lazy or possessive.
#pragma once

#include "regex/scanner.hpp"
#include "regex/syntax.hpp"

namespace boustro::regex {

struct Quantifier {
  Count count;
  bool is_possessive = false;
};

std::optional<Quantifier> take_quantifier(Scanner& scanner);

// Passes the blanks and comments that the dialect and the flags ignore.
void skip_layout(Scanner& scanner);

}  // namespace boustro::regex
