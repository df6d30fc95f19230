// What differs between the engines whose patterns we read. There is one parser, and it asks this
// table wherever they differ.
#pragma once

#include <array>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "regex/classes.hpp"

namespace boustro::regex {

// A class under its name, as in \d, [:alpha:] or \p{Any}. The set is in ICU's notation.
struct NamedClass {
  std::string_view name;
  std::string_view set;
};

using ClassTable = std::span<const NamedClass>;

// What a backslash means before a character that has no escape.
enum class StrayEscape : std::uint8_t {
  refused,      // unless the character is an operator
  punctuation,  // ASCII punctuation stands for itself, and the rest is refused
  not_alnum,    // all but ASCII letters and digits stand for themselves
  literal,
};

// The syntax that only some dialects have. docs/patterns.md explains the sample beside each,
// and a test compares its table with these.
enum class Feature : std::uint8_t {
  // After a backslash.
  octal,             // \0
  short_octal,       // \12
  braced_octal,      // \o{O}
  hex,               // \xHH
  short_hex,         // \xH
  utf8_hex,          // \xC3\xA9
  braced_hex,        // \x{H}
  code_unit,         // \uHHHH
  surrogate_pair,    // \uD83D\uDE00
  braced_code,       // \u{H}
  code_lists,        // \x{H…}
  long_code,         // \UHHHHHHHH
  character_number,  // \N{U+H}
  character_name,    // \N{NAME}
  control,           // \cA
  long_control,      // \C-A
  quoting,           // \Q
  braced_property,   // \p{L}
  short_property,    // \pL
  caret_property,    // \p{^L}
  any_byte,          // \C
  not_lf,            // \N
  any_character,     // \O
  clusters,          // \R \X
  // Assertions.
  anchors,        // ^ $ \b \B
  text_edges,     // \A \z
  capital_z,      // \Z
  match_start,    // \G \K
  cluster_edges,  // \y \Y
  bsd_edges,      // [[:<:]]
  gnu_edges,      // \` \' \< \>
  // In brackets.
  leading_bracket,      // []a]
  bracket_escapes,      // [\n]
  backspace,            // [\b]
  bracket_quoting,      // [\Q
  posix_classes,        // [[:alpha:]]
  equivalence_classes,  // [[=a=]]
  class_in_range,       // [a-\d]
  nested_classes,       // [[a]b] [a&&b]
  subtraction,          // [a-[b]]
  // Groups.
  extended_groups,    // (?: (?=
  atomic_groups,      // (?>
  angle_names,        // (?<n>
  python_names,       // (?P<n>
  quoted_names,       // (?'n'
  ecmascript_groups,  // (?i:
  bare_flags,         // (?i)
  flag_reset,         // (?^)
  comments,           // (?#
  branch_reset,       // (?|
  conditionals,       // (?(?=
  group_calls,        // (?1)
  escape_calls,       // \g<n>
  failure,            // (*FAIL)
  verbs,              // (*UCP)
  // Operators.
  bar,               // |
  usual_operators,   // . + ? {n} [
  lazy,              // *?
  possessive,        // *+
  possessive_count,  // {n}+
  no_least,          // {,n}
  no_bounds,         // {,}
  reversed_count,    // {m,n}
  stacked_repeats,   // **
  leading_repeat,    // (*a)
  lone_parenthesis,  // a)
  course_signs,      // a+b λ ε ∅
  textbook_signs,    // ∪ · ⁺
  exclamation,       // !
};

// A set of features, written a | b | c.
struct Features {
  constexpr Features(Feature feature) { has.at(static_cast<std::size_t>(feature)) = true; }
  std::array<bool, 128> has = {};
};

constexpr Features operator|(Features features, Feature more) {
  features.has.at(static_cast<std::size_t>(more)) = true;
  return features;
}

struct Dialect {
  std::string_view name;
  Features features;
  std::string_view letter_escapes = {};  // for a control or a class, as in \n and \d
  std::string_view flags = {};           // as in (?i)
  StrayEscape stray_escape = StrayEscape::not_alnum;
  bool counts_groups = false;  // \12 is octal unless there are twelve groups
  bool comments_have_escapes = false;
  std::string_view blanks = R"([\t-\r\x20])";  // which the flag x ignores

  // Classes that are not listed are those of ASCII. "b" is the letters of words, for \b.
  ClassTable classes = {};
  ClassTable unicode_classes = {};  // after (?u) or (*UCP)
  ClassTable properties = {};       // besides Unicode's own
  PropertyStyle property_style = {};

  Folding folding = Folding::simple;
  Folding class_folding = Folding::simple;  // of named classes
  bool folds_properties = true;
  bool folds_whole_brackets = false;  // after the operations in them, and not each member before
  bool folds_the_text = false;        // so \P{Lu} has A, as it has a, and \b takes ſ for a letter
  bool cased_classes_are_alpha = false;  // [:upper:] and [:lower:], where case is ignored
  bool bytes_are_latin1 = false;         // with --bytes; otherwise only ASCII has cases and classes

  std::string_view line_ends = R"([\n])";  // which . leaves out, and which ^ and $ look for
  bool dot_reads_line_ends = false;
  bool is_multiline = false;            // always, and then the flag m lets . read line ends
  bool dollar_skips_last_lf = false;    // $ holds before an LF that ends the text
  bool capital_z_skips_last_lf = true;  // and so does \Z
  bool last_lf_starts_line = true;      // ^ holds after it
  bool empty_text_has_no_edge = false;  // \B fails there
  bool flags_open_group = false;        // a(?i)b|c is a(?i:b|c)
  bool rounds_are_atomic = false;       // in a possessive count
  bool searches_by_bytes = false;       // \B holds inside a character

  bool is_strict = false;  // a lone { } or ], and a class in a range, are errors
  bool reads_utf16 = false;
  bool ignores_blanks = false;
  const Dialect* fallback = nullptr;  // for a pattern that this one refuses

  bool has(Feature feature) const { return features.has[static_cast<std::size_t>(feature)]; }
  bool has_escape(char letter) const {
    return letter_escapes.find(letter) != std::string_view::npos;
  }
  bool is_default() const { return name == "re2"; }
};

// Those that --dialect names, with the default first.
std::span<const Dialect* const> dialects();
std::vector<std::string> dialect_names();
// The empty name is the default's. Gives an error for an unknown one.
const Dialect& dialect_named(std::string_view name);

// The expressions in JFLAP's files.
const Dialect& jflap_dialect();

// \d, \s, \w and the POSIX classes in ASCII.
ClassTable ascii_classes();
// The POSIX classes as properties, as in \p{Alnum}.
ClassTable posix_properties();

}  // namespace boustro::regex
