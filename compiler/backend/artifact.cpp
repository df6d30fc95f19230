#include "backend/artifact.hpp"

#include <fmt/core.h>

#include "runtime/engines/bimachine/record.hpp"
#include "runtime/io/text.hpp"

namespace boustro {

bool Artifact::has(Call call) const {
  const runtime::Bimachine* const bimachine = verdicts.bimachine;
  const bool keeps_whole_word =
      bimachine != nullptr && bimachine->horizon == runtime::Bimachine::unbounded;
  return calls.contains(call) && (call != Call::longest || prefixes.parts != 0) &&
         (call != Call::annotate || annotations.parts != 0) &&
         (call != Call::stream || !keeps_whole_word);
}

std::string comment_text(std::string_view text) {
  std::string safe;
  for (const char c : text) {
    const char before = safe.empty() ? ' ' : safe.back();
    const bool pairs =
        (before == '*' && c == '/') || (before == '/' && c == '*') || (before == '?' && c == '?');
    safe += c < ' ' || c > '~' || pairs ? runtime::escape_byte(c) : std::string(1, c);
  }
  return '"' + safe + '"';
}

std::set<Call> calls_named(const std::vector<std::string>& lists) {
  std::vector<std::string> names =
      lists.empty() ? split_at('|', call_names) : std::vector<std::string>();
  for (const std::string& list : lists) {
    std::ranges::copy(split_at(',', list), std::back_inserter(names));
  }
  std::set<Call> calls;
  for (const std::string& name : names) {
    calls.insert(static_cast<Call>(choice_named(name, call_names)));
  }
  return calls;
}

TemplateValues sections_of(const Artifact& artifact) {
  TemplateValues values;
  for (const std::string& name : split_at('|', call_names)) {
    const auto call = static_cast<Call>(choice_named(name, call_names));
    values[name] = artifact.has(call) ? "yes" : "";
    values["no " + name] = artifact.calls.contains(call) && !artifact.has(call) ? "yes" : "";
  }
  return values;
}

std::string banner(const Artifact& artifact, std::string_view lead) {
  const bool is_complemented =
      (artifact.verdicts.complement | artifact.annotations.complement) != 0;
  std::string text = fmt::format("{} Source:      {}{}", lead, comment_text(artifact.source),
                                 is_complemented ? ", complemented" : "");
  if (const Plan& plan = artifact.verdicts; plan.parts != 0) {
    text += fmt::format("\n{} Verdicts:    {} engine, as {}", lead, engine_name(plan.engine),
                        plan.reason);
  }
  if (const Plan& plan = artifact.annotations; plan.parts != 0) {
    text += fmt::format("\n{} Annotations: {} engine, as {}; a block has {} letters", lead,
                        engine_name(plan.engine), plan.reason, plan.block);
  }
  return text;
}

std::string generate_c_header(const Artifact& artifact) {
  TemplateValues values = sections_of(artifact);
  values.insert({{"BANNER", banner(artifact, " *")}, {"NAME", artifact.name}});
  return fill_template("recognizer.h.in", values);
}

bool is_generated_c_header(std::string_view text) {
  return text.find("#define BOUSTRO_GENERATED_") != std::string_view::npos;
}

}  // namespace boustro
