// Classes in brackets, with their ranges, named classes and set operations.
#pragma once

#include "regex/scanner.hpp"

namespace boustro::regex {

class BracketReader {
 public:
  explicit BracketReader(Scanner& scanner) : scanner_(scanner), dialect_(scanner.dialect()) {}

  // At an opening bracket.
  LetterSet take_class();

 private:
  // Where Ruby ignores case, [k] gains the Kelvin sign and [\w] does not. So the members whose
  // cases may lie on the other side of ASCII's end are kept apart.
  struct Members {
    LetterSet all;
    LetterSet crossing;
  };

  Members take_brackets(std::size_t depth, bool folds);
  Members take_union(std::string_view opener, bool is_first, std::size_t depth);
  Members take_part(std::size_t depth);
  LetterSet with_cases(const Members& members) const;
  std::optional<LetterSet> take_posix_class();
  std::optional<LetterSet> take_named_class();
  std::optional<LetterSet> take_class_and_hyphen();
  LetterSet take_range();
  Letter take_member();
  bool at_range_sign() const;
  void skip_ignored();
  void warn_of_likely_meaning(std::string_view text) const;

  Scanner& scanner_;
  const Dialect& dialect_;
  bool is_quoting_ = false;            // between \Q and \E
  bool may_close_posix_class_ = true;  // so that the rest is searched in vain only once
};

}  // namespace boustro::regex
