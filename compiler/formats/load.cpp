#include "formats/load.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>

#include "algorithms/over_letters.hpp"
#include "formats/abnf/grammar.hpp"
#include "formats/letter_syntax.hpp"
#include "runtime/io/input.hpp"

namespace boustro {
namespace {

struct Format {
  std::string_view name;
  Source (*read)(const ReadContext&);
  unsigned scope;

  bool is_grammar() const { return (scope & scope::grammar) != 0; }
};

template <model::Automaton (*read)(const ReadContext&)>
Source as_source(const ReadContext& context) {
  return read(context);
}

Source read_pattern(const ReadContext& context) {
  return read_rules({{context.source.text(), context.source.name()}}, context.options,
                    context.warnings, context.budget);
}

Source read_regex(const ReadContext& context) {
  return read_rules({only_pattern(context.source, context.warnings)}, context.options,
                    context.warnings, context.budget);
}

Source read_rule_file(const ReadContext& context) {
  std::vector<RuleText> rules;
  split_rules(context.source, context.options, rules, context.warnings);
  return read_rules(rules, context.options, context.warnings, context.budget);
}

Source read_abnf(const ReadContext& context) {
  return read_rules({{context.source.text(), context.source.name()}}, context.options,
                    context.warnings, context.budget, abnf::parse);
}

constexpr Format twonfa = {"2nfa", as_source<read_2nfa>, scope::twonfa};
constexpr Format pattern = {pattern_format, read_pattern, scope::pattern};
constexpr Format regex = {"regex", read_regex, scope::pattern};
constexpr Format rule_file = {"rules", read_rule_file, scope::pattern};
constexpr Format jflap = {"jff", as_source<read_jflap>, scope::jflap};
constexpr Format mata = {"mata", as_source<read_mata>, scope::mata};
constexpr Format att = {"att", as_source<read_att>, scope::att};
constexpr Format grammar = {"abnf", read_abnf, scope::abnf};
constexpr Format dot = {"dot", as_source<read_dot>, scope::dot};

// By the names that --from takes, which are also the extensions.
constexpr std::array formats = {twonfa,    regex,
                                rule_file, grammar,
                                jflap,     Format{"jflap", jflap.read, jflap.scope},
                                mata,      att,
                                dot,       Format{"gv", dot.read, dot.scope}};

std::optional<Format> format_named(std::string_view name) {
  for (const Format& format : formats) {
    if (equals_ignoring_case(format.name, name)) {
      return format;
    }
  }
  return std::nullopt;
}

// The first line that is not blank or a comment.
std::string_view first_statement(std::string_view text) {
  while (!text.empty() && (blank_length(text) > 0 || text[0] == '#')) {
    text.remove_prefix(text[0] == '#' ? std::min(text.find_first_of("\r\n"), text.size())
                                      : blank_length(text));
  }
  return text.substr(0, text.find_first_of("\r\n"));
}

// Content that is unmistakable wins over the extension, except that a pattern may look like
// anything.
Format recognise(const SourceText& source) {
  const std::string extension = std::filesystem::path(source.name()).extension();
  const std::optional<Format> by_name = format_named(extension.empty() ? "" : extension.substr(1));
  const std::string_view line = first_statement(source.text());
  const bool has_arrow = line.find("->") != std::string_view::npos;
  if (by_name && by_name->is_grammar()) {
    return *by_name;
  }
  if (line.starts_with("<?xml") || line.starts_with("<structure") || line.starts_with("<!--")) {
    return jflap;
  }
  if (line.starts_with('@') && !has_arrow) {
    return mata;
  }
  const bool is_c_comment = line.starts_with("//") || line.starts_with("/*");
  const bool opens_graph = line.starts_with("digraph") || line.starts_with("strict digraph") ||
                           (is_c_comment && contains(source.text(), "digraph"));
  if (opens_graph && !by_name && (!has_arrow || line.find('{') < line.find("->"))) {
    return dot;
  }
  const bool is_numbered = !line.empty() && is_ascii_digit(line[0]);
  return by_name.value_or(is_numbered && !has_arrow ? att : twonfa);
}

// An option that had no effect would give verdicts on another language than the user meant.
void refuse_unused(ReadOptions options, unsigned scopes) {
  // In the order of their scopes.
  constexpr std::array kinds = {"regular expressions", "ABNF", "JFLAP", "Mata", "AT&T", "DOT"};
  const std::vector<OptionRow> unused =
      drop_options(options, [&](const OptionRow& row) { return (row.scope & scopes) == 0; });
  if (unused.empty()) {
    return;
  }
  std::vector<std::string_view> takers;
  for (std::size_t kind = 0; kind < kinds.size(); ++kind) {
    if ((unused[0].scope >> kind & 1) != 0) {
      takers.emplace_back(kinds.at(kind));
    }
  }
  throw Error(
      fmt::format("{} applies only to {}, and the source is in another format{}", unused[0].flag(),
                  fmt::join(takers, " and "),
                  unused[0].name == "bytes" ? "; --alphabet bytes adds all bytes as letters" : ""));
}

void check_added_letters(const ReadOptions& options, const Format& format) {
  Alphabet names;
  const bool are_bytes = encoding_of(added_letters(options.alphabet, names)) == Encoding::bytes;
  if (!are_bytes && format.is_grammar() && options.over.empty()) {
    throw Error("a pattern's alphabet is all 256 bytes, and --alphabet cannot add to it");
  }
}

// `--alphabet xyz` is easily written for `[xyz]`, and one name changes how every word is read.
void warn_of_added_names(const ReadContext& context, Alphabet alphabet) {
  const LetterSet own = alphabet.letters() - added_letters(context.options.alphabet, alphabet);
  if (alphabet.encoding() == Encoding::names && !own.empty() &&
      encoding_of(own) != Encoding::names) {
    context.warnings.add(
        "warning: with --alphabet the letters are neither all bytes nor all characters, so a word "
        "is letter names separated by blanks\n  help: several characters are written [xyz]");
  }
}

// Applies --over, and the --alphabet beside it, to a source of patterns.
Source with_own_letters(Source source, const ReadOptions& options, Budget& budget) {
  if (options.over.empty()) {
    return source;
  }
  if (source.rules() != nullptr && source.rules()->rule_count > 1) {
    throw Error("--over is for one pattern; write the rules as one choice");
  }
  Alphabet names;
  const LetterSet letters =
      added_letters({options.over}, names, "--over") | added_letters(options.alphabet, names);
  if (encoding_of(letters) == Encoding::names) {
    throw Error("--over takes bytes or characters, and no names; several are written [xyz]");
  }
  return over_letters(source.automaton(budget), letters, budget);
}

Format choose_format(const SourceText& source, const std::string& name) {
  if (name == pattern.name) {
    return pattern;
  }
  const std::optional<Format> format = name.empty() ? recognise(source) : format_named(name);
  // As in grep, a set may have no rules.
  if (source.text().find_first_not_of(" \t\r\n") == std::string_view::npos &&
      !(format && format->name == rule_file.name)) {
    throw source.error(source.text().substr(0, 0), "the source is empty");
  }
  if (!format) {
    throw Error(fmt::format("unknown format {}; the formats are {}", runtime::quoted_text(name),
                            fmt::join(format_names(), ", ")));
  }
  return *format;
}

// Only a file that fails is taken for another tool's, so that no source is refused for its looks.
Source read_or_name_format(const ReadContext& context, const Format& format) try {
  return format.read(context);
} catch (const Error&) {
  if (!format.is_grammar()) {
    refuse_foreign_format(context.source, first_statement(context.source.text()));
  }
  throw;
}

}  // namespace

std::vector<std::string> format_names() {
  std::vector<std::string> names;
  names.reserve(formats.size());
  for (const Format& format : formats) {
    names.emplace_back(format.name);
  }
  return names;
}

std::string read_source_file(const std::string& path) try {
  runtime::Input input(path);
  std::string bytes =
      input.size() > limits::source_bytes ? "" : input.read_all(limits::source_bytes);
  if (std::max<std::size_t>(input.size(), bytes.size()) > limits::source_bytes) {
    throw LimitError(fmt::format("{} is larger than the limit of {} for a source",
                                 runtime::printable(path), format_bytes(limits::source_bytes)));
  }
  return bytes;
} catch (const runtime::Failure& failure) {
  // The library throws one kind of exception.
  throw Error(failure.what(), failure.cause(), {path});
}

unsigned scope_of(const SourceText& source, const std::string& format) {
  return choose_format(source, format).scope;
}

Source read_source(const ReadContext& context, unsigned other_scopes) {
  const Format format = choose_format(context.source, context.options.format);
  refuse_unused(context.options, format.scope | other_scopes);
  if (!context.options.fourth_column.empty()) {
    choice_named(context.options.fourth_column, fourth_columns);
  }
  check_added_letters(context.options, format);
  Source source = read_or_name_format(context, format);
  if (!context.options.alphabet.empty() && !format.is_grammar()) {
    warn_of_added_names(context, source.automaton(context.budget).alphabet);
  }
  return format.is_grammar() ? with_own_letters(source, context.options, context.budget) : source;
}

Source read_rule_set(const std::vector<RuleText>& rules, const ReadOptions& options,
                     Warnings& warnings, Budget& budget, regex::Parse parse) {
  check_added_letters(options, pattern);
  regex::dialect_named(options.dialect);
  return with_own_letters(read_rules(rules, options, warnings, budget, parse), options, budget);
}

}  // namespace boustro
