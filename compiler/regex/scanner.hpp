// A place in a pattern, with the dialect and the flags that hold there. The readers of escapes,
// classes, counts and groups all take their text from it.
#pragma once

#include <algorithm>
#include <optional>
#include <string>
#include <string_view>

#include "regex/dialect.hpp"
#include "source/reader.hpp"

namespace boustro::regex {

// Which of a dialect's tables gives its classes.
enum class Repertoire : std::uint8_t { usual, ascii, unicode };

struct Flags {
  bool folds = false;
  bool multiline = false;
  bool dot_all = false;
  bool ungreedy = false;
  bool extended = false;           // blanks and comments are ignored
  bool extended_brackets = false;  // and so are blanks in a class
  bool only_names_capture = false;
  bool ascii_digits = false;
  bool ascii_spaces = false;
  bool ascii_words = false;
  bool ascii_posix = false;  // those three, and the other POSIX classes
  Repertoire repertoire = Repertoire::usual;
};

// The groups that an escape may refer to: those before it, and in ECMAScript the later ones too.
struct Referents {
  std::size_t count = 0;
  bool have_names = false;
};

class Scanner {
 public:
  // The pattern is a part of the context's text.
  Scanner(const ReadContext& context, std::string_view pattern, const Dialect& dialect);

  const Dialect& dialect() const { return dialect_; }
  bool reads_bytes() const { return context_.options.bytes; }
  const Flags& flags() const { return flags_; }
  Flags& flags() { return flags_; }
  const Referents& referents() const { return referents_; }
  // The pattern has at least so many groups that capture.
  void count_groups(std::size_t count) { referents_.count = std::max(referents_.count, count); }

  std::string_view rest() const { return rest_; }
  bool at(std::string_view text) const { return rest_.starts_with(text); }
  bool is_one_of(std::size_t offset, std::string_view choices) const;
  void skip(std::size_t count) { rest_.remove_prefix(count); }
  bool take(std::string_view text);
  // The same, if the dialect has the feature.
  bool take(std::string_view text, Feature feature) { return dialect_.has(feature) && take(text); }
  // Takes all up to and with the closer, and returns what came before it. `start` is for the error.
  std::string_view take_until(std::string_view closer, std::string_view start);
  // The text from `start`, an earlier value of rest(), up to here.
  std::string_view since(std::string_view start) const { return {start.data(), rest_.data()}; }

  // A byte, a code point, or a unit of UTF-16.
  Letter take_character();
  LetterSet everything() const;
  // The folding that applies here, if the dialect's own is this one.
  Folding folding(Folding usual) const;
  // As in \d or [:alpha:].
  std::optional<LetterSet> named_class(std::string_view name) const;
  // The part of a named class that the flags leave.
  LetterSet limited(const NamedClass& named) const;

  Error error(std::string_view where, const std::string& cause,
              std::string_view remedy = {}) const {
    return context_.source.error(where, cause, remedy);
  }
  Error not_regular(std::string_view where, const std::string& feature) const;
  Error unsupported(std::string_view where, const std::string& feature,
                    std::string_view remedy = {}) const;
  void warn(std::string_view where, const std::string& cause, std::string_view remedy) const {
    context_.warnings.add(context_.source, where, cause, remedy);
  }
  // For syntax that the default dialect reads otherwise than its likely author meant it.
  void warn_of_other_dialect(std::string_view where, std::string_view reading,
                             std::string_view remedy) const;

 private:
  Letter take_surrogate();
  bool knows_only_ascii() const;

  const ReadContext& context_;
  const Dialect& dialect_;
  std::string_view rest_;
  Flags flags_;
  Referents referents_;
};

}  // namespace boustro::regex
