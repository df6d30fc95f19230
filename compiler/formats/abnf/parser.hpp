// ABNF, as in RFC 5234 and 7405. Without recursion a rule is a regular expression, so it is read
// into the same tree as a pattern.
#pragma once

#include "regex/parser.hpp"

namespace boustro::abnf {

// The rule that the options name, or else the first.
regex::Pattern parse(const ReadContext& context, std::string_view text, regex::Syntax& syntax);

}  // namespace boustro::abnf
