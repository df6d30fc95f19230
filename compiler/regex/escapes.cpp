// What follows a backslash, where it stands for one character or for a class of them.
#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <charconv>

#include "regex/items.hpp"
#include "runtime/io/text.hpp"

namespace boustro::regex {
namespace {

constexpr std::string_view octal_digits = "01234567";
constexpr std::string_view hex_digits = "0123456789ABCDEFabcdef";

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
    for (const auto form : {&EscapeReader::take_octal, &EscapeReader::take_braced,
                            &EscapeReader::take_byte, &EscapeReader::take_code_point,
                            &EscapeReader::take_control, &EscapeReader::take_named_control}) {
      if (const std::optional<Letter> code = (this->*form)()) {
        return checked(*code);
      }
    }
    return take_stray();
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

  // Fewer digits than the dialect wants for a number are a backreference.
  std::optional<Letter> take_octal() {
    const std::size_t digits = count_digits(1, octal_digits, 3);
    if (digits == 0 || !dialect_.has(Feature::octal)) {
      return std::nullopt;
    }
    const bool is_zero = start_[1] == '0';
    if (dialect_.is_strict) {
      const bool is_alone = is_zero && !scanner_.is_one_of(2, "0123456789");
      return is_alone ? std::optional(take_number(1, 1, 8)) : std::nullopt;
    }
    if (!is_zero && (!in_brackets_ || dialect_.is_default()) &&
        digits < (dialect_.has(Feature::short_octal) ? 2U : 3U)) {
      return std::nullopt;
    }
    // Without its u flag, ECMAScript stops at \377.
    return take_number(
        1, dialect_.reads_utf16 && start_[1] > '3' ? std::min<std::size_t>(digits, 2) : digits, 8);
  }

  Letter take_closed_number(std::string_view digits, int base) {
    const std::size_t count = count_digits(0, digits, SIZE_MAX);
    if (count == 0) {
      throw error("a number is missing in these braces");
    }
    const Letter value = take_number(0, count, base);
    if (!scanner_.take("}")) {
      throw error("this escape has no closing }");
    }
    return value;
  }

  std::optional<Letter> take_braced() {
    if (scanner_.take(R"(\x{)", Feature::braced_hex) ||
        scanner_.take(R"(\u{)", Feature::braced_code) ||
        scanner_.take(R"(\N{U+)", Feature::character_number)) {
      return take_closed_number(hex_digits, 16);
    }
    if (scanner_.take(R"(\o{)", Feature::braced_octal)) {
      return take_closed_number(octal_digits, 8);
    }
    if (!scanner_.take(R"(\N{)", Feature::character_name)) {
      return std::nullopt;
    }
    const std::optional<Letter> code = character_named(scanner_.take_until("}", start_));
    if (!code) {
      throw error("no character has this name");
    }
    return code;
  }

  std::optional<Letter> take_hex(std::string_view opener, std::size_t least, std::size_t most) {
    const std::size_t digits = scanner_.at(opener) ? count_digits(2, hex_digits, most) : 0;
    return digits >= least ? std::optional(take_number(2, digits, 16)) : std::nullopt;
  }

  // In Ruby, such escapes above 7F spell a character byte by byte.
  Letter take_rest_of_character(Letter lead) {
    std::string bytes(1, static_cast<char>(lead));
    std::optional<char32_t> code;
    while (!(code = runtime::first_character(bytes))) {
      const std::optional<Letter> next = bytes.size() < 4 ? take_hex(R"(\x)", 2, 2) : std::nullopt;
      if (!next) {
        throw error("these bytes are not UTF-8",
                    R"(write \u{E9} for a character, or pass --bytes)");
      }
      bytes += static_cast<char>(*next);
    }
    return *code;
  }

  std::optional<Letter> take_byte() {
    if (!scanner_.at(R"(\x)") || !dialect_.has(Feature::hex)) {
      return std::nullopt;
    }
    const std::optional<Letter> code =
        take_hex(R"(\x)", dialect_.has(Feature::short_hex) ? 1 : 2, 2);
    if (!code && !dialect_.reads_utf16) {
      scanner_.skip(2 + count_digits(2, hex_digits, 1));
      throw error(R"(\x needs two hexadecimal digits)");
    }
    const bool is_lead = code >= 0x80 && !scanner_.reads_bytes() && dialect_.has(Feature::utf8_hex);
    return code && is_lead ? take_rest_of_character(*code) : code;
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

  std::optional<Letter> take_control() {
    const bool is_long = scanner_.at(R"(\C-)") && dialect_.has(Feature::long_control);
    if (!is_long && (!scanner_.at(R"(\c)") || !dialect_.has(Feature::control))) {
      return std::nullopt;
    }
    const std::size_t offset = is_long ? 3 : 2;
    const auto sign = static_cast<unsigned char>(offset < start_.size() ? start_[offset] : 0);
    const bool needs_letter = dialect_.is_strict || dialect_.reads_utf16;
    const bool is_legacy_digit =
        dialect_.reads_utf16 && in_brackets_ && (std::isdigit(sign) != 0 || sign == '_');
    if (is_legacy_digit || (needs_letter ? std::isalpha(sign) : std::isprint(sign)) != 0) {
      scanner_.skip(offset + 1);
      const bool flips = sign == '?' || dialect_.has(Feature::braced_octal);
      return static_cast<Letter>(flips ? std::toupper(sign) ^ 0x40 : sign & 0x1F);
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
    const std::size_t control = std::string_view("aefnrtv").find(start_[1]);
    if (control == std::string_view::npos || !dialect_.has_escape(start_[1])) {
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
        return !is_alnum;
      default:
        return true;
    }
  }

  bool is_backreference() const {
    const bool is_named = (start_[1] == 'k' && scanner_.is_one_of(0, "<'{")) ||
                          (start_[1] == 'g' && scanner_.is_one_of(0, "{-0123456789"));
    return !in_brackets_ && !dialect_.ignores_blanks &&
           (is_named || (start_[1] >= '1' && start_[1] <= '9'));
  }

  Letter take_stray() {
    scanner_.skip(1);
    const Letter code = scanner_.take_character();
    const std::string_view escape = scanner_.since(start_);
    const bool is_alnum = code < 0x80 && std::isalnum(static_cast<int>(code)) != 0;
    if (is_backreference()) {
      throw scanner_.not_regular(escape, "a backreference");
    }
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

std::optional<LetterSet> listed_property(ClassTable table, std::string_view name, bool is_exact) {
  const auto found = std::ranges::find_if(table, [&](const NamedClass& entry) {
    return entry.name.size() > 1 &&
           (is_exact ? entry.name == name : match_loosely(entry.name, name));
  });
  return found == table.end() ? std::nullopt : std::optional(unicode_set(found->set));
}

std::optional<LetterSet> property(const Dialect& dialect, std::string_view name) {
  const PropertyStyle& style = dialect.property_style;
  std::optional<LetterSet> set = listed_property(dialect.properties, name, style.is_exact);
  if (!set && style.has_posix_names) {
    set = listed_property(dialect.unicode_classes, name, false);
  }
  return set ? set : unicode_property(name, style);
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
  const std::optional<LetterSet> set = property(dialect, name.substr(caret ? 1 : 0));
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
  return signed_class(scanner, *set, (start[1] == 'P') != caret,
                      dialect.folds_properties ? dialect.class_folding : Folding::none);
}

}  // namespace

Letter take_escape(Scanner& scanner, bool in_brackets) {
  return EscapeReader(scanner, in_brackets).take();
}

std::optional<LetterSet> take_class_escape(Scanner& scanner) {
  if (!scanner.at("\\") || !scanner.is_one_of(1, "cdhipsvwCDHIPSVW")) {
    return std::nullopt;
  }
  const Dialect& dialect = scanner.dialect();
  const char letter = scanner.rest()[1];
  const std::string name(1, static_cast<char>(std::tolower(letter)));
  if (name == "p") {
    const bool is_known =
        dialect.has(scanner.is_one_of(2, "{") ? Feature::braced_property : Feature::short_property);
    return is_known ? std::optional(take_property(scanner)) : std::nullopt;
  }
  const std::optional<LetterSet> set =
      dialect.has_escape(name[0]) ? scanner.named_class(name) : std::nullopt;
  if (!set) {
    return std::nullopt;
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
