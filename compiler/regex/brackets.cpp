#include "regex/brackets.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "regex/items.hpp"
#include "runtime/io/text.hpp"

namespace boustro::regex {
namespace {

constexpr std::string_view hyphen_remedy = R"(a hyphen itself is written \-)";

bool is_posix_name(std::string_view name) {
  return name.size() > 1 && std::ranges::count(ascii_classes(), name, &NamedClass::name) > 0;
}

bool is_ascii_or_negation(const LetterSet& set) {
  const LetterSet others(0x80, 0x10FFFF);
  return (set & others).empty() || (others - set).empty();
}

LetterSet range_in_any_case(const Scanner& scanner, Letter first, Letter last) {
  const Folding folding = scanner.folding(scanner.dialect().folding);
  const auto capital = [](Letter code) {
    return code >= 'a' && code <= 'z' ? code - 0x20 : code;
  };
  // grep looks for a character's capital between those of the ends, so [_-{] has no letter.
  if (folding == Folding::capitals && last < 0x80 && capital(first) <= capital(last)) {
    return ignoring_case(LetterSet(capital(first), capital(last)) - LetterSet('a', 'z'), folding);
  }
  return ignoring_case({first, last}, folding);
}

}  // namespace

LetterSet BracketReader::take_class() {
  const bool folds_whole = scanner_.flags().folds && dialect_.folds_whole_brackets;
  scanner_.flags().folds = scanner_.flags().folds && !folds_whole;
  return take_brackets(0, folds_whole).all;
}

LetterSet BracketReader::with_cases(const Members& members) const {
  const Folding folding = scanner_.folding(dialect_.folding);
  const LetterSet ascii(0, 0x7F);
  return ignoring_case(members.crossing & members.all, folding) |
         (ignoring_case(members.all & ascii, folding) & ascii) |
         (ignoring_case(members.all - ascii, folding) - ascii);
}

// If it `folds`, case is not ignored until the members are known. The limit on nesting bounds the
// recursion.
BracketReader::Members BracketReader::take_brackets(std::size_t depth, bool folds) {
  const std::string_view start = scanner_.rest();
  const std::string_view opener = start.substr(0, 1);
  if (depth > limits::regex_nesting) {
    throw scanner_.error(
        opener, fmt::format("classes nest deeper than the limit of {}", limits::regex_nesting));
  }
  scanner_.skip(1);
  skip_ignored();
  const bool negated = !is_quoting_ && scanner_.take("^");
  Members members = take_union(opener, true, depth);
  while (scanner_.take("&&")) {
    const Members others = take_union(opener, false, depth);
    members.all = members.all & others.all;
    members.crossing = members.crossing & others.crossing;
  }
  if (folds) {
    scanner_.flags().folds = true;
    members.all = with_cases(members);
  }
  if (negated) {
    members.all = scanner_.everything() - members.all;
    members.crossing = scanner_.everything() - members.crossing;
  }
  if (scanner_.take("-")) {
    members.all = members.all - take_brackets(depth + 1, false).all;
  }
  if (!scanner_.take("]")) {
    throw scanner_.error(opener, "this class must end after the one that is taken from it");
  }
  warn_of_likely_meaning(scanner_.since(start));
  return members;
}

// Stops at the closing bracket, or at an operator.
BracketReader::Members BracketReader::take_union(std::string_view opener, bool is_first,
                                                 std::size_t depth) {
  LetterUnion all;
  LetterUnion crossing;
  for (;; is_first = false) {
    skip_ignored();
    if (scanner_.rest().empty()) {
      throw scanner_.error(opener, "this class has no closing ]",
                           R"(a bracket itself is written \[)");
    }
    const bool ends = (scanner_.at("]") && !(is_first && dialect_.has(Feature::leading_bracket))) ||
                      (scanner_.at("&&") && dialect_.has(Feature::nested_classes)) ||
                      (scanner_.at("-[") && !is_first && dialect_.has(Feature::subtraction));
    if (ends && !is_quoting_) {
      LetterSet members = all.set();
      LetterSet others = crossing.set();
      return {std::move(members), std::move(others)};
    }
    const Members part = take_part(depth);
    all.add(part.all);
    crossing.add(part.crossing);
  }
}

void BracketReader::skip_ignored() {
  for (std::size_t left = 0; left != scanner_.rest().size();) {
    left = scanner_.rest().size();
    if (scanner_.take(R"(\E)", Feature::bracket_quoting)) {
      is_quoting_ = false;
    } else if (!is_quoting_ && scanner_.flags().extended_brackets && scanner_.is_one_of(0, " \t")) {
      scanner_.skip(1);
    } else if (!is_quoting_) {
      is_quoting_ = scanner_.take(R"(\Q)", Feature::bracket_quoting);
    }
  }
}

BracketReader::Members BracketReader::take_part(std::size_t depth) {
  Members part;
  if (const std::optional<LetterSet> named = is_quoting_ ? std::nullopt : take_class_and_hyphen()) {
    const bool stays_apart =
        dialect_.class_folding == Folding::full_unless_ascii && is_ascii_or_negation(*named);
    part.all = *named;
    part.crossing = stays_apart ? LetterSet() : *named;
    return part;
  }
  if (scanner_.at("[") && dialect_.has(Feature::nested_classes)) {
    return take_brackets(depth + 1, false);
  }
  LetterUnion listed;
  for (const Letter code : take_code_list(scanner_)) {
    listed.add(LetterSet(code));
  }
  part.all = listed.set();
  if (part.all.empty()) {
    part.all = take_range();
  } else if (at_range_sign()) {
    throw scanner_.unsupported(scanner_.rest().substr(0, 1), "a range from a list of codes",
                               hyphen_remedy);
  }
  part.crossing = part.all;
  return part;
}

std::optional<LetterSet> BracketReader::take_class_and_hyphen() {
  const std::string_view start = scanner_.rest();
  std::optional<LetterSet> named = take_named_class();
  if (!named || !at_range_sign()) {
    return named;
  }
  if (dialect_.is_strict) {
    throw scanner_.error(scanner_.since(start), "a class cannot begin a range", hyphen_remedy);
  }
  // There the hyphen and the letter after it are two members, and begin no range.
  if (dialect_.has(Feature::class_in_range)) {
    scanner_.skip(1);
    const std::optional<LetterSet> next = take_named_class();
    return *named | LetterSet('-') |
           (next ? *next
                 : signed_class(scanner_, LetterSet(take_member()), false, dialect_.folding));
  }
  return named;
}

std::optional<LetterSet> BracketReader::take_named_class() {
  std::optional<LetterSet> set = take_posix_class();
  return set || !dialect_.has(Feature::bracket_escapes) ? set : take_class_escape(scanner_, true);
}

std::optional<LetterSet> BracketReader::take_posix_class() {
  if (!scanner_.at("[:") || !may_close_posix_class_ || !dialect_.has(Feature::posix_classes)) {
    return std::nullopt;
  }
  const std::string_view rest = scanner_.rest();
  const std::size_t end = rest.find(":]", 2);
  if (end == std::string_view::npos) {
    may_close_posix_class_ = false;
    return std::nullopt;
  }
  const bool negated = rest[2] == '^';
  const std::string_view name = rest.substr(2, end - 2).substr(negated ? 1 : 0);
  const bool is_alpha = (name == "upper" || name == "lower") && scanner_.flags().folds &&
                        dialect_.cased_classes_are_alpha;
  const std::optional<LetterSet> set =
      is_posix_name(name) ? scanner_.named_class(is_alpha ? "alpha" : name) : std::nullopt;
  // Only RE2 looks for the end of the name past that of the class.
  if (!set && !dialect_.is_default() && rest.substr(0, end).find(']') != std::string_view::npos) {
    return std::nullopt;
  }
  if (!set) {
    throw scanner_.error(rest.substr(0, end + 2),
                         "unknown POSIX class " + runtime::quoted_text(name));
  }
  scanner_.skip(end + 2);
  // After (*UCP) these are properties.
  const bool folds =
      dialect_.folds_properties || scanner_.flags().repertoire != Repertoire::unicode;
  return signed_class(scanner_, *set, negated, folds ? dialect_.class_folding : Folding::none);
}

// In a UTF-8 locale that sorts by code point, [=a=] and [.a.] are both just a.
Letter BracketReader::take_member() {
  const std::string_view start = scanner_.rest();
  if (scanner_.take("[=", Feature::equivalence_classes) ||
      scanner_.take("[.", Feature::equivalence_classes)) {
    const Letter code = scanner_.rest().empty() ? 0 : scanner_.take_character();
    if (!scanner_.take(start[1] == '=' ? "=]" : ".]")) {
      throw scanner_.error(scanner_.since(start), "this must hold one character, as in [.-.]");
    }
    return code;
  }
  if (scanner_.at("\\") && !is_quoting_ && dialect_.has(Feature::bracket_escapes)) {
    return take_escape(scanner_, true);
  }
  if (scanner_.at("\\") && !is_quoting_ && scanner_.is_one_of(1, "dnrstwDSW")) {
    scanner_.warn(start.substr(0, 2), "in POSIX's brackets these are a backslash and a letter",
                  "write a class such as [:digit:], or name the pattern's own --dialect");
  }
  return scanner_.take_character();
}

bool BracketReader::at_range_sign() const {
  const bool is_operator = (scanner_.at("-[") && dialect_.has(Feature::subtraction)) ||
                           (scanner_.at("-&&") && dialect_.has(Feature::nested_classes));
  return !is_quoting_ && scanner_.rest().size() > 1 && scanner_.at("-") && !scanner_.at("-]") &&
         !is_operator;
}

LetterSet BracketReader::take_range() {
  const std::string_view start = scanner_.rest();
  const Letter first = take_member();
  Letter last = first;
  skip_ignored();
  if (at_range_sign()) {
    scanner_.skip(1);
    skip_ignored();
    if (scanner_.at("]") && !is_quoting_) {
      return signed_class(scanner_, LetterSet(first), false, dialect_.folding) | LetterSet('-');
    }
    const std::string_view end = scanner_.rest();
    const std::optional<LetterSet> named = is_quoting_ || !dialect_.has(Feature::bracket_escapes)
                                               ? std::nullopt
                                               : take_class_escape(scanner_, true);
    if (named && dialect_.has(Feature::class_in_range)) {
      return signed_class(scanner_, LetterSet(first), false, dialect_.folding) | LetterSet('-') |
             *named;
    }
    if (named || end.empty() || (scanner_.at("[") && dialect_.has(Feature::nested_classes))) {
      throw scanner_.error(scanner_.since(end), "only a character can end a range", hyphen_remedy);
    }
    last = take_member();
  }
  if (first > last) {
    throw scanner_.error(scanner_.since(start), "this range runs backwards", hyphen_remedy);
  }
  return range_in_any_case(scanner_, first, last);
}

// `text` is a whole class, and the scanner stands after it.
void BracketReader::warn_of_likely_meaning(std::string_view text) const {
  const auto holds = [&](std::string_view part) {
    return text.find(part, 1) != std::string_view::npos;
  };
  if (text.size() > 4 && text[1] == ':' && text.ends_with(":]") &&
      is_posix_name(text.substr(2, text.size() - 4))) {
    return scanner_.warn(text, "this is a class of single letters",
                         fmt::format("a POSIX class stands inside brackets: [{}]", text));
  }
  if (holds("[:") && text.ends_with(":]") && !dialect_.has(Feature::posix_classes)) {
    return scanner_.warn(text, fmt::format("the dialect {} has no POSIX classes", dialect_.name),
                         "list the letters, or name the pattern's own --dialect");
  }
  // A class inside this one would have ended it early, and left a ] over.
  const std::string_view after = scanner_.rest().substr(0, 200);
  const std::size_t closer = after.find_first_of("[]");
  const bool is_cut = closer != std::string_view::npos && after[closer] == ']' &&
                      !after.substr(0, closer).ends_with('\\');
  const bool has_inner =
      std::ranges::count(text, '[') > std::ranges::count(text, ']') && !holds("\\[");
  const auto suggest = [&](std::string_view remedy) {
    scanner_.warn_of_other_dialect(text, "a plain list of characters", remedy);
  };
  if (is_cut && holds("-[")) {
    suggest("to take one class from another, pass --dialect xsd");
  } else if (is_cut && (holds("[=") || holds("[."))) {
    suggest("for [=a=] and [.a.], pass --dialect ere");
  } else if (holds("&&") || (is_cut && has_inner)) {
    suggest("for && and for classes inside a class, pass --dialect ruby");
  }
}

}  // namespace boustro::regex
