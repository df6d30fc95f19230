// The labels of @NFA-bits: formulas of ! & | ( ) \true \false over the variables a0, a1 and so on.
// Each stands for the set of bit vectors that satisfy it.
#include <fmt/core.h>

#include <algorithm>

#include "formats/mata/formula.hpp"
#include "runtime/io/text.hpp"

namespace boustro::mata {
namespace {

constexpr std::string_view separators = " \t!&|()";

std::optional<std::uint32_t> variable_number(std::string_view word) {
  const std::optional<std::uint64_t> number =
      word.starts_with('a') ? runtime::parse_number(word.substr(1)) : std::nullopt;
  return number && *number <= UINT32_MAX ? std::optional<std::uint32_t>(*number) : std::nullopt;
}

// Recursive descent, within the limit on nesting.
class Parser {
 public:
  Parser(const SourceText& source, const Token& formula, const Variables& variables)
      : source_(source), formula_(formula), rest_(formula.text), variables_(variables) {}

  LetterSet read() {
    LetterSet letters = disjunction({}, 0);
    if (!rest_.empty()) {
      throw error("expected & or | here");
    }
    return letters;
  }

 private:
  Error error(const std::string& cause) const {
    // A formula that goes on over several lines has no single place in the file.
    const bool is_one_line = formula_.where == formula_.text;
    const std::size_t at = is_one_line ? formula_.text.size() - rest_.size() : 0;
    return source_.error(formula_.where.substr(at, 1), cause,
                         "a transition is: SOURCE FORMULA TARGET, as in q0 (a0 & !a1) q1");
  }

  bool take(char sign) {
    rest_.remove_prefix(std::min(rest_.find_first_not_of(" \t"), rest_.size()));
    const bool is_there = rest_.starts_with(sign);
    rest_.remove_prefix(is_there ? 1 : 0);
    return is_there;
  }

  LetterSet everything() const { return letters_of({}, variables_.size()); }

  // `known` is the conjunction of the literals around a subformula. A result need only be right on
  // the bit vectors that satisfy it, which keeps the sets small.
  LetterSet disjunction(Cube known, std::size_t depth) {
    if (depth > limits::regex_nesting) {
      throw error(fmt::format("this nests deeper than the limit of {}", limits::regex_nesting));
    }
    LetterUnion letters;
    do {
      letters.add(conjunction(known, depth));
    } while (take('|'));
    return letters.set();
  }

  // The literals make one cube, as the set of a single low variable has very many ranges.
  LetterSet conjunction(Cube known, std::size_t depth) {
    Cube cube = known;
    LetterSet others = everything();
    do {
      bool is_positive = true;
      while (take('!')) {
        is_positive = !is_positive;
      }
      if (const std::optional<std::uint32_t> bit = take_variable()) {
        const std::uint32_t value = is_positive ? *bit : 0;
        if ((cube.fixed & *bit & (cube.values ^ value)) != 0) {
          others = {};
        }
        cube = {cube.fixed | *bit, cube.values | value};
      } else {
        const LetterSet operand = group_or_constant(cube, depth);
        others = is_positive ? others & operand : others - operand;
      }
    } while (take('&'));
    return letters_of(cube, variables_.size()) & others;
  }

  std::string_view next_word() const { return rest_.substr(0, rest_.find_first_of(separators)); }

  // Gives the variable's bit.
  std::optional<std::uint32_t> take_variable() {
    const std::optional<std::uint32_t> number = variable_number(next_word());
    if (!number) {
      return std::nullopt;
    }
    rest_.remove_prefix(next_word().size());
    return 1U << (std::ranges::lower_bound(variables_, *number) - variables_.begin());
  }

  LetterSet group_or_constant(Cube known, std::size_t depth) {
    if (take('(')) {
      LetterSet letters = disjunction(known, depth + 1);
      if (!take(')')) {
        throw error("expected &, | or ) here");
      }
      return letters;
    }
    const std::string_view word = next_word();
    const std::string_view constant = word.substr(word.starts_with('\\') ? 1 : 0);
    if (constant != "true" && constant != "false") {
      throw error(R"(expected a variable such as a0, \true, \false or ( here)");
    }
    rest_.remove_prefix(word.size());
    return constant == "true" ? everything() : LetterSet();
  }

  const SourceText& source_;
  const Token& formula_;
  std::string_view rest_;
  const Variables& variables_;
};

}  // namespace

void collect_variables(const SourceText& source, const Token& token,
                       std::set<std::uint32_t>& variables) {
  for (std::string_view rest = token.text; !rest.empty();) {
    const std::string_view word = rest.substr(0, rest.find_first_of(separators));
    if (const std::optional<std::uint32_t> number = variable_number(word)) {
      variables.insert(*number);
    }
    rest.remove_prefix(std::min(word.size() + 1, rest.size()));
  }
  if (variables.size() > limits::bit_variables) {
    throw source.error(token.where, fmt::format("there are more variables than the limit of {}",
                                                limits::bit_variables));
  }
}

LetterSet satisfying_letters(const SourceText& source, const Token& formula,
                             const Variables& variables) {
  return Parser(source, formula, variables).read();
}

}  // namespace boustro::mata
