// The named classes of RE2, as sets of code points.
#pragma once

#include <optional>
#include <string_view>

#include "automaton/letters.hpp"

namespace boustro::regex {

// \d, \s or \w, which are ASCII.
LetterSet perl_class(char name);
// As in [[:alpha:]].
std::optional<LetterSet> posix_class(std::string_view name);
// As in \p{Greek}: a general category, a script, a binary property, or Any.
std::optional<LetterSet> unicode_class(std::string_view name);

// Adds the characters that equal a member under simple case folding.
LetterSet ignoring_case(const LetterSet& code_points);

}  // namespace boustro::regex
