// The operators that repeat: *, +, ? and counts in braces, each greedy, lazy or possessive.
#include <fmt/core.h>

#include <algorithm>

#include "regex/items.hpp"
#include "runtime/io/text.hpp"

namespace boustro::regex {
namespace {

std::optional<std::uint32_t> number_in_count(const Dialect& dialect, std::string_view digits) {
  // RE2 alone takes no leading zero.
  if (digits.empty() || digits.find(',') != std::string_view::npos ||
      (digits[0] == '0' && digits.size() > 1 && dialect.is_default())) {
    return std::nullopt;
  }
  return static_cast<std::uint32_t>(
      std::min<std::uint64_t>(runtime::parse_number(digits).value_or(UINT64_MAX), unbounded - 1));
}

// Braces that do not hold a count are left, as literal text.
std::optional<Count> take_braces(Scanner& scanner) {
  const Dialect& dialect = scanner.dialect();
  const std::string_view rest = scanner.rest();
  const std::size_t end = rest.find_first_not_of("0123456789,", 1);
  if (end == std::string_view::npos || rest[end] != '}' || !dialect.has(Feature::usual_operators)) {
    return std::nullopt;
  }
  const std::string_view body = rest.substr(1, end - 1);
  const std::size_t comma = body.find(',');
  const bool lacks_least =
      comma == 0 && dialect.has(body == "," ? Feature::no_bounds : Feature::no_least);
  const auto least = lacks_least ? 0 : number_in_count(dialect, body.substr(0, comma));
  const auto most = body.ends_with(',') && comma + 1 == body.size()
                        ? unbounded
                        : number_in_count(dialect, body.substr(comma + 1));
  if (!least || !most) {
    return std::nullopt;
  }
  scanner.skip(end + 1);
  return Count{*least, *most};
}

std::optional<Count> take_count(Scanner& scanner) {
  if (scanner.take("*") || scanner.take("∗", Feature::textbook_signs)) {
    return Count{0, unbounded};
  }
  if (scanner.take("+", Feature::usual_operators) || scanner.take("⁺", Feature::textbook_signs)) {
    return Count{1, unbounded};
  }
  if (scanner.take("?", Feature::usual_operators)) {
    return Count{0, 1};
  }
  return scanner.at("{") ? take_braces(scanner) : std::nullopt;
}

void check_count(const Scanner& scanner, std::string_view where, Count count) {
  if (count.least > limits::regex_repeat ||
      (count.most != unbounded && count.most > limits::regex_repeat)) {
    throw scanner.error(where,
                        fmt::format("this count is past the limit of {}", limits::regex_repeat));
  }
  if (count.least > count.most) {
    throw scanner.error(where, "the first number of this count is larger than the second");
  }
}

// The length of the blank that the flag x ignores here, or 0.
std::size_t ignored_blank(const Scanner& scanner) {
  const std::string_view rest = scanner.rest();
  const std::optional<char32_t> code = scanner.reads_bytes() && !rest.empty()
                                           ? static_cast<unsigned char>(rest[0])
                                           : runtime::first_character(rest);
  if (!code || !unicode_set(scanner.dialect().blanks).contains(*code)) {
    return 0;
  }
  return scanner.reads_bytes() ? 1 : runtime::utf8_length(*code);
}

// After its opener.
void skip_comment(Scanner& scanner, std::string_view start) {
  const std::string_view rest = scanner.rest();
  std::size_t end = 0;
  while (end < rest.size() && rest[end] != ')') {
    end += rest[end] == '\\' && scanner.dialect().comments_have_escapes ? 2U : 1U;
  }
  if (end >= rest.size()) {
    throw scanner.error(scanner.since(start), "this has no closing )");
  }
  scanner.skip(end + 1);
}

}  // namespace

std::optional<Quantifier> take_quantifier(Scanner& scanner) {
  const std::string_view start = scanner.rest();
  const std::optional<Count> count = take_count(scanner);
  if (!count) {
    return std::nullopt;
  }
  const std::string_view text = scanner.since(start);
  if (count->least > count->most && scanner.dialect().has(Feature::reversed_count)) {
    const Count reversed{count->most, count->least};
    check_count(scanner, text, reversed);
    return Quantifier{reversed, true};
  }
  check_count(scanner, text, *count);
  // Where repetitions stack, as in Ruby, a{2}? is (a{2})? and a{2}+ is (a{2})+.
  const bool stacks = scanner.dialect().has(Feature::stacked_repeats);
  const bool has_braces = text[0] == '{';
  if (!stacks) {
    skip_layout(scanner);
  }
  const bool may_be_lazy = !stacks || !has_braces || text.find(',') != std::string_view::npos;
  Quantifier quantifier{*count};
  if (may_be_lazy && scanner.take("?", Feature::lazy)) {
    quantifier.count.is_lazy = !scanner.flags().ungreedy;
  } else {
    quantifier.is_possessive =
        scanner.take("+", has_braces ? Feature::possessive_count : Feature::possessive);
    quantifier.count.is_lazy = scanner.flags().ungreedy && !quantifier.is_possessive;
  }
  return quantifier;
}

void skip_layout(Scanner& scanner) {
  for (std::size_t left = 0; left != scanner.rest().size();) {
    const std::string_view start = scanner.rest();
    left = start.size();
    if (scanner.dialect().ignores_blanks) {
      scanner.skip(std::max(ignored_blank(scanner), blank_length(start)));
    } else if (scanner.flags().extended && ignored_blank(scanner) > 0) {
      scanner.skip(ignored_blank(scanner));
    } else if (scanner.flags().extended && scanner.at("#")) {
      scanner.skip(std::min(start.find('\n'), left));
    } else if (scanner.take("(?#", Feature::comments)) {
      skip_comment(scanner, start);
    } else if (!scanner.take(R"(\E)", Feature::bracket_quoting)) {
      scanner.take(R"(\Q\E)", Feature::bracket_quoting);
    }
  }
}

}  // namespace boustro::regex
