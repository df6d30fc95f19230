// The C++ back end. Its output is the same bytes on every run.
#pragma once

#include <string>

#include "backend/artifact.hpp"
#include "runtime/tool/certificate.hpp"

namespace boustro {

// One self-contained C++17 header.
std::string generate_header(const Artifact& artifact);

// The source of an executable with the commands of runtime/tool. The plans must not be
// complemented, as certificates record the source's own verdict.
std::string generate_program(const Artifact& artifact, const runtime::Subject& subject,
                             bool complement);

// Compiles that source with $CXX or c++, and returns the executable's bytes.
std::string build_executable(const std::string& source);

}  // namespace boustro
