// Short ways from a source's text to the product's answers, in the oracle's words.
#pragma once

#include <string>
#include <vector>

#include "algorithms/limited.hpp"
#include "driver/compilation.hpp"
#include "formats/readers.hpp"

namespace boustro::testing {

Budget& test_budget();

// What `run` executes. For patterns, that is not their translation into an automaton.
Source source_of(const std::string& text, const ReadOptions& options = {});
// The automaton that annotations and B belong to.
model::Automaton read(const std::string& text, const ReadOptions& options = {});
std::string warnings_of(const std::string& text, const ReadOptions& options = {});
// The diagnostic that reading and normalising give; empty if there is none.
std::string error_of(const std::string& text, const ReadOptions& options = {});
ReadOptions as_format(const std::string& format);

NormalForm normal(const std::string& text, const ReadOptions& options = {});
LanguageForm language(const std::string& text, const ReadOptions& options = {});
Machine machine_of(const std::string& text, const MachineOptions& options = {});

// The class of each letter of a word, for a Tape.
std::vector<std::uint8_t> classes_in(const Machine& machine, const std::string& word);

struct CompileOptions : Options {
  runtime::Isa isa = runtime::Isa::detect;
};

CompileOptions with(const MachineOptions& machine, Engine engine,
                    Backend backend = Backend::interpreter);
CompileOptions with(Engine engine, Backend backend = Backend::interpreter);

std::string name_of(runtime::Verdict verdict);
std::vector<std::uint8_t> pack_bits(const std::string& digits);

class Product {
 public:
  explicit Product(const Source& source, const CompileOptions& options = with({}));
  explicit Product(const std::string& text, const CompileOptions& options = with({}))
      : Product(source_of(text), options) {}

  std::string verdict(std::string_view word);
  std::string verdict_in_chunks(std::string_view word, std::size_t chunk);
  std::string annotation(std::string_view word);
  // "abort" where B has no verdict.
  std::string check(std::string_view word, const std::string& digits);

  const runtime::VerdictKernels& verdicts();
  const runtime::AnnotationKernels& annotations();

 private:
  CompileOptions options_;
  Compilation compilation_;
  std::unique_ptr<runtime::VerdictKernels> verdicts_;
  std::unique_ptr<runtime::AnnotationKernels> annotations_;
  std::unique_ptr<runtime::Workspace> verdict_space_;
  std::unique_ptr<runtime::Workspace> annotation_space_;
};

// Those of the words that the source accepts, each followed by a semicolon.
std::string accepted(const Source& source, const std::vector<std::string>& words);

}  // namespace boustro::testing
