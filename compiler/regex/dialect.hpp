// What differs between the engines whose patterns we read. There is one parser, and it asks this
// table at every place where they part.
#pragma once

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

struct Dialect {
  std::string_view name;

  // The syntax that it has, as samples with a blank on each side. docs/patterns.md explains them.
  std::string_view escapes = {};
  std::string_view assertions = {};
  std::string_view brackets = {};
  std::string_view groups = {};
  std::string_view operators = {};
  std::string_view flags = {};  // as in (?i)
  StrayEscape stray_escape = StrayEscape::not_alnum;

  // Classes that are not listed are those of ASCII. "b" is the letters of words, for \b.
  ClassTable classes = {};
  ClassTable unicode_classes = {};  // after (?u) or (*UCP)
  ClassTable properties = {};       // besides Unicode's own
  PropertyStyle property_style = {};

  Folding folding = Folding::simple;
  Folding class_folding = Folding::simple;  // of named classes
  bool folds_properties = true;
  bool bytes_are_latin1 = false;  // with --bytes; otherwise only ASCII has cases and classes

  std::string_view line_ends = R"([\n])";  // which . leaves out, and which ^ and $ look for
  bool dot_reads_line_ends = false;
  bool is_multiline = false;            // always, and then the flag m is another's s
  bool dollar_skips_last_lf = false;    // $ holds before an LF that ends the text
  bool capital_z_skips_last_lf = true;  // and so does \Z
  bool last_lf_starts_line = true;      // ^ holds after it
  bool empty_text_has_no_edge = false;  // \B fails there
  bool flags_open_group = false;        // a(?i)b|c is a(?i:b|c)
  bool searches_by_bytes = false;       // \B holds inside a character

  bool is_strict = false;  // a lone { } or ], and a class in a range, are errors
  bool reads_utf16 = false;
  bool ignores_blanks = false;
  const Dialect* fallback = nullptr;  // for a pattern that this one refuses

  bool has(std::string_view sample) const;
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

}  // namespace boustro::regex
