// What the code generators take: the plans of a source, and what to say about them.
#pragma once

#include <string>

#include "plan/plan.hpp"

namespace boustro {

struct Artifact {
  std::string name;    // of the namespace, or the prefix of the C functions
  std::string source;  // a file name or a pattern, as the user wrote it
  Plan verdicts;
  Plan annotations;
  Plan rules;
  Plan prefixes;
};

// The text in quotes, as ASCII that can neither end a comment, nor open one, nor continue its line.
std::string comment_text(std::string_view text);

// Lines that say what the artifact is, each after `lead`. They are safe in both kinds of comment.
std::string banner(const Artifact& artifact, std::string_view lead);

// Declares what the object and the IR export.
std::string generate_c_header(const Artifact& artifact);
bool is_generated_c_header(std::string_view text);

}  // namespace boustro
