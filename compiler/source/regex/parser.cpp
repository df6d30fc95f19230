// The structure of a pattern: groups, choices and repetition. Open groups are a stack on the heap.
#include "source/regex/parser.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <utility>

#include "runtime/io/text.hpp"
#include "source/regex/scanner.hpp"

namespace boustro::regex {
namespace {

struct Flags {
  bool folds = false;
  bool multiline = false;
  bool dot_all = false;
};

struct Group {
  std::string_view opener;
  Flags flags;
  std::optional<Look> look = {};
  std::vector<NodeId> options = {};
  std::vector<NodeId> parts = {};
};

struct Count {
  std::uint64_t least;
  std::uint64_t most;
};

class Parser {
 public:
  Parser(const ReadContext& context, std::string_view pattern, Syntax& syntax)
      : context_(context),
        scanner_(context.source, pattern, context.options.bytes),
        syntax_(syntax),
        allowance_(context.budget, "reading the pattern"),
        groups_{Group{{}, {.folds = context.options.ignore_case}}} {}

  Pattern run() {
    while (!scanner_.rest().empty()) {
      if (context_.options.fixed_strings) {
        push_character(scanner_.take_character());
      } else if (!take_repetition()) {
        after_repetition_ = false;
        take_item();
      }
      allowance_.hold(syntax_.memory() + footprint(top().parts) + footprint(top().options));
    }
    if (groups_.size() > 1) {
      throw scanner_.error(top().opener, "this group has no closing )",
                           R"(a parenthesis itself is written \()");
    }
    return {finish(top()), has_lookaround_};
  }

 private:
  Group& top() { return groups_.back(); }
  void push(NodeId node) { top().parts.push_back(node); }

  void push_set(const LetterSet& set) {
    push(context_.options.bytes ? syntax_.bytes(set) : syntax_.characters(set));
  }
  void push_character(Letter code) {
    push(syntax_.letter(code, context_.options.bytes, top().flags.folds));
  }

  NodeId finish(Group& group) {
    group.options.push_back(syntax_.sequence(group.parts));
    const NodeId body = syntax_.choice(std::move(group.options));
    return group.look ? syntax_.look(*group.look, body) : body;
  }

  void take_item() {
    const std::string_view start = scanner_.rest();
    const Flags flags = top().flags;
    if (scanner_.take("(")) {
      open_group(start);
    } else if (scanner_.take(")")) {
      close_group(scanner_.since(start));
    } else if (scanner_.take("|")) {
      top().options.push_back(syntax_.sequence(std::exchange(top().parts, {})));
    } else if (scanner_.take("^") || scanner_.take("$")) {
      push(flags.multiline ? syntax_.line_edge(start[0] == '^')
                           : syntax_.text_edge(start[0] == '^'));
    } else if (scanner_.take(".")) {
      push_set(scanner_.everything() - (flags.dot_all ? LetterSet() : LetterSet('\n')));
    } else if (start[0] == '[') {
      push_set(scanner_.take_bracket_class(flags.folds));
    } else if (start[0] == '\\') {
      take_backslash();
    } else {
      warn_of_open_count(start);
      push_character(scanner_.take_character());
    }
  }

  void warn_of_open_count(std::string_view text) {
    if (text.starts_with("{,") && text.size() > 2 &&
        std::isdigit(static_cast<unsigned char>(text[2])) != 0) {
      context_.warnings.add(context_.source, text.substr(0, 3),
                            "this is read as literal text, as in RE2",
                            "at most n is written {0,n}");
    }
  }

  void take_backslash() {
    const std::string_view start = scanner_.rest();
    if (scanner_.take("\\A") || scanner_.take("\\z")) {
      push(syntax_.text_edge(start[1] == 'A'));
    } else if (scanner_.take("\\b") || scanner_.take("\\B")) {
      push(syntax_.word_boundary(start[1] == 'b'));
    } else if (scanner_.take("\\C")) {
      push(syntax_.any_byte());
    } else if (scanner_.take("\\Q")) {
      while (!scanner_.rest().empty() && !scanner_.take("\\E")) {
        push_character(scanner_.take_character());
      }
    } else if (const std::optional<LetterSet> set = scanner_.take_named_class(top().flags.folds)) {
      push_set(*set);
    } else {
      push_character(scanner_.take_escape());
    }
  }

  void refuse_foreign_group(std::string_view start) const {
    const auto marked = [&](std::string_view opener) {
      return start.substr(0, opener.size());
    };
    for (const std::string_view opener : {"(?R", "(?&", "(?P>", "(?+", "(?0", "(?1", "(?2", "(?3",
                                          "(?4", "(?5", "(?6", "(?7", "(?8", "(?9", "(?-1"}) {
      if (start.starts_with(opener)) {
        throw scanner_.not_regular(marked(opener), "recursion");
      }
    }
    if (start.starts_with("(?P=")) {
      throw scanner_.not_regular(marked("(?P="), "a backreference");
    }
    constexpr std::array<std::array<std::string_view, 3>, 5> others = {{
        {"(?>", "an atomic group", "a recognizer never backtracks; (?:...) may mean the same here"},
        {"(?(", "a conditional group",
         "write the cases as alternatives, with lookarounds if needed"},
        {"(?|", "a branch reset", "nothing is captured, so (?:...) means the same"},
        {"(?#", "a comment group", "remove it"},
        {"(*", "a backtracking verb", "a recognizer never backtracks"},
    }};
    for (const auto& [opener, feature, remedy] : others) {
      if (start.starts_with(opener)) {
        throw scanner_.unsupported(marked(opener), std::string(feature), remedy);
      }
    }
  }

  void skip_group_name(std::string_view start) {
    const std::string_view name = scanner_.rest().substr(0, scanner_.rest().find('>'));
    const auto is_allowed = [](unsigned char c) {
      return std::isalnum(c) != 0 || c == '_' || c >= 0x80;
    };
    if (name.empty() || name.size() == scanner_.rest().size() ||
        !std::ranges::all_of(name, is_allowed)) {
      throw scanner_.error(scanner_.since(start),
                           "a group's name is letters, digits and underscores, closed by >");
    }
    scanner_.skip(name.size() + 1);
  }

  // Returns whether a group follows, as in (?i:a), or the flags hold from here on, as in (?i).
  bool take_flags(std::string_view start, Flags& flags) {
    // Greed changes which match is found, and not whether there is one.
    bool ungreedy = false;
    const std::array<bool*, 4> targets = {&flags.folds, &flags.multiline, &flags.dot_all,
                                          &ungreedy};
    bool value = true;
    for (bool may_end = true;;) {
      const std::string_view next = scanner_.rest().substr(0, 1);
      scanner_.skip(next.size());
      if (const std::size_t flag = std::string_view("imsU").find(next);
          !next.empty() && flag != std::string_view::npos) {
        *targets.at(flag) = value;
        may_end = true;
      } else if (next == "-" && value) {
        value = may_end = false;
      } else if ((next == ":" || next == ")") && may_end) {
        return next == ":";
      } else {
        throw scanner_.error(scanner_.since(start), "unknown flag or kind of group",
                             "the flags are i, m, s and U");
      }
    }
  }

  void open_group(std::string_view start) {
    refuse_foreign_group(start);
    Group group{start.substr(0, 1), top().flags};
    if (scanner_.take("?=") || scanner_.take("?!") || scanner_.take("?<=") ||
        scanner_.take("?<!")) {
      group.look = {start[2] == '<', scanner_.since(start).ends_with('!')};
      has_lookaround_ = true;
    } else if (scanner_.take("?P<") || scanner_.take("?<")) {
      skip_group_name(start);
    } else if (scanner_.take("?") && !take_flags(start, group.flags)) {
      top().flags = group.flags;
      return;
    }
    if (groups_.size() > limits::regex_nesting) {
      throw scanner_.error(group.opener, fmt::format("groups nest deeper than the limit of {}",
                                                     limits::regex_nesting));
    }
    groups_.push_back(std::move(group));
  }

  void close_group(std::string_view closer) {
    if (groups_.size() == 1) {
      throw scanner_.error(closer, "this ) closes no group",
                           R"(a parenthesis itself is written \))");
    }
    const NodeId node = finish(top());
    groups_.pop_back();
    push(node);
  }

  // Braces that do not hold a count are literal text.
  std::optional<Count> take_braces() {
    const std::string_view rest = scanner_.rest();
    const std::size_t end =
        rest.starts_with('{') ? rest.find_first_not_of("0123456789,", 1) : rest.size();
    if (end >= rest.size() || rest[end] != '}') {
      return std::nullopt;
    }
    const auto number = [](std::string_view digits) -> std::optional<std::uint64_t> {
      const bool is_number = !digits.empty() && digits.find(',') == std::string_view::npos &&
                             (digits[0] != '0' || digits.size() == 1);
      return is_number ? std::optional(std::min<std::uint64_t>(
                             runtime::parse_number(digits).value_or(UINT64_MAX), unbounded - 1))
                       : std::nullopt;
    };
    const std::string_view body = rest.substr(1, end - 1);
    const std::size_t comma = body.find(',');
    const auto least = number(body.substr(0, comma));
    const auto most = body.ends_with(',') && comma + 1 == body.size()
                          ? unbounded
                          : number(body.substr(comma + 1));
    if (!least || !most) {
      return std::nullopt;
    }
    scanner_.skip(end + 1);
    return Count{*least, *most};
  }

  std::optional<Count> take_count() {
    if (scanner_.take("*")) {
      return Count{0, unbounded};
    }
    if (scanner_.take("+")) {
      return Count{1, unbounded};
    }
    return scanner_.take("?") ? Count{0, 1} : take_braces();
  }

  void check_repetition(std::string_view where, Count count) {
    if (after_repetition_ && where[0] == '+') {
      throw scanner_.unsupported(
          where, "a possessive quantifier",
          "a recognizer never backtracks; without the + it may mean the same here");
    }
    if (after_repetition_ || top().parts.empty()) {
      throw scanner_.error(where,
                           after_repetition_ ? "a repetition cannot be repeated directly"
                                             : "there is nothing to repeat",
                           after_repetition_ ? "put it in a group, as in (a{2})*"
                                             : "escape the character to match it");
    }
    if (count.least > limits::regex_repeat ||
        (count.most != unbounded && count.most > limits::regex_repeat)) {
      throw scanner_.error(where,
                           fmt::format("this count is past the limit of {}", limits::regex_repeat));
    }
    if (count.least > count.most) {
      throw scanner_.error(where, "the first number of this count is larger than the second");
    }
  }

  bool take_repetition() {
    const std::string_view start = scanner_.rest();
    const std::optional<Count> count = take_count();
    if (!count) {
      return false;
    }
    scanner_.take("?");
    check_repetition(scanner_.since(start), *count);
    NodeId& last = top().parts.back();
    last = syntax_.repeat(last, static_cast<std::uint32_t>(count->least),
                          static_cast<std::uint32_t>(count->most));
    if (syntax_[last].size > limits::one_way_states) {
      throw scanner_.error(scanner_.since(start),
                           fmt::format("written out, this repetition passes the limit of {} states",
                                       limits::one_way_states));
    }
    after_repetition_ = true;
    return true;
  }

  const ReadContext& context_;
  Scanner scanner_;
  Syntax& syntax_;
  Allowance allowance_;
  std::vector<Group> groups_;
  bool after_repetition_ = false;
  bool has_lookaround_ = false;
};

}  // namespace

Pattern parse(const ReadContext& context, std::string_view pattern, Syntax& syntax) {
  return Parser(context, pattern, syntax).run();
}

}  // namespace boustro::regex
