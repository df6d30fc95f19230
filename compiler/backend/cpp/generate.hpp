// The C++ back end. Its output is the same bytes on every run.
#pragma once

#include <string>

#include "automata/dfa.hpp"
#include "backend/artifact.hpp"
#include "runtime/tool/certificate.hpp"

namespace boustro {

// Each is one self-contained C++17 header. With `shares_verdict` its Verdict is boustro::Verdict,
// and not a type of its own. The small one needs none of the artifact's plans, but a
// whole_word_dfa.
std::string generate_header(const Artifact& artifact, bool shares_verdict);
std::string generate_small_header(const Artifact& artifact, const Dfa& dfa, const Options& options);

// What the templates of both need. The guard depends on the text of the constants, so that two
// different automata under one name clash, and do not hide each other.
TemplateValues header_values(const Artifact& artifact, bool shares_verdict,
                             const std::string& constants);

// The source of an executable with the commands of runtime/tool. The plans must not be
// complemented, as certificates record the source's own verdict. The name must be `recognizer`.
std::string generate_program(const Artifact& artifact, const runtime::Subject& subject,
                             bool complement);

// Compiles that source with $CXX or c++, and returns the executable's bytes.
std::string build_executable(const std::string& source);

}  // namespace boustro
