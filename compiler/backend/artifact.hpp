// What the code generators take: both plans of a source, and what to say about them.
#pragma once

#include <string>

#include "lower/plan.hpp"

namespace boustro {

struct Artifact {
  std::string name;    // of the namespace, or the prefix of the C functions
  std::string source;  // a file name or a pattern, as the user wrote it
  Plan verdicts;
  Plan annotations;
};

// Gives an error that says why, unless generated C and C++ can use the name.
void check_name(const std::string& name);

// A usable name that is close to the given one.
std::string safe_name(std::string_view wish);

// Lines that say what the artifact is, each after `lead`. They are safe in both kinds of comment.
std::string banner(const Artifact& artifact, std::string_view lead);

}  // namespace boustro
