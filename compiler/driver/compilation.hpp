// The passes in order: normalise, construct, lower, and hand the plan to a back end.
#pragma once

#include <memory>

#include "algorithms/normalize.hpp"
#include "backend/cpp/generate.hpp"
#include "backend/in_process.hpp"
#include "plan/strategy.hpp"
#include "runtime/tool/certificate.hpp"
#include "source/source.hpp"

namespace boustro {

struct CompileOptions {
  MachineOptions machine;
  LowerOptions lower;
  Backend backend = Backend::automatic;
};

// Also for sources that write or guess, which become one-way automata.
NormalForm normal_form(const model::Automaton& automaton, Budget& budget);

// The normal form, or slices of it if it has too many classes of letters.
Slices normal_slices(const model::Automaton& automaton, Budget& budget);

class Compilation {
 public:
  using Review = std::function<void(const NormalForm&)>;

  // `review` sees the normal form, if that is made at once.
  Compilation(Source source, const CompileOptions& options, Budget& budget,
              const Review& review = {});
  // For a caller that has the source's normal form already.
  Compilation(NormalForm source, const CompileOptions& options, Budget& budget);

  // Patterns and large sources with common guess need no machine for their verdicts, so theirs is
  // built at the first call.
  const Machine& machine() const { return *shared_machine(); }
  std::size_t rule_count() const;
  // An embedded plan is one for generated code.
  Plan plan(Purpose purpose, bool embedded = false) const;
  // For `longest` and `viable`. It is empty if the source has no one-way form that fits.
  Plan prefix_plan(bool embedded = false) const;

  std::unique_ptr<runtime::VerdictKernels> verdict_kernels() const;
  std::unique_ptr<runtime::VerdictKernels> rule_kernels() const;
  std::unique_ptr<runtime::AnnotationKernels> annotation_kernels() const;
  Artifact artifact(std::string name, std::string source) const;
  std::string header(const HeaderOptions& options, const std::string& source) const;

  // What a certificate says about the automaton.
  runtime::Subject subject() const;

 private:
  const std::shared_ptr<const Machine>& shared_machine() const;
  void construct_machine(NormalForm source) const;
  std::optional<NormalForm> normalize_unless_slow(const model::Automaton& automaton);
  const RuleAutomaton* rules() const { return source_ ? source_->rules() : nullptr; }

  std::optional<Source> source_;  // if the machine is built on request
  std::shared_ptr<const GuessSearch> guess_search_;
  CompileOptions options_;
  Budget& budget_;
  mutable std::shared_ptr<const Machine> machine_;
  mutable Allowance allowance_;
};

}  // namespace boustro
