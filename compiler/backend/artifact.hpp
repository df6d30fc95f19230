// What the code generators take: the plans of a source, and what to say about them.
#pragma once

#include <set>
#include <string>

#include "backend/embedded.hpp"
#include "plan/plan.hpp"

namespace boustro {

struct Artifact {
  std::string name;    // of the namespace, or the prefix of the C functions
  std::string source;  // a file name or a pattern, as the user wrote it
  std::set<Call> calls;
  // A plan that none of the calls needs is empty.
  Plan verdicts = {};
  Plan rules = {};
  Plan prefixes = {};
  Plan annotations = {};

  // Whether it has the call. A source whose tables are too large may lack `longest`, `annotate` and
  // `stream`.
  bool has(Call call) const;
};

// In the order of Call.
constexpr std::string_view call_names = "recognize|lines|stream|classify|longest|annotate";

// The calls that Options::calls names.
std::set<Call> calls_named(const std::vector<std::string>& lists);

// The values with which a template keeps the sections of these calls, and drops the others.
TemplateValues sections_of(const Artifact& artifact);

// The text in quotes, as ASCII that can neither end a comment, nor open one, nor continue its line.
std::string comment_text(std::string_view text);

// Lines that say what the artifact is, each after `lead`. They are safe in both kinds of comment.
std::string banner(const Artifact& artifact, std::string_view lead);

// Declares what the object and the IR export.
std::string generate_c_header(const Artifact& artifact);
bool is_generated_c_header(std::string_view text);

}  // namespace boustro
