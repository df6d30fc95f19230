#include "cli/session.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include "analysis/warnings.hpp"
#include "runtime/io/output_file.hpp"

namespace boustro::cli {
namespace {

std::string take_first(std::vector<std::string>& items) {
  std::string first = std::move(items.front());
  items.erase(items.begin());
  return first;
}

std::string flags_of(const std::vector<OptionRow>& rows) {
  std::string flags;
  for (const OptionRow& row : rows) {
    flags += (flags.empty() ? "" : ", ") + row.flag();
  }
  return flags;
}

// grep takes its pattern where we take a file.
void refuse_pattern_as_name(const std::string& path) {
  if (path != "-" && access(path.c_str(), F_OK) != 0 &&
      (errno == ENOENT || errno == ENAMETOOLONG)) {
    throw Error(
        runtime::system_failure("read", path).cause() +
        "\n  help: a pattern goes after -e, and --search finds it inside lines: --search -e " +
        runtime::quoted_text(path));
  }
}

// Clears the options that only files take, and returns the flags of those that were set.
std::string drop_file_options(ReadOptions& options) {
  if (options.format == "regex" || options.format == "rules") {
    options.format.clear();
  }
  return flags_of(drop_options(options, [](const OptionRow& row) {
    return row.name == "format" || (row.scope & scope::pattern) == 0;
  }));
}

}  // namespace

Session::Session(Arguments arguments)
    : arguments_(std::move(arguments)),
      budget_(arguments_.read.max_memory, arguments_.read.max_source_states),
      progress_(budget_) {
  if (arguments_.line_regexp) {
    arguments_.read.search = arguments_.read.word_regexp = false;
  }
}

unsigned Session::Operand::scope() const {
  return file ? scope_of(*file, options.format) : scope::pattern;
}

void Session::protect_sources(const std::string& output) const {
  for (const std::string& path : source_paths_) {
    runtime::protect_input(path, output);
  }
}

std::unique_ptr<const SourceText> Session::read_file(const std::string& path) {
  source_paths_.push_back(path);
  runtime::protect_input(path, arguments_.tool.output);
  runtime::protect_input(path, arguments_.svg);
  // A SourceText cannot move, so make_unique cannot take it.
  return std::unique_ptr<const SourceText>(
      new SourceText(SourceText::decode(path, read_source_file(path))));
}

Session::Operand Session::take_operand(std::size_t most_rules) {
  Operand operand{nullptr, {}, arguments_.read};
  if (std::vector<RuleArgument>& rules = arguments_.rules; !rules.empty()) {
    drop_file_options(operand.options);
    const auto end =
        rules.begin() + static_cast<std::ptrdiff_t>(std::min(most_rules, rules.size()));
    operand.rules.assign(rules.begin(), end);
    rules.erase(rules.begin(), end);
  } else if (arguments_.operands.empty()) {
    throw Error("a source is missing: name a file, or give a pattern with -e");
  } else {
    const std::string path = take_first(arguments_.operands);
    refuse_pattern_as_name(path);
    operand.file = read_file(path);
  }
  return operand;
}

NamedSource Session::read_rules(const Operand& operand, Warnings& warnings) {
  std::vector<std::unique_ptr<const SourceText>> files;
  std::vector<RuleText> rules;
  std::size_t patterns = 0;
  for (const auto& [text, is_file] : operand.rules) {
    if (is_file) {
      split_rules(*files.emplace_back(read_file(text)), operand.options, rules, warnings);
    } else {
      rules.push_back({text, "-e", ++patterns});
    }
  }
  const bool takes_lists = are_words_lines_ && operand.options.fixed_strings;
  Source source = read_rule_set(rules, operand.options, warnings, budget_,
                                takes_lists ? parse_each_line : regex::parse);
  if (operand.rules.size() > 1) {
    return {fmt::format("a set of {} rules", rules.size()), false, std::move(source)};
  }
  return {operand.rules[0].text, operand.rules[0].is_file, std::move(source)};
}

NamedSource Session::read(const Operand& operand, unsigned other_scopes) {
  Warnings warnings;
  NamedSource source =
      operand.file ? NamedSource{operand.file->name(), true,
                                 read_source({*operand.file, operand.options, warnings, budget_},
                                             other_scopes)}
                   : read_rules(operand, warnings);
  warn(warnings.all());
  return source;
}

void Session::warn_of_file_options() {
  ReadOptions given = arguments_.read;
  if (const std::string flags = drop_file_options(given); !flags.empty()) {
    warn({"warning: no effect on -e: " + flags});
  }
}

NamedSource Session::take_source(unsigned other_scopes) {
  const Operand operand = take_operand(SIZE_MAX);
  if (!operand.file) {
    warn_of_file_options();
  }
  return read(operand, other_scopes);
}

NamedSource Session::take_source_for_words() {
  are_words_lines_ = !arguments_.tool.whole && arguments_.tool.words.empty();
  NamedSource source = take_source();
  if (are_words_lines_) {
    warn(source.source.caveats().for_lines);
  }
  if (arguments_.tool.longest) {
    warn(source.source.caveats().for_prefixes);
  }
  return source;
}

std::array<NamedSource, 2> Session::take_two_sources() {
  if (arguments_.rules.size() > 2) {
    throw Error("each -e or -f is one side here, and there are more than two");
  }
  const Operand first = take_operand(1);
  Operand second = take_operand(1);
  if (!first.file && !second.file) {
    warn_of_file_options();
  }
  if (!first.file) {
    drop_pattern_options(second);
  }
  return {read(first, second.scope()), read(second, first.scope())};
}

// A pattern in a file is complete as it stands, so beside it the options are for -e alone.
void Session::drop_pattern_options(Operand& file) {
  const auto is_for_patterns = [](const OptionRow& row) {
    return (row.scope & scope::pattern) != 0 && row.scope != scope::any_source &&
           row.name != "dialect" && row.name != "over";
  };
  if (file.file && (file.scope() & scope::grammar) != 0 &&
      !drop_options(file.options, is_for_patterns).empty()) {
    warn({"warning: the options for patterns apply to -e or -f, and not to " +
          runtime::printable(file.file->name())});
  }
}

// The files may be in any formats, so no option is refused as unused.
NamedSource Session::take_model() {
  const Operand model = take_operand(1);
  is_model_a_file_ = model.file != nullptr;
  return read(model, scope::any_source);
}

NamedSource Session::read_answer(const std::string& path) {
  Operand answer{read_file(path), {}, arguments_.read};
  if (!is_model_a_file_) {
    drop_pattern_options(answer);
  }
  return read(answer, scope::any_source);
}

void Session::warn(const std::vector<std::string>& warnings) {
  if (!arguments_.no_warnings) {
    progress_.interrupt([&] { std::ranges::for_each(warnings, runtime::report); });
  }
}

void Session::warn_about(const NamedSource& source) {
  if (!arguments_.no_warnings) {
    warn(suspicions(source.name, source.source, budget_));
  }
}

runtime::ToolOptions Session::tool_options() const {
  runtime::ToolOptions options = arguments_.tool;
  options.files = arguments_.operands;
  options.swap = arguments_.compile.complement;
  if (std::ranges::count(source_paths_, "-") > 0 && std::ranges::count(options.inputs(), "-") > 0) {
    throw Error("the source has used up standard input; give the words in a file or with --word");
  }
  return options;
}

void Session::expect_operands(std::size_t count, std::string_view names) const {
  if (arguments_.operands.size() > count) {
    throw Error(
        fmt::format("unexpected argument {}", runtime::quoted_text(arguments_.operands[count])));
  }
  if (arguments_.operands.size() < count) {
    throw Error(fmt::format("expected {} after the source", names));
  }
}

Compilation Session::compile(const NamedSource& source, bool complement) {
  Options options = arguments_.compile;
  options.complement = complement;
  Compilation compilation(source.source, options, budget_);
  if (!arguments_.no_warnings) {
    warn(compilation.warnings(source.name));
  }
  return compilation;
}

void Session::emit(std::string_view text) {
  progress_.stop();
  if (arguments_.tool.output.empty()) {
    return runtime::print(text);
  }
  runtime::write_file(arguments_.tool.output, text);
}

}  // namespace boustro::cli
