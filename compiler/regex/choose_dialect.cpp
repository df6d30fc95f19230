// What happens when a dialect refuses a pattern: its fallback is tried, or the others are named.
#include <fmt/format.h>

#include "regex/parser.hpp"

namespace boustro::regex {
namespace {

// A dialect that warns about the pattern probably misreads it, so it is not suggested.
bool parses_without_warning(const Dialect& dialect, const ReadContext& context,
                            std::string_view pattern) try {
  Warnings warnings;
  Syntax syntax;
  parse_as(dialect, {context.source, context.options, warnings, context.budget}, pattern, syntax);
  return warnings.all().empty();
} catch (const Error&) {
  return dialect.fallback != nullptr && parses_without_warning(*dialect.fallback, context, pattern);
}

Error with_other_dialects(const Error& error, const ReadContext& context,
                          std::string_view pattern) {
  std::vector<std::string_view> names;
  for (const Dialect* dialect : dialects()) {
    // A textbook's dialect takes nearly any text, as plain letters.
    if (!dialect->ignores_blanks && parses_without_warning(*dialect, context, pattern)) {
      names.push_back(dialect->name);
    }
  }
  if (names.empty()) {
    return error;
  }
  return {fmt::format("{}\n  help: --dialect {} takes this pattern", error.what(),
                      fmt::join(names, " or ")),
          error.cause(), error.position()};
}

Pattern parse_without_u_flag(const Dialect& dialect, const ReadContext& context,
                             std::string_view pattern, Syntax& syntax, const Error& refusal) {
  const Pattern result = parse_as(dialect, context, pattern, syntax);
  for (const std::string_view escape : {R"(\p{)", R"(\P{)", R"(\u{)"}) {
    if (const std::size_t at = pattern.find(escape); at != std::string_view::npos) {
      context.warnings.add(
          context.source, pattern.substr(at, escape.size()),
          "this needs the u flag, under which the pattern is not valid",
          fmt::format("column {}: {}", refusal.position().column, refusal.cause()));
    }
  }
  return result;
}

}  // namespace

Pattern parse(const ReadContext& context, std::string_view pattern, Syntax& syntax) {
  const Dialect& dialect = dialect_named(context.options.dialect);
  try {
    return parse_as(dialect, context, pattern, syntax);
  } catch (const LimitError&) {
    throw;
  } catch (const Error& error) {
    if (dialect.fallback != nullptr) {
      return parse_without_u_flag(*dialect.fallback, context, pattern, syntax, error);
    }
    if (dialect.is_default()) {
      throw with_other_dialects(error, context, pattern);
    }
    throw;
  }
}

}  // namespace boustro::regex
