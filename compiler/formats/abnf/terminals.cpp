#include "formats/abnf/terminals.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "formats/abnf/grammar.hpp"
#include "runtime/io/text.hpp"

namespace boustro::abnf {

using regex::NodeId;

NodeId Terminals::quoted_string(const SourceText& source, std::string_view token) {
  const std::size_t quote = token.find('"');
  const std::string prefix = key_of(token.substr(0, quote));
  const std::string_view text = token.substr(quote + 1, token.size() - quote - 2);
  if ((quote > 0 && prefix != "%s" && prefix != "%i") ||
      std::ranges::any_of(text, [](char c) { return c < ' ' || c > '~'; })) {
    throw source.error(token, R"(a string is printable ASCII in "", %i"" or %s"")",
                       "other characters are written as values, such as %xE9");
  }
  const regex::Folding folding = prefix == "%s" ? regex::Folding::none : regex::Folding::ascii;
  std::vector<NodeId> letters;
  for (const char c : text) {
    letters.push_back(syntax_.letter(static_cast<Letter>(c), true, folding));
  }
  return syntax_.sequence(letters);
}

Letter Terminals::number(const SourceText& source, std::string_view token,
                         std::string_view digits) {
  const std::size_t base = std::string_view("bBdDxX").find(token[1]) / 2;
  const std::optional<std::uint64_t> value =
      base < 3 ? runtime::parse_number(digits, std::array{2, 10, 16}.at(base)) : std::nullopt;
  if (!value || *value > runtime::last_code_point) {
    throw source.error(token, "a value is like %x41, %d65-90 or %x0D.0A, up to %x10FFFF");
  }
  if (*value > largest_.value) {
    largest_ = {static_cast<Letter>(*value), &source, token};
  }
  return static_cast<Letter>(*value);
}

NodeId Terminals::values(const LetterSet& set) {
  return are_characters_ ? syntax_.characters(set) : syntax_.bytes(set);
}

NodeId Terminals::numeric_value(const SourceText& source, std::string_view token) {
  if (token.size() < 3) {
    throw source.error(token, "digits are missing here, as in %x41");
  }
  std::string_view digits = token.substr(2);
  if (const std::size_t dash = digits.find('-'); dash != std::string_view::npos) {
    const Letter first = number(source, token, digits.substr(0, dash));
    const Letter last = number(source, token, digits.substr(dash + 1));
    if (first > last) {
      throw source.error(token, "this range runs backwards");
    }
    return values({first, last});
  }
  std::vector<NodeId> parts;
  for (std::size_t dot = 0; dot != std::string_view::npos; digits.remove_prefix(dot + 1)) {
    dot = digits.find('.');
    parts.push_back(values(LetterSet(number(source, token, digits.substr(0, dot)))));
  }
  return syntax_.sequence(parts);
}

NodeId Terminals::settle(const std::function<NodeId()>& read_rule) {
  const bool grammar_has_characters = std::exchange(largest_, {}).value > 0xFF;
  const NodeId with_bytes = read_rule();
  const auto [value, source, token] = largest_;
  if (value > 0xFF && context_.options.bytes) {
    throw source->error(token, "with --bytes, a value must be below 256");
  }
  are_characters_ = value > 0xFF;
  if (are_characters_) {
    return read_rule();
  }
  if (value >= 0x80 && grammar_has_characters && !context_.options.bytes) {
    context_.warnings.add(*source, token,
                          "this is read as bytes, since only rules that are not used pass %xFF",
                          "pass --bytes if that is meant; if not, write UTF-8, such as %xC3.A9");
  }
  return with_bytes;
}

}  // namespace boustro::abnf
