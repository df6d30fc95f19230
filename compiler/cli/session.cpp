#include <fmt/core.h>

#include "analysis/warnings.hpp"
#include "cli/commands.hpp"
#include "source/load.hpp"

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

}  // namespace

Source Session::take_source() {
  const bool is_pattern = !arguments_.patterns.empty();
  if (!is_pattern && arguments_.operands.empty()) {
    throw Error("a source is missing: name a file, or give a pattern with -e");
  }
  const std::string name = take_first(is_pattern ? arguments_.patterns : arguments_.operands);
  ReadOptions options = arguments_.read;
  if (is_pattern) {
    options = {.format = std::string(pattern_format),
               .alphabet = options.alphabet,
               .search = options.search,
               .bytes = options.bytes,
               .and_also = options.and_also,
               .and_not = options.and_not};
  } else {
    // In `equiv`, these are for the pattern and not for the file beside it.
    if (has_pattern_) {
      options.search = options.bytes = false;
      options.and_also = options.and_not = {};
    }
    reads_source_from_input_ = name == "-";
    runtime::protect_input(name, arguments_.tool.output);
    runtime::protect_input(name, arguments_.svg);
  }
  const SourceText text =
      is_pattern ? SourceText("-e", name) : SourceText::decode(name, read_source_file(name));
  has_pattern_ = has_pattern_ || is_pattern;
  Warnings warnings;
  Source source{name, read_source({text, options, warnings, budget_})};
  warn(warnings.all());
  return source;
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
  runtime::OutputFile file(arguments_.tool.output);
  file.write(text);
  file.commit();
}

}  // namespace boustro::cli
