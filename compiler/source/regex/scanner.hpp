// Reads the characters, escapes and classes of a pattern: all of RE2's syntax that is not
// structure.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "automaton/letters.hpp"
#include "source/source_text.hpp"

namespace boustro::regex {

class Scanner {
 public:
  // The pattern is a part of the source's text.
  Scanner(const SourceText& source, std::string_view pattern, bool bytes)
      : source_(source), rest_(pattern), bytes_(bytes) {}

  std::string_view rest() const { return rest_; }
  void skip(std::size_t count) { rest_.remove_prefix(count); }
  bool take(std::string_view text);
  // The text from `start`, an earlier value of rest(), up to here.
  std::string_view since(std::string_view start) const { return {start.data(), rest_.data()}; }

  LetterSet everything() const { return {0, bytes_ ? Letter{0xFF} : Letter{0x10FFFF}}; }
  Letter take_character();
  // At a backslash that stands for one character.
  Letter take_escape();
  // \d, \pL and the like, if one comes next.
  std::optional<LetterSet> take_named_class(bool folds);
  // At an opening bracket.
  LetterSet take_bracket_class(bool folds);

  Error error(std::string_view where, const std::string& cause,
              std::string_view remedy = {}) const {
    return source_.error(where, cause, remedy);
  }
  Error not_regular(std::string_view where, const std::string& feature) const;
  Error unsupported(std::string_view where, const std::string& feature,
                    std::string_view remedy) const;

 private:
  LetterSet signed_class(const LetterSet& set, bool negated, bool folds) const;
  LetterSet take_unicode_class(bool folds);
  std::optional<LetterSet> take_posix_class(bool folds);
  LetterSet take_range(bool folds);
  Letter take_number(std::string_view start, int base, std::size_t least_digits,
                     std::size_t most_digits);
  Error bad_escape(std::string_view escape) const;

  const SourceText& source_;
  std::string_view rest_;
  bool bytes_;
  bool may_close_posix_class_ = true;  // so that the rest is searched in vain only once
};

}  // namespace boustro::regex
