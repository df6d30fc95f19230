#include <fmt/core.h>

#include "cli/commands.hpp"
#include "source/load.hpp"

namespace boustro::cli {
namespace {

std::string take_first(std::vector<std::string>& items) {
  std::string first = std::move(items.front());
  items.erase(items.begin());
  return first;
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
    options.format = pattern_format;
  } else {
    runtime::protect_input(name, arguments_.tool.output);
    runtime::protect_input(name, arguments_.svg);
  }
  const SourceText text =
      is_pattern ? SourceText("-e", name) : SourceText::decode(name, read_source_file(name));
  Warnings warnings;
  Source source{name, read_source({text, options, warnings, budget_})};
  for (const std::string& warning :
       arguments_.no_warnings ? std::vector<std::string>() : warnings.all()) {
    progress_.interrupt([&] { runtime::report(warning); });
  }
  return source;
}

runtime::ToolOptions Session::tool_options() const {
  runtime::ToolOptions options = arguments_.tool;
  options.files = arguments_.operands;
  options.swap = arguments_.complement;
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

Compilation Session::compile(const model::Automaton& automaton, bool complement) {
  if (!arguments_.patterns.empty()) {
    throw Error("-e is given twice; join patterns with | or with --and");
  }
  CompileOptions options = arguments_.compile;
  options.lower.complement = complement;
  return {automaton, options, budget_};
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
