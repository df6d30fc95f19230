// The structure of a pattern: groups, choices and repetition. Open groups are a stack on the heap.
#include "regex/parser.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "regex/brackets.hpp"
#include "regex/items.hpp"
#include "regex/quirks.hpp"
#include "runtime/io/text.hpp"

namespace boustro::regex {
namespace {

using Kind = GroupOpener::Kind;

// \R, and \X as Unicode's annex 29 defines a grapheme cluster, in PCRE's syntax.
constexpr std::string_view line_break = R"((?>\r\n|\v))";
constexpr std::string_view grapheme_cluster = R"((?x)(?> \r\n | [\p{GCB=CN}\r\n] | \p{GCB=PP}*
  (?: \p{GCB=L}* (?: \p{GCB=V}+ | \p{GCB=LV}\p{GCB=V}* | \p{GCB=LVT} ) \p{GCB=T}*
    | \p{GCB=L}+ | \p{GCB=T}+ | \p{GCB=RI}{2}
    | \p{ExtPict} (?: \p{GCB=EX}* \x{200D} \p{ExtPict} )* | [^\p{GCB=CN}\r\n] )
  [\p{GCB=EX}\p{GCB=ZWJ}\p{GCB=SM}]* ))";
// \Y: where the same annex allows no break.
constexpr std::string_view inside_cluster = R"((?x) (?<=\r)(?=\n)
  | (?<=[^\p{GCB=CN}\r\n])(?=[\p{GCB=EX}\p{GCB=ZWJ}\p{GCB=SM}])
  | (?<=\p{GCB=PP})(?=[^\p{GCB=CN}\r\n])
  | (?<=\p{GCB=L})(?=[\p{GCB=L}\p{GCB=V}\p{GCB=LV}\p{GCB=LVT}])
  | (?<=[\p{GCB=LV}\p{GCB=V}])(?=[\p{GCB=V}\p{GCB=T}])
  | (?<=[\p{GCB=LVT}\p{GCB=T}])(?=\p{GCB=T})
  | (?<=\p{ExtPict}\p{GCB=EX}*\x{200D})(?=\p{ExtPict})
  | (?<=(?<!\p{GCB=RI})(?:\p{GCB=RI}{2})*\p{GCB=RI})(?=\p{GCB=RI}))";

struct Group {
  std::string_view where = {};
  GroupOpener opener = {};
  Flags outer_flags = {};
  std::size_t number = 0;  // if it captures
  std::vector<NodeId> options = {};
  std::vector<NodeId> parts = {};
};

// A group that a later part of the pattern may call.
struct Capture {
  std::string_view name;
  std::optional<NodeId> body = {};  // once it is closed
};

class Parser {
 public:
  Parser(const Dialect& dialect, const ReadContext& context, std::string_view pattern,
         Syntax& syntax)
      : dialect_(dialect),
        context_(context),
        scanner_(context, pattern, dialect),
        brackets_(scanner_),
        syntax_(syntax),
        allowance_(context.budget, "reading the pattern") {}

  Pattern run() {
    while (!scanner_.rest().empty()) {
      if (context_.options.fixed_strings) {
        push_character(scanner_.take_character());
      } else {
        take_next();
      }
      allowance_.hold(syntax_.memory() + footprint(top().parts) + footprint(top().options) +
                      footprint(captures_));
    }
    close_flag_groups();
    if (groups_.size() > 1) {
      throw scanner_.error(top().where, "this group has no closing )",
                           R"(a parenthesis itself is written \()");
    }
    const NodeId root = finish(top());
    const bool splits_pairs = dialect_.reads_utf16 && has_lookaround_ && context_.options.search &&
                              !context_.options.word_regexp && !scanner_.reads_bytes();
    return {splits_pairs ? also_between_surrogates(scanner_, syntax_, root, context_.budget) : root,
            has_lookaround_};
  }

 private:
  Group& top() { return groups_.back(); }
  void push(NodeId node) { top().parts.push_back(node); }
  void push_set(const LetterSet& set) { push(set_node(scanner_, syntax_, set)); }
  void push_character(Letter code) { push(letter_node(scanner_, syntax_, code)); }

  void take_next() {
    // Most of a large set of rules is letters, which mean the same everywhere.
    if (is_ascii_alnum(scanner_.rest()[0])) {
      after_repetition_ = false;
      last_item_ = {};
      return push_character(scanner_.take_character());
    }
    const std::string_view start = scanner_.rest();
    skip_layout(scanner_);
    if (!scanner_.since(start).empty()) {
      return;
    }
    if (const std::optional<Quantifier> quantifier = take_quantifier(scanner_)) {
      return repeat_last(*quantifier, scanner_.since(start));
    }
    after_repetition_ = false;
    take_item();
    last_item_ = scanner_.since(start);
  }

  void take_item() {
    const std::string_view start = scanner_.rest();
    if (scanner_.at("(")) {
      open_group(start);
    } else if (scanner_.take(")")) {
      close_group(scanner_.since(start));
    } else if (scanner_.take("|", Feature::bar) || scanner_.take("+", Feature::course_signs) ||
               scanner_.take("∪", Feature::textbook_signs)) {
      top().options.push_back(syntax_.sequence(std::exchange(top().parts, {})));
    } else if (const std::optional<NodeId> assertion = take_assertion(scanner_, syntax_)) {
      push(*assertion);
    } else if (scanner_.take(".", Feature::usual_operators)) {
      push_set(scanner_.everything() -
               (scanner_.flags().dot_all ? LetterSet() : unicode_set(dialect_.line_ends)));
    } else if (scanner_.at("[") && dialect_.has(Feature::usual_operators)) {
      push_set(brackets_.take_class());
    } else if (scanner_.at("\\") && &dialect_ != &jflap_dialect()) {
      take_backslash();
    } else if (!take_textbook_sign()) {
      check_literal();
      push_character(scanner_.take_character());
    }
  }

  bool take_textbook_sign() {
    if (scanner_.take("λ", Feature::course_signs) || scanner_.take("ε", Feature::course_signs) ||
        scanner_.take("ϵ", Feature::course_signs) || scanner_.take("Λ", Feature::course_signs) ||
        scanner_.take("!", Feature::exclamation)) {
      push(syntax_.sequence({}));
      return true;
    }
    if (scanner_.take("∅", Feature::course_signs)) {
      push(syntax_.choice({}));
      return true;
    }
    return scanner_.take("·", Feature::textbook_signs) ||
           scanner_.take("∘", Feature::textbook_signs) ||
           scanner_.take("⋅", Feature::textbook_signs);
  }

  // The next character stands for itself, which its author may not have meant.
  void check_literal() const {
    const std::string_view text = scanner_.rest();
    const auto sign = [&] {
      return text.substr(0, runtime::utf8_length(runtime::first_character(text).value_or(0)));
    };
    if (dialect_.is_strict && scanner_.is_one_of(0, "{}]")) {
      throw scanner_.error(sign(), "this character needs a backslash");
    }
    const bool is_alone = text.size() > 1 && groups_.size() > 1 &&
                          std::string_view("(|+").find(text.data()[-1]) != std::string_view::npos;
    if (scanner_.at("{,") && scanner_.is_one_of(2, "0123456789") &&
        dialect_.has(Feature::usual_operators)) {
      scanner_.warn(text.substr(0, 3), "this is read as literal text",
                    "write {0,n} for at most n, or pass --dialect python, ruby or ere");
    } else if (scanner_.at("∪") || scanner_.at("∅") ||
               (is_alone && (scanner_.at("λ") || scanner_.at("ε")) &&
                scanner_.is_one_of(2, ")|+"))) {
      scanner_.warn_of_other_dialect(sign(), "a letter", "pass --dialect textbook for its sign");
    } else if (dialect_.ignores_blanks && scanner_.is_one_of(0, "?.[{^")) {
      scanner_.warn(sign(), "in a textbook's pattern this is a letter",
                    "put a backslash before it to show that this is meant");
    }
  }

  NodeId from_pcre(std::string_view pattern) {
    const ReadOptions options{.bytes = context_.options.bytes};
    const SourceText text(context_.source.name(), std::string(pattern));
    return parse_as(dialect_named("pcre"), {text, options, context_.warnings, context_.budget},
                    text.text(), syntax_)
        .root;
  }

  // \R, \X, \y or \Y, if one comes next.
  std::optional<NodeId> take_cluster_escape() {
    const bool bytes = scanner_.reads_bytes();
    if (scanner_.take(R"(\R)", Feature::clusters)) {
      // Only PCRE takes the byte 85 for a line end.
      return from_pcre(bytes && !dialect_.has(Feature::verbs) ? R"((?>\r\n|[\n-\r]))" : line_break);
    }
    if (scanner_.take(R"(\X)", Feature::clusters)) {
      return from_pcre(bytes ? R"((?>\r\n|\C))" : grapheme_cluster);
    }
    const bool is_edge = scanner_.take(R"(\y)", Feature::cluster_edges);
    if (!is_edge && !scanner_.take(R"(\Y)", Feature::cluster_edges)) {
      return std::nullopt;
    }
    has_lookaround_ = true;
    const NodeId inside = from_pcre(bytes ? R"((?<=\r)(?=\n))" : inside_cluster);
    return is_edge ? syntax_.look({false, true}, inside) : inside;
  }

  void take_backslash() {
    const std::string_view start = scanner_.rest();
    if (const std::optional<LetterSet> set = take_class_escape(scanner_, false)) {
      push_set(*set);
    } else if (scanner_.take(R"(\C)", Feature::any_byte)) {
      push(syntax_.any_byte());
    } else if (!scanner_.at(R"(\N{U+)") && scanner_.take(R"(\N)", Feature::not_lf)) {
      push_set(scanner_.everything() - LetterSet('\n'));
    } else if (scanner_.take(R"(\O)", Feature::any_character)) {
      push_set(scanner_.everything());
    } else if (const std::optional<NodeId> node = take_cluster_escape()) {
      push(*node);
    } else if (const std::vector<Letter> codes = take_code_list(scanner_); !codes.empty()) {
      std::ranges::for_each(codes, [&](Letter code) { push_character(code); });
    } else if (scanner_.take(R"(\g<)", Feature::escape_calls) ||
               scanner_.take(R"(\g')", Feature::escape_calls)) {
      const std::string_view name = scanner_.take_until(start[2] == '<' ? ">" : "'", start);
      push_call(name, scanner_.since(start));
    } else if (scanner_.take(R"(\Q)", Feature::quoting)) {
      while (!scanner_.rest().empty() && !scanner_.take(R"(\E)")) {
        push_character(scanner_.take_character());
      }
    } else {
      if (scanner_.is_one_of(1, "<>")) {
        scanner_.warn_of_other_dialect(start.substr(0, 2), start.substr(1, 1),
                                       "for the edge of a word, pass --dialect ere");
      }
      push_character(take_escape(scanner_, false));
    }
  }

  // A call of a group that is closed cannot recur, so it is a copy of that group.
  void push_call(std::string_view name, std::string_view where) {
    const bool counts_back = name.starts_with('-');
    const std::optional<std::uint64_t> number =
        runtime::parse_number(name.substr(counts_back ? 1 : 0));
    auto index = static_cast<std::size_t>(std::ranges::find(captures_, name, &Capture::name) -
                                          captures_.begin());
    if (number) {
      index = counts_back ? captures_.size() - *number : *number - 1;
    }
    const std::optional<NodeId> body =
        index < captures_.size() ? captures_[index].body : std::nullopt;
    if (!body && (index < captures_.size() || name == "R" || name == "0")) {
      throw scanner_.not_regular(where, "recursion");
    }
    if (!body || (number && has_branch_reset_)) {
      throw scanner_.unsupported(where, "this call", "name a group that is closed before it");
    }
    push(*body);
  }

  void open_group(std::string_view start) {
    Group group{.where = start.substr(0, 1), .outer_flags = scanner_.flags()};
    group.opener = take_group_opener(scanner_);
    const Kind kind = group.opener.kind;
    if (kind == Kind::call) {
      return push_call(group.opener.name, scanner_.since(start));
    }
    if (kind == Kind::failure) {
      return push(syntax_.choice({}));
    }
    if (kind == Kind::flags_only && !dialect_.flags_open_group) {
      return;
    }
    if (groups_.size() > limits::regex_nesting) {
      throw too_deep(group.where);
    }
    if (kind == Kind::capturing) {
      captures_.push_back({group.opener.name});
      group.number = captures_.size();
      scanner_.count_groups(group.number);
    }
    has_lookaround_ = has_lookaround_ || kind == Kind::look;
    has_branch_reset_ = has_branch_reset_ || kind == Kind::branch_reset;
    groups_.push_back(std::move(group));
  }

  Error too_deep(std::string_view where) const {
    return scanner_.error(
        where, fmt::format("groups nest deeper than the limit of {}", limits::regex_nesting));
  }

  // (?(?=c)a|b) is (?=c)a|(?!c)b.
  void negate_condition(Group& group) {
    if (group.options.size() > 2) {
      throw scanner_.error(group.where, "a conditional group has at most two options");
    }
    const Expression& first = syntax_[group.options[0]];
    const Expression condition =
        first.kind == Expression::Kind::look ? first : syntax_[first.children[0]];
    if (condition.kind != Expression::Kind::look) {
      throw scanner_.error(group.where, "the condition of this group cannot be repeated");
    }
    group.options.resize(2, syntax_.sequence({}));
    const Look opposite{condition.look.behind, !condition.look.negated};
    group.options[1] =
        syntax_.sequence({syntax_.look(opposite, condition.children[0]), group.options[1]});
  }

  NodeId finish(Group& group) {
    group.options.push_back(syntax_.sequence(group.parts));
    if (group.opener.kind == Kind::conditional) {
      negate_condition(group);
    }
    const NodeId body = syntax_.choice(std::move(group.options));
    if (group.opener.kind == Kind::look) {
      return syntax_.look(group.opener.look, body);
    }
    return group.opener.kind == Kind::atomic ? syntax_.atomic(body) : body;
  }

  void pop_group() {
    const NodeId node = finish(top());
    check_size(node, top().where);
    if (top().number > 0) {
      captures_[top().number - 1].body = node;
    }
    scanner_.flags() = top().outer_flags;
    groups_.pop_back();
    push(node);
  }

  void close_flag_groups() {
    while (top().opener.kind == Kind::flags_only) {
      pop_group();
    }
  }

  void close_group(std::string_view closer) {
    const auto is_open = [](const Group& group) {
      return !group.where.empty() && group.opener.kind != Kind::flags_only;
    };
    if (std::any_of(groups_.rbegin(), groups_.rend(), is_open)) {
      close_flag_groups();
      return pop_group();
    }
    if (!dialect_.has(Feature::lone_parenthesis)) {
      throw scanner_.error(closer, "this ) closes no group",
                           R"(a parenthesis itself is written \))");
    }
    push_character(')');
  }

  void check_size(NodeId node, std::string_view where) const {
    if (syntax_[node].depth > Syntax::most_depth) {
      throw too_deep(where);
    }
    if (syntax_[node].size > context_.budget.most_states()) {
      throw scanner_.error(
          where,
          fmt::format(
              "written out, this passes the limit of {} states, which --max-source-states sets",
              context_.budget.most_states()));
    }
  }

  void check_repetition(std::string_view where) const {
    if (after_repetition_ && where[0] == '+' && !dialect_.has(Feature::stacked_repeats)) {
      throw scanner_.unsupported(
          where, fmt::format("in the dialect {}, a possessive quantifier", dialect_.name),
          dialect_.has(Feature::atomic_groups) ? "an atomic group means the same, as in (?>a*)"
                                               : "");
    }
    if (after_repetition_ && !dialect_.has(Feature::stacked_repeats)) {
      throw scanner_.error(where, "a repetition cannot be repeated directly",
                           "put it in a group, as in (a{2})*");
    }
    const std::vector<NodeId>& parts = groups_.back().parts;
    if (parts.empty() && !dialect_.has(Feature::leading_repeat)) {
      throw scanner_.error(where, "there is nothing to repeat", "escape the character to match it");
    }
  }

  // Deals with the assertions that an engine does not repeat as a whole, and says if this is one.
  bool repeats_word_edge(const Quantifier& quantifier, std::string_view where) {
    // To PCRE, [[:<:]] is \b(?=\w).
    if (dialect_.has(Feature::bsd_edges) && (last_item_ == "[[:<:]]" || last_item_ == "[[:>:]]") &&
        quantifier.count.least == 0) {
      top().parts.back() = word_boundary(scanner_, syntax_);
      return true;
    }
    if (!dialect_.has(Feature::gnu_edges) || scanner_.reads_bytes() || last_item_.size() != 2 ||
        last_item_[0] != '\\' || last_item_.find_first_of("<>bB") != 1) {
      return false;
    }
    if (where[0] == '{') {
      throw scanner_.error(where, "grep reads no count after the edge of a word", "remove it");
    }
    if (quantifier.count.least > 0) {
      return false;
    }
    scanner_.warn(where, "after the edge of a word this is ignored, as in grep",
                  "escape the character to match it");
    return true;
  }

  void repeat_last(const Quantifier& quantifier, std::string_view where) {
    check_repetition(where);
    if (top().parts.empty()) {
      return scanner_.warn(where, "there is nothing to repeat, so this is ignored, as in grep",
                           "escape the character to match it");
    }
    after_repetition_ = true;
    if (repeats_word_edge(quantifier, where)) {
      return;
    }
    NodeId& last = top().parts.back();
    const NodeId body = last;
    last = syntax_.repeat(body, quantifier.count);
    last = quantifier.is_possessive ? syntax_.atomic(last) : last;
    check_size(last, where);
    if (quantifier.is_possessive && dialect_.rounds_are_atomic &&
        rounds_give_back(syntax_, body, quantifier.count.least, context_.budget)) {
      last = syntax_.atomic(syntax_.repeat(syntax_.atomic(body), quantifier.count));
    }
  }

  const Dialect& dialect_;
  const ReadContext& context_;
  Scanner scanner_;
  BracketReader brackets_;
  Syntax& syntax_;
  Allowance allowance_;
  std::vector<Group> groups_ = std::vector<Group>(1);
  std::vector<Capture> captures_;
  std::string_view last_item_;  // its text, unless it is a letter or a digit
  bool after_repetition_ = false;
  bool has_lookaround_ = false;
  bool has_branch_reset_ = false;
};

}  // namespace

Pattern parse_as(const Dialect& dialect, const ReadContext& context, std::string_view pattern,
                 Syntax& syntax) {
  return Parser(dialect, context, pattern, syntax).run();
}

}  // namespace boustro::regex
