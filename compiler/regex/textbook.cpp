#include "regex/textbook.hpp"

#include <fmt/format.h>

#include "regex/parser.hpp"
#include "runtime/io/text.hpp"

namespace boustro::regex {
namespace {

using Kind = Expression::Kind;

// How tightly a text binds.
enum class Rank : std::uint8_t { sum, product, power, atom };

struct Text {
  std::string text;
  Rank rank = Rank::atom;

  std::string at_least(Rank wanted) const { return rank < wanted ? "(" + text + ")" : text; }
};

Text letter_text(Letter code, bool is_character) {
  if (!is_character || !runtime::is_printable(code)) {
    throw Error(
        "a textbook's expression has only printable characters, and this language has other "
        "letters; "
        "--over LETTERS gives a pattern a small alphabet");
  }
  const bool is_sign = std::u32string_view(U" \\()|+*?.[{^∪·∘⋅⁺∗λεϵΛ∅\u00A0").find(code) !=
                       std::u32string_view::npos;
  return {(is_sign ? "\\" : "") + runtime::to_utf8(code)};
}

Text joined(const std::vector<Text>& parts, Rank rank) {
  if (parts.size() <= 1) {
    return parts.empty() ? Text{rank == Rank::sum ? "∅" : "ε"} : parts[0];
  }
  std::string text;
  for (const Text& part : parts) {
    text += (text.empty() || rank != Rank::sum ? "" : "+") + part.at_least(rank);
    if (text.size() > limits::written_pattern_bytes) {
      throw LimitError(fmt::format("the regular expression passes the limit of {}",
                                   format_bytes(limits::written_pattern_bytes)));
    }
  }
  return {text, rank};
}

Text repeated(const Text& body, Count count) {
  std::vector<Text> factors(count.least, body);
  if (count.most == unbounded) {
    factors.push_back({body.at_least(Rank::atom) + "*", Rank::power});
  } else {
    factors.resize(count.most, joined({{"ε"}, body}, Rank::sum));
  }
  return joined(factors, Rank::product);
}

// The limit on nesting bounds the recursion.
Text text_of(const Syntax& syntax, NodeId node) {
  const Expression& expression = syntax[node];
  if (expression.kind == Kind::repeat) {
    return repeated(text_of(syntax, expression.written_body), expression.written_count);
  }
  std::vector<Text> parts;
  for (const Letter code : expression.values.letters()) {
    parts.push_back(letter_text(code, code < 0x80 || expression.kind == Kind::characters));
  }
  for (const NodeId child : expression.children) {
    parts.push_back(text_of(syntax, child));
  }
  return joined(parts, expression.kind == Kind::sequence ? Rank::product : Rank::sum);
}

}  // namespace

std::string in_textbook_notation(const std::string& pattern, bool bytes, Budget& budget) {
  const SourceText source("(the expression)", pattern);
  const ReadOptions options{.bytes = bytes};
  Warnings ignored;
  Syntax syntax;
  const NodeId root = parse({source, options, ignored, budget}, source.text(), syntax).root;
  return text_of(syntax, root).text;
}

}  // namespace boustro::regex
