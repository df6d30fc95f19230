// ABNF, as in RFC 5234 and 7405. A rule is read into the same tree as a pattern: the rules that it
// names are written out, tail recursion becomes a loop, and other recursion stops at a given depth.
#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <utility>

#include "formats/abnf/grammar.hpp"
#include "formats/abnf/linear.hpp"
#include "formats/abnf/terminals.hpp"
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

// The rule that prose may name: <host>, or as RFCs cite one, <host, see [URI], Section 3.2.2>.
std::string_view name_in_prose(std::string_view prose) {
  return prose.substr(1, std::min({prose.size() - 1, prose.find(", see "),
                                   prose.find(", defined in "), prose.find(", as defined in ")}) -
                             1);
}

// Recursive descent, within the limit on nesting.
class Parser {
 public:
  Parser(const ReadContext& context, Grammar grammar, regex::Syntax& syntax)
      : context_(context),
        grammar_(std::move(grammar)),
        syntax_(syntax),
        allowance_(context.budget, "reading the grammar"),
        terminals_(context, syntax) {}

  // Checks the form of every rule first. That also finds the last element of each concatenation.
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
    return terminals_.settle([&] {
      expanded_.clear();
      return expand(found->second).complete;
    });
  }

 private:
  Linear alternatives_of(const Rule& rule) {
    std::vector<Linear> options;
    for (const auto& [source, tokens] : rule.definitions) {
      Cursor cursor{*source, std::span(tokens).subspan(1), tokens[0]};
      options.push_back(alternation(cursor));
      if (!cursor.rest.empty()) {
        throw cursor.source.error(cursor.rest[0], "this closes nothing");
      }
    }
    return choice(syntax_, options);
  }

  Linear expand(const Rule& rule) {
    if (const auto known = expanded_.find(&rule); known != expanded_.end()) {
      return {known->second};
    }
    if (rule.definitions[0].adds()) {
      throw context_.source.error(rule.name, "this adds to a rule that is not defined",
                                  "copy the rule's own definition, with =, into the file");
    }
    open_rules_.push_back(&rule);
    Linear body = alternatives_of(rule);
    open_rules_.pop_back();
    // What a recursive rule stands for depends on the rules that are open.
    if (!recursive_.contains(&rule)) {
      expanded_[&rule] = body.complete;
    }
    return solve(syntax_, open_rules_.size(), std::move(body));
  }

  const Rule& rule_named(const Cursor& cursor) const {
    const bool is_prose = cursor.last[0] == '<';
    const std::string_view name = is_prose ? name_in_prose(cursor.last) : cursor.last;
    const auto found = grammar_.rules.find(key_of(name));
    if (found != grammar_.rules.end()) {
      const Rule& rule = found->second;
      // A placeholder that names itself defines nothing.
      const bool is_circular = is_prose && rule.definitions[0].is_placeholder() &&
                               std::ranges::count(open_rules_, &rule) > 0;
      if (!is_circular) {
        return rule;
      }
    }
    if (is_prose && name.size() + 2 == cursor.last.size()) {
      throw cursor.source.error(cursor.last, "this is prose, which only a person can read",
                                "replace it with the elements that it stands for");
    }
    throw cursor.source.error(cursor.last, fmt::format("the rule {} is not defined", name),
                              "copy the rule that it stands for into the file");
  }

  Linear reference(const Cursor& cursor) {
    const Rule& rule = rule_named(cursor);
    const auto outermost = std::ranges::find(open_rules_, &rule);
    if (outermost == open_rules_.end()) {
      return expand(rule);
    }
    recursive_.insert(outermost, open_rules_.end());
    for (std::size_t place = unfinished_; place < open_rules_.size(); ++place) {
      if (open_rules_[place] == &rule) {
        return tail_call(syntax_, place);
      }
    }
    if (context_.options.max_depth == 0) {
      std::string cycle;
      std::for_each(outermost, open_rules_.end(),
                    [&](const Rule* open) { cycle += fmt::format("{} -> ", open->name); });
      throw cursor.source.error(
          cursor.last, fmt::format("this rule is recursive: {}{}", cycle, cursor.last),
          "a finite automaton cannot count nesting; --max-depth N takes N levels, from 1");
    }
    const auto depth = static_cast<std::size_t>(std::ranges::count(open_rules_, &rule));
    return depth < context_.options.max_depth ? expand(rule) : Linear{syntax_.choice({})};
  }

  Linear alternation(Cursor& cursor) {
    if (++depth_ > limits::regex_nesting) {
      throw cursor.source.error(
          cursor.last,
          fmt::format("rules and groups nest deeper than the limit of {}", limits::regex_nesting),
          remedy_for_size());
    }
    std::vector<Linear> options = {concatenation(cursor)};
    while (cursor.at("/")) {
      cursor.take();
      options.push_back(concatenation(cursor));
    }
    --depth_;
    return checked(cursor, choice(syntax_, options));
  }

  Linear concatenation(Cursor& cursor) {
    for (std::vector<NodeId> parts;;) {
      const std::string_view* const start = cursor.rest.data();
      Linear part = checked(cursor, repetition(cursor));
      if (cursor.rest.empty() || cursor.at("/") || cursor.at(")") || cursor.at("]")) {
        last_elements_.insert(start);
        return sequence(syntax_, std::move(parts), std::move(part));
      }
      parts.push_back(part.complete);
    }
  }

  std::string_view remedy_for_size() const {
    return context_.options.max_depth > 1 ? "try a lower --max-depth" : "";
  }

  Linear checked(const Cursor& cursor, Linear part) {
    allowance_.hold(syntax_.memory());
    const auto is_large = [&](NodeId node) {
      return syntax_[node].size > context_.budget.most_states() ||
             syntax_[node].depth > regex::Syntax::most_depth;
    };
    if (is_large(part.complete) || std::ranges::any_of(part.before_call, [&](const auto& call) {
          return is_large(call.second);
        })) {
      throw cursor.source.error(
          cursor.last,
          fmt::format("written out, this passes the limit of {} states or {} levels",
                      context_.budget.most_states(), limits::regex_nesting),
          remedy_for_size());
    }
    return part;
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

  Linear repetition(Cursor& cursor) {
    const bool is_last = last_elements_.contains(cursor.rest.data());
    const bool has_count =
        !cursor.rest.empty() && cursor.rest[0].find_first_not_of("0123456789*") != 0;
    const regex::Count count =
        has_count ? count_of(cursor.source, cursor.take()) : regex::Count{1, 1};
    // RFCs write the empty word as 0<prose>.
    const bool followed = std::exchange(follows_names_, follows_names_ && count.most > 0);
    const std::size_t unfinished =
        std::exchange(unfinished_, is_last && count.most <= 1 ? unfinished_ : open_rules_.size());
    Linear body = element(cursor);
    follows_names_ = followed;
    unfinished_ = unfinished;
    body.complete = has_count ? syntax_.repeat(body.complete, count) : body.complete;
    return body;
  }

  Linear group(Cursor& cursor) {
    const std::string_view opener = cursor.last;
    Linear body = alternation(cursor);
    if (!cursor.at(opener == "(" ? ")" : "]")) {
      throw cursor.source.error(opener, "this is not closed");
    }
    cursor.take();
    body.complete = opener == "(" ? body.complete : syntax_.repeat(body.complete, {0, 1});
    return body;
  }

  Linear element(Cursor& cursor) {
    if (cursor.rest.empty()) {
      throw cursor.source.error(cursor.last, "an element is missing after this");
    }
    const std::string_view token = cursor.take();
    if (token == "(" || token == "[") {
      return group(cursor);
    }
    if (token.ends_with('"')) {
      return {terminals_.quoted_string(cursor.source, token)};
    }
    if (token[0] == '%') {
      return {terminals_.numeric_value(cursor.source, token)};
    }
    if (token[0] != '<' && !is_ascii_letter(token[0])) {
      throw cursor.source.error(token, "expected a name, a string, a value or a group here",
                                remedy_for(token));
    }
    return follows_names_ ? reference(cursor) : Linear{syntax_.sequence({})};
  }

  static std::string_view remedy_for(std::string_view token) {
    if (token == "#") {
      return R"(HTTP's list 1#item is item *(OWS "," OWS item))";
    }
    return token == "|" ? "in ABNF, / separates alternatives" : "";
  }

  const ReadContext& context_;
  Grammar grammar_;
  regex::Syntax& syntax_;
  Allowance allowance_;
  Terminals terminals_;
  bool follows_names_ = false;
  std::size_t depth_ = 0;
  std::set<const std::string_view*> last_elements_;  // of concatenations, by their first tokens
  std::vector<const Rule*> open_rules_;
  std::size_t unfinished_ = 0;  // so many open rules, from the outermost, go on after this element
  std::set<const Rule*> recursive_;
  std::map<const Rule*, NodeId> expanded_;
};

}  // namespace

regex::Pattern parse(const ReadContext& context, std::string_view text, regex::Syntax& syntax) {
  return {Parser(context, read_grammar(context, text), syntax).read(), false};
}

}  // namespace boustro::abnf
