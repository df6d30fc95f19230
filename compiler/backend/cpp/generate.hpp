// The C++ back end. Its output is the same bytes on every run.
#pragma once

#include <string>

#include "backend/artifact.hpp"
#include "plan/small_dfa.hpp"
#include "runtime/tool/certificate.hpp"

namespace boustro {

struct HeaderOptions {
  std::string name;             // of the namespace
  bool is_small = false;        // --optimize size
  bool shares_verdict = false;  // its Verdict is boustro::Verdict, and not a type of its own
};

// Each is one self-contained C++17 header. `source` names the source in a comment.
std::string generate_header(const Artifact& artifact, const HeaderOptions& options);
std::string generate_small_header(const SmallDfa& small, const HeaderOptions& options,
                                  std::string_view source);

// Parts of both. The guard depends on the tables, so that two different automata under one name
// clash, and do not hide each other.
std::string include_guard(const std::string& name, std::string_view tables);
std::string shared_types(const HeaderOptions& options);

// The source of an executable with the commands of runtime/tool. The plans must not be
// complemented, as certificates record the source's own verdict.
std::string generate_program(const Artifact& artifact, const runtime::Subject& subject,
                             bool complement);

// Compiles that source with $CXX or c++, and returns the executable's bytes.
std::string build_executable(const std::string& source);

}  // namespace boustro
