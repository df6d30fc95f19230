// What follows a backslash, where it stands for one character or for a class of them.
#include <fmt/core.h>

#include <algorithm>
#include <charconv>

#include "regex/items.hpp"
#include "runtime/io/text.hpp"

namespace boustro::regex {
namespace {

constexpr std::string_view octal_digits = "01234567";
constexpr std::string_view hex_digits = "0123456789ABCDEFabcdef";
constexpr std::string_view decimal_digits = "0123456789";
constexpr std::string_view list_blanks = " \t\n";

class EscapeReader {
 public:
  EscapeReader(Scanner& scanner, bool in_brackets)
      : scanner_(scanner),
        dialect_(scanner.dialect()),
        start_(scanner.rest()),
        in_brackets_(in_brackets) {}

  Letter take() {
    if (start_.size() < 2) {
      throw scanner_.error(start_, "the pattern ends in a backslash");
    }
    if (refers_by_number() || refers_by_name()) {
      throw scanner_.not_regular(start_.substr(0, 2), "a backreference");
    }
    for (const auto form :
         {&EscapeReader::take_braced, &EscapeReader::take_byte, &EscapeReader::take_code_point,
          &EscapeReader::take_control, &EscapeReader::take_named_control}) {
      if (const std::optional<Letter> code = (this->*form)()) {
        return checked(*code);
      }
    }
    return take_stray();
  }

  std::vector<Letter> take_list() {
    const bool is_octal = scanner_.at(R"(\o{)") && dialect_.has(Feature::braced_octal);
    const bool may_pad = scanner_.at(R"(\u{)") && dialect_.has(Feature::braced_code);
    if (!is_octal && !may_pad && !scanner_.at(R"(\x{)")) {
      return {};
    }
    const std::string_view digits = is_octal ? octal_digits : hex_digits;
    const std::size_t first = count_digits(3, digits, SIZE_MAX);
    if (!scanner_.is_one_of(3 + first, list_blanks) || (first == 0 && !may_pad)) {
      return {};
    }
    scanner_.skip(3 + count_digits(3, list_blanks, SIZE_MAX));
    std::vector<Letter> codes;
    while (codes.empty() || !scanner_.take("}")) {
      codes.push_back(checked(take_digits(digits)));
      scanner_.skip(count_digits(0, list_blanks, SIZE_MAX));
    }
    return codes;
  }

 private:
  Error error(const std::string& cause, std::string_view remedy = {}) const {
    return scanner_.error(scanner_.since(start_), cause, remedy);
  }

  Letter checked(Letter code) const {
    if (!scanner_.everything().contains(code)) {
      throw error(scanner_.reads_bytes() ? "with --bytes, an escape must be below 256"
                                         : "this is past the last Unicode character");
    }
    return code;
  }

  // How many of these digits stand from the offset on.
  std::size_t count_digits(std::size_t offset, std::string_view digits, std::size_t most) const {
    std::size_t count = 0;
    while (count < most && scanner_.is_one_of(offset + count, digits)) {
      ++count;
    }
    return count;
  }

  Letter take_number(std::size_t offset, std::size_t digits, int base) {
    const std::string_view text = scanner_.rest().substr(offset, digits);
    Letter value = UINT32_MAX;
    std::from_chars(text.begin(), text.end(), value, base);
    scanner_.skip(offset + digits);
    return value;
  }

  bool may_refer() const { return !in_brackets_ && !dialect_.ignores_blanks; }

  // A number that refers to no group is octal, or stands for itself.
  bool refers_by_number() const {
    if (!may_refer() || !scanner_.is_one_of(1, "123456789")) {
      return false;
    }
    if (!dialect_.counts_groups) {
      return !dialect_.has(Feature::octal) || dialect_.is_strict ||
             count_digits(1, octal_digits, 3) < (dialect_.has(Feature::short_octal) ? 2U : 3U);
    }
    const std::size_t digits = count_digits(1, decimal_digits, SIZE_MAX);
    const std::uint64_t number =
        runtime::parse_number(start_.substr(1, digits)).value_or(UINT64_MAX);
    return number <= scanner_.referents().count || (digits == 1 && !dialect_.reads_utf16) ||
           (start_[1] >= '8' && dialect_.stray_escape != StrayEscape::literal);
  }

  bool refers_by_name() const {
    if (!may_refer()) {
      return false;
    }
    if (dialect_.stray_escape != StrayEscape::literal) {
      return (start_[1] == 'k' && scanner_.is_one_of(2, "<'{")) ||
             (start_[1] == 'g' && scanner_.is_one_of(2, "{-0123456789"));
    }
    return start_[1] == 'k' && dialect_.has(Feature::angle_names) &&
           (dialect_.reads_utf16 ? scanner_.referents().have_names : scanner_.is_one_of(2, "<'"));
  }

  std::optional<Letter> take_octal() {
    const std::size_t digits = scanner_.at("\\") ? count_digits(1, octal_digits, 3) : 0;
    if (digits == 0 || !dialect_.has(Feature::octal)) {
      return std::nullopt;
    }
    const bool is_zero = start_[1] == '0';
    if (dialect_.is_strict) {
      const bool is_alone = is_zero && !scanner_.is_one_of(2, decimal_digits);
      return is_alone ? std::optional(take_number(1, 1, 8)) : std::nullopt;
    }
    if (!is_zero && digits == 1 && dialect_.is_default()) {
      return std::nullopt;
    }
    // Without its u flag, ECMAScript stops at \377.
    return take_number(
        1, dialect_.reads_utf16 && start_[1] > '3' ? std::min<std::size_t>(digits, 2) : digits, 8);
  }

  Letter take_digits(std::string_view digits) {
    const std::size_t count = count_digits(0, digits, SIZE_MAX);
    if (count == 0) {
      throw error("a number is missing in these braces");
    }
    return take_number(0, count, digits == octal_digits ? 8 : 16);
  }

  Letter take_closed_number(std::string_view digits) {
    const Letter value = take_digits(digits);
    if (!scanner_.take("}")) {
      throw error("this escape has no closing }");
    }
    return value;
  }

  std::optional<Letter> take_braced() {
    if (scanner_.take(R"(\x{)", Feature::braced_hex) ||
        scanner_.take(R"(\u{)", Feature::braced_code) ||
        scanner_.take(R"(\N{U+)", Feature::character_number)) {
      return take_closed_number(hex_digits);
    }
    if (scanner_.take(R"(\o{)", Feature::braced_octal)) {
      return take_closed_number(octal_digits);
    }
    if (!scanner_.take(R"(\N{)", Feature::character_name)) {
      return std::nullopt;
    }
    const std::optional<Letter> code = character_named(scanner_.take_until("}", start_));
    if (!code) {
      throw error("this is neither a character's name nor one of the usual aliases",
                  R"(write its code, as in \u00E9)");
    }
    return code;
  }

  std::optional<Letter> take_hex(std::string_view opener, std::size_t least, std::size_t most) {
    const std::size_t digits = scanner_.at(opener) ? count_digits(2, hex_digits, most) : 0;
    return digits >= least ? std::optional(take_number(2, digits, 16)) : std::nullopt;
  }

  std::optional<Letter> take_octal_or_hex() {
    if (!scanner_.at(R"(\x)") || !dialect_.has(Feature::hex)) {
      return take_octal();
    }
    const std::optional<Letter> code =
        take_hex(R"(\x)", dialect_.has(Feature::short_hex) ? 1 : 2, 2);
    if (!code && !dialect_.reads_utf16) {
      scanner_.skip(2 + count_digits(2, hex_digits, 1));
      throw error(R"(\x needs two hexadecimal digits)");
    }
    return code;
  }

  // In Ruby and Oniguruma, such escapes above 7F spell a character byte by byte.
  std::optional<Letter> take_byte() {
    std::optional<Letter> byte = take_octal_or_hex();
    if (!byte || scanner_.reads_bytes() || !dialect_.has(Feature::utf8_hex)) {
      return byte;
    }
    for (std::string bytes; byte && *byte <= 0xFF && bytes.size() < 4; byte = take_octal_or_hex()) {
      bytes += static_cast<char>(*byte);
      if (const std::optional<char32_t> code = runtime::first_character(bytes)) {
        return code;
      }
    }
    throw error("these bytes are not UTF-8", R"(write \u00E9 for a character, or pass --bytes)");
  }

  std::optional<Letter> take_code_point() {
    if (scanner_.at(R"(\U)") && dialect_.has(Feature::long_code)) {
      return take_hex(R"(\U)", 8, 8);
    }
    const std::optional<Letter> unit =
        dialect_.has(Feature::code_unit) ? take_hex(R"(\u)", 4, 4) : std::nullopt;
    const bool is_pair = unit && *unit >> 10 == 0xD800 >> 10 && scanner_.is_one_of(2, "Dd") &&
                         scanner_.is_one_of(3, "CDEFcdef") && dialect_.has(Feature::surrogate_pair);
    const std::optional<Letter> low = is_pair ? take_hex(R"(\u)", 4, 4) : std::nullopt;
    return unit && low ? 0x10000 + ((*unit & 0x3FF) << 10 | (*low & 0x3FF)) : unit;
  }

  // After \c or \C-, where the next character may itself be escaped.
  Letter take_control_of_escape() {
    if (scanner_.take(R"(\\)")) {
      return '\\' & 0x1F;
    }
    if (const std::optional<Letter> control = take_named_control()) {
      return *control;
    }
    throw scanner_.unsupported(scanner_.since(start_), "the control of this escape",
                               R"(write its code, as in \x01)");
  }

  // Ruby clears the high bits even of ?, PCRE flips a bit of each sign, and Oniguruma only of ?.
  Letter control_of(char sign) const {
    const bool flips = dialect_.has(Feature::braced_octal) &&
                       (sign == '?' || !dialect_.has(Feature::long_control));
    return static_cast<Letter>(flips && !is_ascii_letter(sign) ? sign ^ 0x40 : sign & 0x1F);
  }

  std::optional<Letter> take_control() {
    if (scanner_.at(R"(\M-)") && dialect_.has(Feature::long_control)) {
      throw scanner_.unsupported(start_.substr(0, 3), "a meta escape",
                                 R"(write its code, as in \u00E1)");
    }
    const bool is_long = scanner_.at(R"(\C-)") && dialect_.has(Feature::long_control);
    if (!is_long && (!scanner_.at(R"(\c)") || !dialect_.has(Feature::control))) {
      return std::nullopt;
    }
    const std::size_t offset = is_long ? 3 : 2;
    const char sign = offset < start_.size() ? start_[offset] : '\0';
    if (sign == '\\' && dialect_.has(Feature::long_control)) {
      scanner_.skip(offset);
      return take_control_of_escape();
    }
    const bool needs_letter = dialect_.is_strict || dialect_.reads_utf16;
    const bool is_legacy_digit =
        dialect_.reads_utf16 && in_brackets_ && (is_ascii_digit(sign) || sign == '_');
    if (is_legacy_digit || (needs_letter ? is_ascii_letter(sign) : sign >= ' ' && sign <= '~')) {
      scanner_.skip(offset + 1);
      return control_of(sign);
    }
    scanner_.skip(dialect_.reads_utf16 ? 1 : offset);
    if (dialect_.reads_utf16) {
      return '\\';
    }
    throw error("a letter is missing after this");
  }

  std::optional<Letter> take_named_control() {
    if (in_brackets_ && scanner_.take(R"(\b)", Feature::backspace)) {
      return '\b';
    }
    const char letter = scanner_.rest().size() > 1 ? scanner_.rest()[1] : ' ';
    const std::size_t control = std::string_view("aefnrtv").find(letter);
    if (control == std::string_view::npos || !dialect_.has_escape(letter)) {
      return std::nullopt;
    }
    scanner_.skip(2);
    return static_cast<Letter>("\a\x1b\f\n\r\t\v"[control]);
  }

  bool stands_for_itself(Letter code, bool is_alnum) const {
    switch (dialect_.stray_escape) {
      case StrayEscape::refused:
        return (code == '-' && in_brackets_) ||
               std::string_view(R"(^$\.*+?()[]{}|/)").find(start_[1]) != std::string_view::npos;
      case StrayEscape::punctuation:
        return code < 0x80 && !is_alnum;
      case StrayEscape::not_alnum:
        // In PCRE's brackets, what would refer to a group is a letter.
        return !is_alnum || (in_brackets_ && dialect_.counts_groups &&
                             (code == '8' || code == '9' || code == 'g'));
      default:
        return code != 'u' || !dialect_.has(Feature::utf8_hex);
    }
  }

  Letter take_stray() {
    scanner_.skip(1);
    const Letter code = scanner_.take_character();
    const std::string_view escape = scanner_.since(start_);
    const bool is_alnum = code < 0x80 && is_ascii_alnum(static_cast<char>(code));
    if (!stands_for_itself(code, is_alnum)) {
      throw error(fmt::format("unknown escape {} in the dialect {}", runtime::printable(escape),
                              dialect_.name),
                  R"(a backslash itself is written \\)");
    }
    if (is_alnum) {
      scanner_.warn(escape,
                    fmt::format("this is just {} in the dialect {}", start_[1], dialect_.name),
                    "remove the backslash, or name the pattern's own --dialect");
    }
    return code;
  }

  Scanner& scanner_;
  const Dialect& dialect_;
  std::string_view start_;
  bool in_brackets_;
};

const NamedClass* listed_property(ClassTable table, std::string_view name, bool is_exact) {
  const auto found = std::ranges::find_if(table, [&](const NamedClass& entry) {
    return entry.name.size() > 1 &&
           (is_exact ? entry.name == name : match_loosely(entry.name, name));
  });
  return found == table.end() ? nullptr : &*found;
}

std::optional<LetterSet> property(const Scanner& scanner, std::string_view name) {
  const Dialect& dialect = scanner.dialect();
  const PropertyStyle& style = dialect.property_style;
  if (const NamedClass* own = listed_property(dialect.properties, name, style.is_exact)) {
    return unicode_set(own->set);
  }
  const NamedClass* const posix =
      style.has_posix_names ? listed_property(posix_properties(), name, false) : nullptr;
  return posix != nullptr ? scanner.limited(*posix) : unicode_property(name, style);
}

LetterSet take_property(Scanner& scanner) {
  const Dialect& dialect = scanner.dialect();
  const std::string_view start = scanner.rest();
  scanner.skip(2);
  std::string_view name = scanner.rest().substr(0, 1);
  if (scanner.take("{")) {
    name = scanner.take_until("}", start);
  } else {
    scanner.skip(name.size());
  }
  const bool caret = name.starts_with('^') && dialect.has(Feature::caret_property);
  const std::optional<LetterSet> set = property(scanner, name.substr(caret ? 1 : 0));
  if (!set) {
    throw scanner.error(scanner.since(start),
                        "unknown Unicode property " + runtime::quoted_text(name),
                        R"(name a general category or a script, as in \p{Lu} or \p{Script=Greek})");
  }
  if (set->empty()) {
    throw scanner.error(scanner.since(start),
                        "no character has the Unicode property " + runtime::quoted_text(name),
                        R"(name the scripts themselves, as in [\p{Han}\p{Hiragana}\p{Katakana}])");
  }
  const bool negated = (start[1] == 'P') != caret;
  if (negated && dialect.folds_the_text) {
    return signed_class(scanner, scanner.everything() - *set, false, dialect.class_folding);
  }
  return signed_class(scanner, *set, negated,
                      dialect.folds_properties ? dialect.class_folding : Folding::none);
}

}  // namespace

Letter take_escape(Scanner& scanner, bool in_brackets) {
  return EscapeReader(scanner, in_brackets).take();
}

std::vector<Letter> take_code_list(Scanner& scanner) {
  return scanner.dialect().has(Feature::code_lists) ? EscapeReader(scanner, false).take_list()
                                                    : std::vector<Letter>();
}

std::optional<LetterSet> take_class_escape(Scanner& scanner, bool in_brackets) {
  if (!scanner.at("\\") || !scanner.is_one_of(1, "cdhipsvwCDHIPSVW")) {
    return std::nullopt;
  }
  const Dialect& dialect = scanner.dialect();
  const char letter = scanner.rest()[1];
  const std::string name(1, ascii_lower(letter));
  if (name == "p") {
    const bool is_known =
        dialect.has(scanner.is_one_of(2, "{") ? Feature::braced_property : Feature::short_property);
    return is_known ? std::optional(take_property(scanner)) : std::nullopt;
  }
  std::optional<LetterSet> set =
      dialect.has_escape(name[0]) ? scanner.named_class(name) : std::nullopt;
  if (!set) {
    return std::nullopt;
  }
  // In Oniguruma's brackets, \w has no more than [:word:].
  if (in_brackets && name == "w" && dialect.property_style.has_posix_names) {
    set = *set & scanner.named_class("word").value_or(*set);
  }
  scanner.skip(2);
  return signed_class(scanner, *set, letter < 'a', dialect.class_folding);
}

LetterSet signed_class(const Scanner& scanner, const LetterSet& set, bool negated,
                       Folding folding) {
  const LetterSet positive = ignoring_case(set, scanner.folding(folding));
  return negated ? scanner.everything() - positive : positive;
}

}  // namespace boustro::regex
