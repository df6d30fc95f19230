#include "backend/cpp/generate.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>
#include <iterator>
#include <sstream>

#include "backend/cpp/paste.hpp"
#include "backend/cpp/table_writer.hpp"
#include "backend/embedded.hpp"
#include "backend/names.hpp"
#include "support/process.hpp"

namespace boustro {
namespace {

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

std::string fill_header(const Artifact& artifact, const HeaderOptions& options,
                        std::string_view root) {
  const runtime::Tables& prefixes = artifact.prefixes.tables;
  const runtime::Tables& rules = artifact.rules.tables;
  // The table of prefixes needs no optional part, unless it is the sparse engine's.
  RuntimePaster paster({&artifact.verdicts.tables, &artifact.annotations.tables, &rules,
                        prefixes.engine == runtime::Engine::sparse ? &prefixes : &rules});
  paster.paste("runtime/calls/stream.hpp");
  paster.paste(root);
  TableWriter writer;
  std::string tables = writer.write(without_lines(artifact.verdicts.tables), "word");
  tables += writer.write(artifact.verdicts.tables, "line");
  tables += writer.write(artifact.annotations.tables, "annotation");
  tables += writer.write(rules, "rule");
  tables += writer.write(prefixes, "prefix");
  return fill_template(
      "recognizer.hpp.in",
      {{"BANNER", banner(artifact, "//")},
       {"GUARD", include_guard(options.name, tables)},
       {"SHARED_TYPES", shared_types(options)},
       {"VERDICT", options.shares_verdict ? "::boustro::Verdict" : "detail::Verdict"},
       {"HAS_PREFIXES", reads_prefixes(prefixes) ? "1" : "0"},
       {"INCLUDES", paster.includes()},
       {"NAME", options.name},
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

std::string include_guard(const std::string& name, std::string_view tables) {
  runtime::Crc32 digest;
  digest.add(tables);
  return fmt::format("BOUSTRO_GENERATED_{}_{:08X}", name, digest.value());
}

std::string shared_types(const HeaderOptions& options) {
  return options.shares_verdict ? fill_template("shared_verdict.hpp.in", {}) : "";
}

std::string generate_header(const Artifact& artifact, const HeaderOptions& options) {
  check_name(options.name);
  return fill_header(artifact, options, "runtime/calls/stream.hpp");
}

std::string generate_program(const Artifact& artifact, const runtime::Subject& subject,
                             bool complement) {
  const std::string source =
      (complement ? "the complement of " : "") + runtime::printable(artifact.source);
  return fill_template(
      "main.cpp.in",
      {{"HEADER", fill_header(artifact, {"recognizer"}, "runtime/tool/main.hpp")},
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
