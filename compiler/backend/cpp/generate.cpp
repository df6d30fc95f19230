#include "backend/cpp/generate.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>
#include <iterator>
#include <sstream>

#include "backend/cpp/paste.hpp"
#include "backend/embedded.hpp"
#include "backend/fields.hpp"
#include "backend/names.hpp"
#include "support/process.hpp"

namespace boustro {
namespace {

constexpr std::size_t line_width = 96;

// Writes each array under a name of its own, and then the function that points the fields at them.
class TableWriter {
 public:
  std::string write(const runtime::Tables& tables, const std::string& prefix) {
    prefix_ = prefix;
    arrays_.clear();
    assignments_.clear();
    for_each_field(tables, [&](const std::string& path, const auto& field) { add(path, field); });
    return fmt::format(
        "{0}\nconstexpr Tables make_{1}_tables() {{\n  Tables tables;\n{2}  return tables;\n}}\n\n"
        "inline constexpr Tables {1}_tables = make_{1}_tables();\n",
        arrays_, prefix, assignments_);
  }

 private:
  void assign(const std::string& path, const std::string& value) {
    assignments_ += fmt::format("  tables.{} = {};\n", path, value);
  }

  void add(const std::string& path, runtime::u32 value) {
    if (value != 0) {
      assign(path, std::to_string(value));
    }
  }

  void add(const std::string& path, runtime::Engine engine) {
    assign(path, fmt::format("Engine::{}", engine_name(engine)));
  }

  void add(const std::string& path, runtime::Update update) {
    if (update != runtime::Update::narrow) {
      assign(path, update == runtime::Update::wide ? "Update::wide" : "Update::closure");
    }
  }

  // Generated code always asks the processor.
  void add(const std::string& /*path*/, runtime::Isa /*isa*/) {}

  template <class T>
  void add(const std::string& path, runtime::Span<T> items) {
    if (items.empty()) {
      return;
    }
    std::string name = prefix_ + "_" + path;
    std::ranges::replace(name, '.', '_');
    const std::string contents = list(items);
    const auto [known, is_new] = names_.try_emplace({sizeof(T), contents}, name);
    if (is_new) {
      const char* alignment = items.size * sizeof(T) >= 64 ? "alignas(64) " : "";
      arrays_ += fmt::format("\n{}inline constexpr u{} {}[] = {{{}\n}};\n", alignment,
                             8 * sizeof(T), name, contents);
    }
    assign(path, fmt::format("{{{}, {}}}", known->second, items.size));
  }

  template <class T>
  static std::string list(runtime::Span<T> items) {
    std::string text;
    std::size_t line_start = 0;
    for (const T item : items) {
      const std::string number =
          sizeof(T) == 8 && item > 9 ? fmt::format("{:#x},", item) : fmt::format("{},", item);
      if (text.empty() || text.size() - line_start + number.size() > line_width) {
        line_start = text.size();
        text += "\n  ";
      }
      text += number;
    }
    return text;
  }

  std::map<std::pair<std::size_t, std::string>, std::string> names_;
  std::string prefix_;
  std::string arrays_;
  std::string assignments_;
};

// Octal escapes have a fixed length, so no digit after one is swallowed.
std::string string_literal(std::string_view text) {
  std::string literal = "\"";
  for (const char c : text) {
    const bool plain = c >= ' ' && c <= '~' && c != '"' && c != '\\' && c != '?';
    if (c == '\n') {
      literal += "\\n\"\n\"";
    } else {
      literal += plain ? std::string(1, c) : fmt::format("\\{:03o}", static_cast<unsigned char>(c));
    }
  }
  return literal + "\"";
}

std::string fill_header(const Artifact& artifact, const std::string& name, std::string_view root) {
  RuntimePaster paster;
  paster.require(artifact.verdicts.tables);
  paster.require(artifact.annotations.tables);
  paster.paste("runtime/calls/stream.hpp");
  paster.paste(root);
  TableWriter writer;
  std::string tables = writer.write(artifact.verdicts.tables, "verdict");
  tables += writer.write(artifact.annotations.tables, "annotation");
  // Two different automata under one name must clash, not hide each other.
  runtime::Crc32 digest;
  digest.add(tables);
  return fill_template("recognizer.hpp.in",
                       {{"BANNER", banner(artifact, "//")},
                        {"GUARD", fmt::format("BOUSTRO_GENERATED_{}_{:08X}", name, digest.value())},
                        {"INCLUDES", paster.includes()},
                        {"NAME", name},
                        {"RUNTIME", paster.body()},
                        {"TABLES", tables}});
}

// $CXX may hold several words, as in "ccache g++".
std::vector<std::string> compiler_command() {
  const char* chosen = std::getenv("CXX");
  std::istringstream words(chosen != nullptr ? chosen : "");
  const std::vector<std::string> command(std::istream_iterator<std::string>(words), {});
  return command.empty() ? std::vector<std::string>{"c++"} : command;
}

}  // namespace

std::string generate_header(const Artifact& artifact) {
  check_name(artifact.name);
  return fill_header(artifact, artifact.name, "runtime/calls/stream.hpp");
}

std::string generate_program(const Artifact& artifact, const runtime::Subject& subject,
                             bool complement) {
  const std::string source =
      (complement ? "the complement of " : "") + runtime::printable(artifact.source);
  return fill_template(
      "main.cpp.in",
      {{"HEADER", fill_header(artifact, "recognizer", "runtime/tool/main.hpp")},
       {"TWO_WAY", subject.two_way ? "true" : "false"},
       {"AUTOMATON", string_literal(subject.automaton)},
       {"COMPLEMENT", complement ? "true" : "false"},
       {"USAGE", string_literal(fill_template("usage.txt.in", {{"SOURCE", source}}))}});
}

std::string build_executable(const std::string& source) {
  std::vector<std::string> command = compiler_command();
  command.insert(command.end(), {"-std=c++17", "-O2", "-pthread", "-s"});
  return run_tool({.command = std::move(command),
                   .role = "the C++ compiler",
                   .remedy = "install g++, set CXX, or use --emit cpp or --emit obj",
                   .input_name = "recognizer.cpp",
                   .input = source});
}

}  // namespace boustro
