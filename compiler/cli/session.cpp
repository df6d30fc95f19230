#include "cli/session.hpp"

#include <fmt/core.h>

#include "analysis/warnings.hpp"
#include "runtime/io/output_file.hpp"

namespace boustro::cli {
namespace {

std::string take_first(std::vector<std::string>& items) {
  std::string first = std::move(items.front());
  items.erase(items.begin());
  return first;
}

// Clears the options that only files take, and returns whether any was set.
bool drop_file_options(ReadOptions& options) {
  const bool had_any =
      (!options.format.empty() && options.format != "regex" && options.format != "rules") ||
      options.split_commas || options.index != 0 || !options.fourth_column.empty() ||
      !options.epsilon.empty() || !options.rule.empty();
  options.format.clear();
  options.split_commas = false;
  options.index = 0;
  options.fourth_column.clear();
  options.epsilon.clear();
  options.rule.clear();
  return had_any;
}

}  // namespace

Session::Session(Arguments arguments)
    : arguments_(std::move(arguments)), budget_(arguments_.read.max_memory), progress_(budget_) {
  if (arguments_.line_regexp) {
    arguments_.read.search = arguments_.read.word_regexp = false;
  }
}

FormatOptions Session::Operand::takes() const {
  return file ? options_taken(*file, options.format) : pattern_options;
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
    operand.file = read_file(take_first(arguments_.operands));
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
  Source source = read_rule_set(rules, operand.options, warnings, budget_);
  if (operand.rules.size() > 1) {
    return {fmt::format("a set of {} rules", rules.size()), false, std::move(source)};
  }
  return {operand.rules[0].text, operand.rules[0].is_file, std::move(source)};
}

NamedSource Session::read(const Operand& operand, FormatOptions used_elsewhere) {
  Warnings warnings;
  NamedSource source =
      operand.file ? NamedSource{operand.file->name(), true,
                                 read_source({*operand.file, operand.options, warnings, budget_},
                                             used_elsewhere)}
                   : read_rules(operand, warnings);
  warn(warnings.all());
  return source;
}

void Session::warn_of_file_options() {
  if (ReadOptions given = arguments_.read; drop_file_options(given)) {
    warn(
        {"warning: --from, --split-commas, --index, --fourth-column, --epsilon and --rule have no "
         "effect on -e"});
  }
}

NamedSource Session::take_source(FormatOptions used_elsewhere) {
  const Operand operand = take_operand(SIZE_MAX);
  if (!operand.file) {
    warn_of_file_options();
  }
  return read(operand, used_elsewhere);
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
  // A pattern in a file is complete as it stands, so beside it the options are for -e alone.
  if (!first.file && second.file && second.takes().conditions) {
    ReadOptions& options = second.options;
    if (options.search || options.bytes || options.ignore_case || options.fixed_strings ||
        options.word_regexp || !options.and_also.empty() || !options.and_not.empty()) {
      warn({"warning: the options for patterns apply to -e or -f, and not to " +
            runtime::printable(second.file->name())});
    }
    options.search = options.bytes = false;
    options.ignore_case = options.fixed_strings = options.word_regexp = false;
    options.and_also = options.and_not = {};
  }
  return {read(first, second.takes()), read(second, first.takes())};
}

void Session::warn(const std::vector<std::string>& warnings) {
  if (!arguments_.no_warnings) {
    progress_.interrupt([&] { std::ranges::for_each(warnings, runtime::report); });
  }
}

NormalForm Session::normalize(const NamedSource& source) {
  NormalForm normal = normal_form(automaton(source), budget_);
  warn_about(source, normal);
  return normal;
}

Slices Session::slices(const NamedSource& source) {
  Slices slices = normal_slices(automaton(source), budget_);
  if (slices.size() == 1) {
    warn_about(source, slices[0]);
  }
  return slices;
}

void Session::warn_about(const NamedSource& source, const NormalForm& normal) {
  if (!arguments_.no_warnings) {
    warn(suspicions(source.name, automaton(source), normal, budget_));
  }
}

runtime::ToolOptions Session::tool_options() const {
  runtime::ToolOptions options = arguments_.tool;
  options.files = arguments_.operands;
  options.swap = arguments_.complement;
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
  CompileOptions options = arguments_.compile;
  options.lower.complement = complement;
  const RuleAutomaton* rules = source.source.rules();
  if (rules != nullptr) {
    warn(suspicions(source.name, *rules));
  }
  return {source.source, options, budget_, [&](const NormalForm& normal) {
            warn_about(source, normal);
          }};
}

void Session::emit(std::string_view text) {
  progress_.stop();
  if (arguments_.tool.output.empty()) {
    return runtime::print(text);
  }
  runtime::write_file(arguments_.tool.output, text);
}

}  // namespace boustro::cli
