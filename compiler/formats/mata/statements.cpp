#include "formats/mata/statements.hpp"

#include <optional>
#include <utility>

namespace boustro::mata {
namespace {

Token take_token(const SourceText& source, std::string_view& rest, bool in_formula) {
  const std::string_view operators = in_formula ? "&|!()" : "";
  std::size_t end = 1;
  std::string text;
  if (rest[0] == '"') {
    for (; end < rest.size() && rest[end] != '"'; ++end) {
      end += rest.substr(end).starts_with("\\\"") || rest.substr(end).starts_with("\\\\") ? 1U : 0U;
      text += rest[end];
    }
    if (end++ == rest.size()) {
      throw source.error(rest.substr(0, 1), "this quote is not closed");
    }
  } else {
    const auto ends_token = [&](std::size_t at) {
      return blank_length(rest.substr(at)) > 0 || rest[at] == '#' ||
             operators.find(rest[at]) != std::string_view::npos;
    };
    while (!ends_token(0) && end < rest.size() && !ends_token(end)) {
      ++end;
    }
    text = rest.substr(0, end);
  }
  const std::string_view where = rest.substr(0, end);
  source.require_utf8(where);
  rest.remove_prefix(end);
  return {std::move(text), where};
}

// Takes all up to the line's last state as one token. Nothing if the line has just that state left.
std::optional<Token> take_label(std::string_view& rest, bool continues) {
  std::string_view label = rest.substr(0, rest.find('#'));
  label = trim_end(label, " \t");
  if (!continues) {
    const bool is_quoted = label.size() > 1 && label.ends_with('"');
    label = label.substr(0, is_quoted ? label.find('"') : label.find_last_of(" \t)&") + 1);
    label = trim_end(label, " \t");
  }
  rest.remove_prefix(label.size());
  return label.empty() ? std::nullopt : std::optional(Token{std::string(label), label});
}

bool is_transition(const Line& line) {
  return !line.empty() && line[0].where[0] != '%' && line[0].where[0] != '@';
}

// In a section of bits, the second token of a transition is its whole formula.
void add_token(const SourceText& source, std::string_view& rest, Line& line, bool has_bits,
               bool continues) {
  std::optional<Token> label =
      has_bits && is_transition(line) ? take_label(rest, continues) : std::nullopt;
  if (!label) {
    line.push_back(take_token(source, rest, holds_formula(line)));
  } else if (line.size() == 1) {
    line.push_back(std::move(*label));
  } else {
    line[1].text += " " + label->text;
  }
}

// A transition is a conjunction of its label and its target, so & may stand between them.
void drop_and_before_target(Line& line, bool has_bits) {
  if (!is_transition(line)) {
    return;
  }
  if (line.size() == 4 && line[2].is("&")) {
    line.erase(line.begin() + 2);
  } else if (has_bits && line.size() == 3 && line[1].text.ends_with('&')) {
    Token& label = line[1];
    label.text.pop_back();
    label.text.resize(trim_end(label.text, " \t").size());
    label.where = label.where.substr(0, label.text.size());
  }
}

}  // namespace

bool opens_bits(const Token& header) {
  return header.is("@NFA-bits") || header.is("@DFA-bits");
}

bool holds_formula(const Line& line) {
  return !line.empty() && (line[0].is("%Initial") || line[0].is("%Final"));
}

void for_each_statement(const ReadContext& context, const std::function<void(const Line&)>& visit) {
  const SourceText& source = context.source;
  Allowance allowance(context.budget, "reading the source");
  Line line;
  bool has_bits = false;
  const auto finish_line = [&] {
    if (!line.empty()) {
      has_bits = line[0].where[0] == '@' ? opens_bits(line[0]) : has_bits;
      drop_and_before_target(line, has_bits);
      visit(line);
      line.clear();
    }
  };
  source.for_each_line([&](std::string_view rest) {
    rest = trim_end(rest, " \t");
    const bool continues = rest.ends_with('\\');
    rest.remove_suffix(continues ? 1 : 0);
    while (!rest.empty() && rest[0] != '#') {
      if (const std::size_t blank = blank_length(rest); blank > 0) {
        rest.remove_prefix(blank);
      } else {
        add_token(source, rest, line, has_bits, continues);
        allowance.hold(footprint(line));
      }
    }
    if (!continues || !rest.empty()) {
      finish_line();
    }
  });
  finish_line();
}

}  // namespace boustro::mata
