#include "driver/compilation.hpp"

#include "automaton/limited.hpp"
#include "automaton/normalize.hpp"
#include "source/writer.hpp"

namespace boustro {

NormalForm normal_form(const model::Automaton& automaton, Budget& budget) {
  return automaton.is_limited() ? limited_to_one_way(automaton, budget)
                                : normalize(automaton, budget);
}

Compilation::Compilation(NormalForm source, const CompileOptions& options, Budget& budget)
    : options_(options),
      budget_(budget),
      machine_(std::make_shared<const Machine>(construct(std::move(source), options.machine))),
      allowance_(budget, "holding the automaton") {
  allowance_.hold(machine_->source.bytes());
}

Plan Compilation::plan(Purpose purpose) const {
  LowerOptions options = options_.lower;
  options.searches_program = options_.backend != Backend::jit;
  return lower(machine_, purpose, options, budget_);
}

std::unique_ptr<runtime::VerdictKernels> Compilation::verdict_kernels() const {
  return boustro::verdict_kernels(plan(Purpose::verdicts), options_.backend);
}

std::unique_ptr<runtime::AnnotationKernels> Compilation::annotation_kernels() const {
  return boustro::annotation_kernels(plan(Purpose::annotations), options_.backend);
}

Artifact Compilation::artifact(std::string name, std::string source) const {
  LowerOptions options = options_.lower;
  options.embedded = true;
  const Plan verdicts = lower(machine_, Purpose::verdicts, options, budget_);
  const bool annotates = verdicts.tables.block != 0;
  return {std::move(name), std::move(source), verdicts,
          annotates ? verdicts : lower(machine_, Purpose::annotations, options, budget_)};
}

runtime::Subject Compilation::subject() const {
  // Numbers for names, so that renaming a state leaves certificates as they are.
  model::Automaton automaton = to_automaton(machine_->source);
  for (State state = 0; state < automaton.states.size(); ++state) {
    automaton.states[state] = std::to_string(state);
  }
  return {machine_->two_way, write_2nfa_exactly(automaton)};
}

}  // namespace boustro
