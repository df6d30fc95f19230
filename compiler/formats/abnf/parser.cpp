// ABNF, as in RFC 5234 and 7405. Without recursion a rule is a regular expression, so it is read
// into the same tree as a pattern.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <utility>

#include "formats/abnf/grammar.hpp"
#include "runtime/io/text.hpp"

namespace boustro::abnf {
namespace {

using regex::NodeId;

// A place in one definition of a rule.
struct Cursor {
  const SourceText& source;
  std::span<const std::string_view> rest;
  std::string_view last;  // the token before

  bool at(std::string_view token) const { return !rest.empty() && rest[0] == token; }
  std::string_view take() {
    last = rest[0];
    rest = rest.subspan(1);
    return last;
  }
};

// Recursive descent, within the limit on nesting.
class Parser {
 public:
  Parser(const ReadContext& context, Grammar grammar, regex::Syntax& syntax)
      : context_(context),
        grammar_(std::move(grammar)),
        syntax_(syntax),
        allowance_(context.budget, "reading the grammar") {}

  // Checks the form of every rule first. That also shows whether its values are bytes.
  NodeId read() {
    for (const auto& [key, rule] : grammar_.rules) {
      alternatives_of(rule);
    }
    follows_names_ = true;
    const std::string& wanted = context_.options.rule;
    const auto found = grammar_.rules.find(wanted.empty() ? grammar_.first : key_of(wanted));
    if (found == grammar_.rules.end()) {
      throw Error(fmt::format("the grammar has no rule {}", runtime::quoted_text(wanted)));
    }
    return expand(found->second);
  }

 private:
  NodeId alternatives_of(const Rule& rule) {
    std::vector<NodeId> options;
    for (const Tokens& tokens : rule.definitions) {
      Cursor cursor{*rule.source, std::span(tokens).subspan(1), tokens[0]};
      options.push_back(alternation(cursor));
      if (!cursor.rest.empty()) {
        throw cursor.source.error(cursor.rest[0], "this closes nothing");
      }
    }
    return syntax_.choice(std::move(options));
  }

  NodeId expand(const Rule& rule) {
    if (const auto known = expanded_.find(&rule); known != expanded_.end()) {
      return known->second;
    }
    if (rule.definitions[0][0] != "=") {
      throw rule.source->error(rule.name, "this adds to a rule that is not defined before it",
                               "copy the rule's own definition, with =, into the file");
    }
    open_rules_.push_back(rule.name);
    const NodeId node = alternatives_of(rule);
    open_rules_.pop_back();
    return expanded_[&rule] = node;
  }

  NodeId reference(const Cursor& cursor, std::string_view name) {
    const auto found = grammar_.rules.find(key_of(name));
    if (found == grammar_.rules.end()) {
      throw cursor.source.error(cursor.last,
                                cursor.last[0] == '<'
                                    ? "this is prose, which only a person can read"
                                    : fmt::format("the rule {} is not defined", name),
                                "copy the rule that it stands for into the file");
    }
    const auto open = std::ranges::find(open_rules_, found->second.name);
    if (open != open_rules_.end()) {
      throw cursor.source.error(cursor.last,
                                fmt::format("this rule is recursive: {} -> {}",
                                            fmt::join(open, open_rules_.end(), " -> "), name),
                                "a finite automaton cannot count nesting; write out a few levels");
    }
    return expand(found->second);
  }

  NodeId alternation(Cursor& cursor) {
    if (++depth_ > limits::regex_nesting) {
      throw cursor.source.error(
          cursor.last,
          fmt::format("rules and groups nest deeper than the limit of {}", limits::regex_nesting));
    }
    std::vector<NodeId> options = {concatenation(cursor)};
    while (cursor.at("/")) {
      cursor.take();
      options.push_back(concatenation(cursor));
    }
    --depth_;
    return checked(cursor, syntax_.choice(std::move(options)));
  }

  NodeId concatenation(Cursor& cursor) {
    std::vector<NodeId> parts;
    do {
      parts.push_back(checked(cursor, repetition(cursor)));
    } while (!cursor.rest.empty() && !cursor.at("/") && !cursor.at(")") && !cursor.at("]"));
    return syntax_.sequence(parts);
  }

  NodeId checked(const Cursor& cursor, NodeId node) {
    allowance_.hold(syntax_.memory());
    if (syntax_[node].size > limits::one_way_states ||
        syntax_[node].depth > regex::Syntax::most_depth) {
      throw cursor.source.error(
          cursor.last, fmt::format("written out, this passes the limit of {} states or {} levels",
                                   limits::one_way_states, limits::regex_nesting));
    }
    return node;
  }

  static regex::Count count_of(const SourceText& source, std::string_view text) {
    const auto number = [&](std::string_view digits, std::uint32_t missing) {
      const std::uint64_t value = runtime::parse_number(digits).value_or(UINT64_MAX);
      if (!digits.empty() && value > limits::regex_repeat) {
        throw source.error(text, fmt::format("a count is n, or n*m, within the limit of {}",
                                             limits::regex_repeat));
      }
      return digits.empty() ? missing : static_cast<std::uint32_t>(value);
    };
    const std::size_t star = text.find('*');
    const regex::Count count{number(text.substr(0, star), 0),
                             number(text.substr(star + 1), regex::unbounded)};
    if (count.least > count.most) {
      throw source.error(text, "the first number of this count is larger than the second");
    }
    return count;
  }

  NodeId repetition(Cursor& cursor) {
    if (cursor.rest.empty() || cursor.rest[0].find_first_not_of("0123456789*") == 0) {
      return element(cursor);
    }
    const regex::Count count = count_of(cursor.source, cursor.take());
    // RFCs write the empty word as 0<prose>.
    const bool followed = std::exchange(follows_names_, follows_names_ && count.most > 0);
    const NodeId body = element(cursor);
    follows_names_ = followed;
    return syntax_.repeat(body, count);
  }

  NodeId group(Cursor& cursor) {
    const std::string_view opener = cursor.last;
    const NodeId body = alternation(cursor);
    if (!cursor.at(opener == "(" ? ")" : "]")) {
      throw cursor.source.error(opener, "this is not closed");
    }
    cursor.take();
    return opener == "(" ? body : syntax_.repeat(body, {0, 1});
  }

  NodeId element(Cursor& cursor) {
    if (cursor.rest.empty()) {
      throw cursor.source.error(cursor.last, "an element is missing after this");
    }
    const std::string_view token = cursor.take();
    if (token == "(" || token == "[") {
      return group(cursor);
    }
    if (token.ends_with('"')) {
      return quoted_string(cursor.source, token);
    }
    if (token[0] == '%') {
      return numeric_value(cursor.source, token);
    }
    const bool is_prose = token[0] == '<';
    if (!is_prose && std::isalpha(static_cast<unsigned char>(token[0])) == 0) {
      throw cursor.source.error(token, "expected a name, a string, a value or a group here",
                                remedy_for(token));
    }
    const std::string_view name = is_prose ? token.substr(1, token.size() - 2) : token;
    return follows_names_ ? reference(cursor, name) : syntax_.sequence({});
  }

  static std::string_view remedy_for(std::string_view token) {
    if (token == "#") {
      return R"(HTTP's list 1#item is item *(OWS "," OWS item))";
    }
    return token == "|" ? "in ABNF, / separates alternatives" : "";
  }

  NodeId quoted_string(const SourceText& source, std::string_view token) {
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

  Letter number(const SourceText& source, std::string_view token, std::string_view digits) {
    const std::size_t base = std::string_view("bBdDxX").find(token[1]) / 2;
    const std::optional<std::uint64_t> value =
        base < 3 ? runtime::parse_number(digits, std::array{2, 10, 16}.at(base)) : std::nullopt;
    if (!value || *value > (context_.options.bytes ? 0xFF : 0x10FFFF)) {
      throw source.error(token, value && *value <= 0x10FFFF
                                    ? "with --bytes, a value must be below 256"
                                    : "a value is like %x41, %d65-90 or %x0D.0A, up to %x10FFFF");
    }
    has_characters_ = has_characters_ || *value > 0xFF;
    return static_cast<Letter>(*value);
  }

  NodeId values(const LetterSet& set) {
    return has_characters_ ? syntax_.characters(set) : syntax_.bytes(set);
  }

  NodeId numeric_value(const SourceText& source, std::string_view token) {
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

  const ReadContext& context_;
  Grammar grammar_;
  regex::Syntax& syntax_;
  Allowance allowance_;
  bool follows_names_ = false;
  bool has_characters_ = false;  // a value past %xFF makes all values code points
  std::size_t depth_ = 0;
  std::vector<std::string_view> open_rules_;
  std::map<const Rule*, NodeId> expanded_;
};

}  // namespace

regex::Pattern parse(const ReadContext& context, std::string_view text, regex::Syntax& syntax) {
  return {Parser(context, read_grammar(context, text), syntax).read(), false};
}

}  // namespace boustro::abnf
