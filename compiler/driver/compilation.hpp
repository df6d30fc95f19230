// The passes in order: normalise, construct, lower, and hand the plan to a back end.
#pragma once

#include <memory>

#include "backend/artifact.hpp"
#include "backend/in_process.hpp"
#include "lower/lower.hpp"
#include "runtime/tool/certificate.hpp"

namespace boustro {

struct CompileOptions {
  MachineOptions machine;
  LowerOptions lower;
  Backend backend = Backend::automatic;
};

// Also for sources that write or guess, which become one-way automata.
NormalForm normal_form(const model::Automaton& automaton, Budget& budget);

class Compilation {
 public:
  Compilation(NormalForm source, const CompileOptions& options, Budget& budget);
  Compilation(const model::Automaton& source, const CompileOptions& options, Budget& budget)
      : Compilation(normal_form(source, budget), options, budget) {}

  const Machine& machine() const { return *machine_; }
  Plan plan(Purpose purpose) const;

  std::unique_ptr<runtime::VerdictKernels> verdict_kernels() const;
  std::unique_ptr<runtime::AnnotationKernels> annotation_kernels() const;
  Artifact artifact(std::string name, std::string source) const;

  // What a certificate says about the automaton.
  runtime::Subject subject() const;

 private:
  CompileOptions options_;
  Budget& budget_;
  std::shared_ptr<const Machine> machine_;
  Allowance allowance_;
};

}  // namespace boustro
