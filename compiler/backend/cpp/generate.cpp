#include "backend/cpp/generate.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>
#include <iterator>
#include <sstream>

#include "backend/cpp/constant_writer.hpp"
#include "backend/cpp/paste.hpp"
#include "backend/embedded.hpp"
#include "backend/names.hpp"
#include "plan/pack.hpp"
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

// What each call runs on, in the order of Call.
struct CallCode {
  const char* file;
  const char* plan;
};

constexpr auto call_codes = std::to_array<CallCode>({{"runtime/calls/recognize.hpp", "Words"},
                                                     {"runtime/calls/mark_lines.hpp", "Lines"},
                                                     {"runtime/calls/stream.hpp", "Streams"},
                                                     {"runtime/calls/classify.hpp", "Rules"},
                                                     {"runtime/calls/prefixes.hpp", "Prefixes"},
                                                     {"runtime/calls/check.hpp", "Annotations"}});

Plan plan_of(const Artifact& artifact, Call call) {
  switch (call) {
    case Call::lines:
      return artifact.verdicts;
    case Call::classify:
      return artifact.rules;
    case Call::longest:
      return artifact.prefixes;
    case Call::annotate:
      return artifact.annotations;
    default:
      return without_lines(artifact.verdicts);
  }
}

std::string fill_header(const Artifact& artifact, bool shares_verdict, bool with_commands) {
  RuntimePaster paster(artifact.verdicts.parts | artifact.rules.parts | artifact.prefixes.parts |
                       artifact.annotations.parts);
  ConstantWriter writer;
  std::string aliases;
  for (const Call call : artifact.calls) {
    const CallCode& code = call_codes.at(static_cast<std::size_t>(call));
    paster.paste(code.file);
    aliases += fmt::format("using {} = Constant<{}>;\n", code.plan,
                           writer.define<runtime::Plan>(plan_of(artifact, call)));
  }
  if (with_commands) {
    paster.paste("runtime/tool/main.hpp");
  }
  TemplateValues values = header_values(artifact, shares_verdict, writer.text() + "\n" + aliases);
  values.insert({{"BANNER", banner(artifact, "//")},
                 {"VERDICT", shares_verdict ? "::boustro::Verdict" : "detail::Verdict"},
                 {"INCLUDES", paster.includes()},
                 {"RUNTIME", paster.body()}});
  return fill_template("recognizer.hpp.in", values);
}

// $CXX may hold several words, as in "ccache g++".
std::vector<std::string> compiler_command() {
  const char* chosen = std::getenv("CXX");
  std::istringstream words(chosen != nullptr ? chosen : "");
  const std::vector<std::string> command(std::istream_iterator<std::string>(words), {});
  return command.empty() ? std::vector<std::string>{"c++"} : command;
}

}  // namespace

TemplateValues header_values(const Artifact& artifact, bool shares_verdict,
                             const std::string& constants) {
  check_name(artifact.name);
  runtime::Crc32 digest;
  digest.add(constants);
  TemplateValues values = sections_of(artifact);
  values.insert(
      {{"NAME", artifact.name},
       {"GUARD", fmt::format("BOUSTRO_GENERATED_{}_{:08X}", artifact.name, digest.value())},
       {"SHARED_TYPES", shares_verdict ? fill_template("shared_verdict.hpp.in", {}) : ""},
       {"CONSTANTS", constants}});
  return values;
}

std::string generate_header(const Artifact& artifact, bool shares_verdict) {
  return fill_header(artifact, shares_verdict, false);
}

std::string generate_program(const Artifact& artifact, const runtime::Subject& subject,
                             bool complement) {
  const std::string source =
      (complement ? "the complement of " : "") + runtime::printable(artifact.source);
  return fill_template(
      "main.cpp.in",
      {{"HEADER", fill_header(artifact, false, true)},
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
