#include "source/regex/scanner.hpp"

#include <fmt/core.h>

#include <cctype>
#include <charconv>

#include "runtime/io/text.hpp"
#include "source/regex/classes.hpp"

namespace boustro::regex {
namespace {

bool is_one_of(std::string_view text, std::size_t at, std::string_view choices) {
  return at < text.size() && choices.find(text[at]) != std::string_view::npos;
}

}  // namespace

bool Scanner::take(std::string_view text) {
  const bool found = rest_.starts_with(text);
  skip(found ? text.size() : 0);
  return found;
}

Error Scanner::not_regular(std::string_view where, const std::string& feature) const {
  return error(where, feature + " is not regular: no finite automaton can match it in general");
}

Error Scanner::unsupported(std::string_view where, const std::string& feature,
                           std::string_view remedy) const {
  return error(where, feature + " is not supported", remedy);
}

Letter Scanner::take_character() {
  const std::optional<char32_t> code =
      bytes_ ? static_cast<unsigned char>(rest_[0]) : runtime::first_character(rest_);
  if (!code) {
    throw error(rest_.substr(0, 1),
                fmt::format("the byte {} is not UTF-8", runtime::escape_byte(rest_[0])),
                "save the pattern as UTF-8, or pass --bytes to read pattern and words as bytes");
  }
  skip(bytes_ ? 1 : runtime::utf8_length(*code));
  return *code;
}

Letter Scanner::take_number(std::string_view start, int base, std::size_t least_digits,
                            std::size_t most_digits) {
  const std::string_view digits = rest_.substr(0, most_digits);
  Letter value = 0;
  const auto [end, problem] = std::from_chars(digits.begin(), digits.end(), value, base);
  const auto count = static_cast<std::size_t>(end - digits.begin());
  skip(count);
  if (count < least_digits) {
    throw error(since(start),
                R"(\x needs two hexadecimal digits, or any number of them in braces)");
  }
  if (problem != std::errc() || !everything().contains(value)) {
    throw error(since(start), bytes_ ? "with --bytes, an escape must be below 256"
                                     : "this is past the last Unicode character");
  }
  return value;
}

Error Scanner::bad_escape(std::string_view escape) const {
  if (escape.size() < 2) {
    return error(escape, "the pattern ends in a backslash");
  }
  if (is_one_of(escape, 1, "123456789gk")) {
    return not_regular(escape, "a backreference");
  }
  switch (escape[1]) {
    case 'Z':
      return unsupported(escape, R"(\Z)", R"(write \z, or (?=\n?\z) to allow a final newline)");
    case 'K':
    case 'G':
      return unsupported(escape, "a match position", "a recognizer gives verdicts, not positions");
    case 'u':
      return unsupported(escape, R"(\u)", R"(write a code point as \x{20AC})");
    default:
      return error(escape, "unknown escape " + runtime::printable(escape),
                   R"(a backslash itself is written \\)");
  }
}

Letter Scanner::take_escape() {
  const std::string_view start = rest_;
  constexpr std::string_view octal = "01234567";
  skip(1);
  // A lone \1 would be a backreference.
  if (rest_.starts_with('0') || (is_one_of(rest_, 0, octal) && is_one_of(rest_, 1, octal))) {
    return take_number(start, 8, 1, 3);
  }
  if (take("x{")) {
    const Letter value = take_number(start, 16, 1, rest_.size());
    if (!take("}")) {
      throw error(since(start), "this escape has no closing }");
    }
    return value;
  }
  if (take("x")) {
    return take_number(start, 16, 2, 2);
  }
  const Letter code = rest_.empty() ? 0x80 : take_character();
  if (code < 0x80 && std::isalnum(static_cast<int>(code)) == 0) {
    return code;
  }
  const std::size_t control = code < 0x80 ? std::string_view("afnrtv").find(static_cast<char>(code))
                                          : std::string_view::npos;
  if (control == std::string_view::npos) {
    throw bad_escape(since(start));
  }
  return static_cast<Letter>("\a\f\n\r\t\v"[control]);
}

// Folding comes before negation, so that (?i)\W has no letter in it.
LetterSet Scanner::signed_class(const LetterSet& set, bool negated, bool folds) const {
  const LetterSet positive = folds ? ignoring_case(set) : set;
  return negated ? everything() - positive : positive;
}

LetterSet Scanner::take_unicode_class(bool folds) {
  const std::string_view start = rest_;
  const bool upper = rest_[1] == 'P';
  skip(2);
  std::string_view name = rest_.substr(0, 1);
  if (take("{")) {
    name = rest_.substr(0, rest_.find('}'));
    if (name.size() == rest_.size()) {
      throw error(since(start), "this property has no closing }");
    }
    skip(1);
  }
  skip(name.size());
  const bool caret = name.starts_with('^');
  const std::optional<LetterSet> set = unicode_class(name.substr(caret ? 1 : 0));
  if (!set) {
    throw error(since(start), "unknown Unicode property " + runtime::quoted_text(name),
                R"(name a general category or a script, as in \pL, \p{Lu} or \p{Greek})");
  }
  if (set->empty()) {
    throw error(since(start), "no character has the Unicode property " + runtime::quoted_text(name),
                R"(name the scripts themselves, as in [\p{Han}\p{Hiragana}\p{Katakana}])");
  }
  return signed_class(*set, upper != caret, folds);
}

std::optional<LetterSet> Scanner::take_named_class(bool folds) {
  if (!rest_.starts_with('\\') || !is_one_of(rest_, 1, "dswDSWpP")) {
    return std::nullopt;
  }
  if (is_one_of(rest_, 1, "pP")) {
    return take_unicode_class(folds);
  }
  const char name = rest_[1];
  skip(2);
  return signed_class(perl_class(static_cast<char>(std::tolower(name))), name < 'a', folds);
}

std::optional<LetterSet> Scanner::take_posix_class(bool folds) {
  if (!rest_.starts_with("[:") || !may_close_posix_class_) {
    return std::nullopt;
  }
  const std::size_t end = rest_.find(":]", 2);
  if (end == std::string_view::npos) {
    may_close_posix_class_ = false;
    return std::nullopt;
  }
  const std::string_view name = rest_.substr(2, end - 2);
  const bool negated = name.starts_with('^');
  const std::optional<LetterSet> set = posix_class(name.substr(negated ? 1 : 0));
  if (!set) {
    throw error(rest_.substr(0, end + 2), "unknown POSIX class " + runtime::quoted_text(name));
  }
  skip(end + 2);
  return signed_class(*set, negated, folds);
}

LetterSet Scanner::take_range(bool folds) {
  const std::string_view start = rest_;
  const auto take_member = [&] {
    return rest_.starts_with('\\') ? take_escape() : take_character();
  };
  const Letter first = take_member();
  Letter last = first;
  if (rest_.size() > 1 && rest_[0] == '-' && rest_[1] != ']') {
    skip(1);
    if (const std::string_view end = rest_; take_named_class(false)) {
      throw error(since(end), "a class cannot end a range", R"(a hyphen itself is written \-)");
    }
    last = take_member();
  }
  if (first > last) {
    throw error(since(start), "this range runs backwards", R"(a hyphen itself is written \-)");
  }
  return signed_class({first, last}, false, folds);
}

LetterSet Scanner::take_bracket_class(bool folds) {
  const std::string_view opener = rest_.substr(0, 1);
  skip(1);
  const bool negated = take("^");
  LetterUnion members;
  // A ] that comes first is a member.
  do {
    if (rest_.empty()) {
      throw error(opener, "this class has no closing ]", R"(a bracket itself is written \[)");
    }
    std::optional<LetterSet> part = take_posix_class(folds);
    part = part ? part : take_named_class(folds);
    members.add(part ? *part : take_range(folds));
  } while (!take("]"));
  return signed_class(members.set(), negated, false);
}

}  // namespace boustro::regex
