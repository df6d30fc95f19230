#include "backend/artifact.hpp"

#include <fmt/core.h>

#include "backend/embedded.hpp"
#include "runtime/io/text.hpp"

namespace boustro {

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

std::string banner(const Artifact& artifact, std::string_view lead) {
  const runtime::Tables& tables = artifact.verdicts.tables;
  return fmt::format(
      "{0} Source:      {1}{2}\n{0} Verdicts:    {3} engine, as {4}\n"
      "{0} Annotations: {5} engine, as {6}; a block has {7} letters",
      lead, comment_text(artifact.source), tables.complement != 0 ? ", complemented" : "",
      engine_name(tables.engine), artifact.verdicts.reason,
      engine_name(artifact.annotations.tables.engine), artifact.annotations.reason,
      artifact.annotations.tables.block);
}

std::string generate_c_header(const Artifact& artifact) {
  return fill_template("recognizer.h.in",
                       {{"BANNER", banner(artifact, " *")},
                        {"NAME", artifact.name},
                        {"HAS_PREFIXES", reads_prefixes(artifact.prefixes.tables) ? "1" : "0"}});
}

bool is_generated_c_header(std::string_view text) {
  return text.find("#define BOUSTRO_GENERATED_") != std::string_view::npos;
}

}  // namespace boustro
