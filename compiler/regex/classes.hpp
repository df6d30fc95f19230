// Sets of code points from Unicode's database: properties, and the cases of letters.
#pragma once

#include <optional>
#include <string_view>

#include "automata/letters.hpp"

namespace boustro::regex {

// A set in ICU's notation, such as [\p{L}_]. The text is a literal of ours.
const LetterSet& unicode_set(std::string_view notation);

// How an engine reads the name in \p{…}.
struct PropertyStyle {
  std::string_view block_prefix = {};
  bool is_exact = false;                 // no other case or spacing, and a script needs sc=
  bool scripts_have_extensions = false;  // Greek means scx=Greek
  bool has_posix_names = false;          // as in \p{Alnum}
  bool other_is_assigned = false;        // C leaves out the unassigned code points
};

// A general category, a script, a binary property, a block, or name=value.
std::optional<LetterSet> unicode_property(std::string_view name, const PropertyStyle& style);

// Whether two names of properties differ only in case, blanks, hyphens and underscores.
bool match_loosely(std::string_view a, std::string_view b);

// As in \N{DIGIT ONE}.
std::optional<Letter> character_named(std::string_view name);

// Which characters are cases of each other.
enum class Folding : std::uint8_t {
  none,
  simple,             // Unicode's simple case folding
  full,               // the same, and characters that fold to the same string, such as ﬅ and ﬆ
  all_four_is,        // as full, and İ and ı are cases of i
  full_unless_ascii,  // as full, but a set within ASCII gains no Kelvin sign and no ſ
  capitals,  // characters with the same capital, so that ı is an i, and the Kelvin sign no k
  capitals_ascii_apart,  // the same, unless that is a string, or joins ASCII with the rest
  ascii,
};

// Adds the other cases of each member.
LetterSet ignoring_case(const LetterSet& code_points, Folding folding);

}  // namespace boustro::regex
