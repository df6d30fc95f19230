#include "source/mata/statements.hpp"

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

}  // namespace

bool holds_formula(const Line& line) {
  return !line.empty() && (line[0].is("%Initial") || line[0].is("%Final"));
}

void for_each_statement(const ReadContext& context, const std::function<void(const Line&)>& visit) {
  const SourceText& source = context.source;
  Allowance allowance(context.budget, "reading the source");
  Line line;
  source.for_each_line([&](std::string_view rest) {
    rest = rest.substr(0, rest.find_last_not_of(" \t") + 1);
    const bool continues = rest.ends_with('\\');
    rest.remove_suffix(continues ? 1 : 0);
    while (!rest.empty() && rest[0] != '#') {
      if (const std::size_t blank = blank_length(rest); blank > 0) {
        rest.remove_prefix(blank);
      } else {
        line.push_back(take_token(source, rest, holds_formula(line)));
        allowance.hold(footprint(line));
      }
    }
    if ((!continues || !rest.empty()) && !line.empty()) {
      visit(std::exchange(line, {}));
    }
  });
  if (!line.empty()) {
    visit(line);
  }
}

}  // namespace boustro::mata
