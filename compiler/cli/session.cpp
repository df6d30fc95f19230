#include "cli/session.hpp"

#include <fmt/core.h>

#include "analysis/warnings.hpp"

namespace boustro::cli {
namespace {

std::string take_first(std::vector<std::string>& items) {
  std::string first = std::move(items.front());
  items.erase(items.begin());
  return first;
}

void refuse_more_patterns(const Arguments& arguments) {
  if (!arguments.patterns.empty()) {
    throw Error("-e is given once too often; join patterns with | or with --and");
  }
}

bool is_pattern(const ReadOptions& options) {
  return options.format == pattern_format;
}

// Returns whether there were any.
bool drop_file_options(ReadOptions& options) {
  const bool had_any = (!options.format.empty() && options.format != "regex") ||
                       options.split_commas || options.index != 0 || !options.fourth_column.empty();
  options.format = pattern_format;
  options.split_commas = false;
  options.index = 0;
  options.fourth_column.clear();
  return had_any;
}

}  // namespace

Session::Operand Session::take_operand() {
  ReadOptions options = arguments_.read;
  if (!arguments_.patterns.empty()) {
    drop_file_options(options);
    const std::string pattern = take_first(arguments_.patterns);
    return {pattern, std::make_unique<const SourceText>("-e", pattern), options};
  }
  if (arguments_.operands.empty()) {
    throw Error("a source is missing: name a file, or give a pattern with -e");
  }
  const std::string path = take_first(arguments_.operands);
  reads_source_from_input_ = path == "-";
  runtime::protect_input(path, arguments_.tool.output);
  runtime::protect_input(path, arguments_.svg);
  // A SourceText cannot move, so make_unique cannot take it.
  std::unique_ptr<const SourceText> text(
      new SourceText(SourceText::decode(path, read_source_file(path))));
  return {path, std::move(text), options};
}

Source Session::read(const Operand& operand, FormatOptions used_elsewhere) {
  Warnings warnings;
  Source source{operand.name,
                read_source({*operand.text, operand.options, warnings, budget_}, used_elsewhere)};
  warn(warnings.all());
  return source;
}

Source Session::take_source(FormatOptions used_elsewhere) {
  const Operand operand = take_operand();
  if (ReadOptions given = arguments_.read;
      is_pattern(operand.options) && drop_file_options(given)) {
    warn({"warning: --from, --split-commas, --index and --fourth-column have no effect on -e"});
  }
  return read(operand, used_elsewhere);
}

std::array<Source, 2> Session::take_two_sources() {
  if (arguments_.patterns.size() > 1) {
    return {take_source(), take_source()};
  }
  const Operand first = take_operand();
  Operand second = take_operand();
  const FormatOptions second_takes = options_taken(*second.text, second.options.format);
  // A pattern in a file is complete as it stands, so beside it the options are for -e alone.
  if (is_pattern(first.options) && second_takes.conditions) {
    second.options.search = second.options.bytes = false;
    second.options.and_also = second.options.and_not = {};
  }
  return {read(first, second_takes),
          read(second, options_taken(*first.text, first.options.format))};
}

void Session::warn(const std::vector<std::string>& warnings) {
  if (!arguments_.no_warnings) {
    progress_.interrupt([&] { std::ranges::for_each(warnings, runtime::report); });
  }
}

NormalForm Session::normalize(const Source& source) {
  NormalForm normal = normal_form(source.automaton, budget_);
  if (!arguments_.no_warnings) {
    warn(suspicions(source.name, source.automaton, normal, budget_));
  }
  return normal;
}

runtime::ToolOptions Session::tool_options() const {
  runtime::ToolOptions options = arguments_.tool;
  options.files = arguments_.operands;
  options.swap = arguments_.complement;
  if (reads_source_from_input_ && std::ranges::count(options.inputs(), "-") > 0) {
    throw Error("the source has used up standard input; give the words in a file or with --word");
  }
  return options;
}

void Session::expect_operands(std::size_t count, std::string_view names) const {
  refuse_more_patterns(arguments_);
  if (arguments_.operands.size() > count) {
    throw Error(
        fmt::format("unexpected argument {}", runtime::quoted_text(arguments_.operands[count])));
  }
  if (arguments_.operands.size() < count) {
    throw Error(fmt::format("expected {} after the source", names));
  }
}

Compilation Session::compile(const Source& source, bool complement) {
  refuse_more_patterns(arguments_);
  CompileOptions options = arguments_.compile;
  options.lower.complement = complement;
  return {normalize(source), options, budget_};
}

void Session::emit(std::string_view text) {
  progress_.stop();
  if (arguments_.tool.output.empty()) {
    return runtime::print(text);
  }
  runtime::write_file(arguments_.tool.output, text);
}

}  // namespace boustro::cli
