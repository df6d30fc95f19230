#include "driver/compilation.hpp"

#include "automaton/limited.hpp"
#include "automaton/normalize.hpp"
#include "source/writer.hpp"

namespace boustro {

NormalForm normal_form(const model::Automaton& automaton, Budget& budget) {
  return automaton.is_limited() ? limited_to_one_way(automaton, budget)
                                : normalize(automaton, budget);
}

Compilation::Compilation(Source source, const CompileOptions& options, Budget& budget)
    : options_(options), budget_(budget), allowance_(budget, "holding the automaton") {
  if (source.rules() == nullptr) {
    construct_machine(normal_form(source.automaton(budget), budget));
    return;
  }
  allowance_.hold(source.rules()->bytes());
  patterns_ = std::move(source);
}

Compilation::Compilation(NormalForm source, const CompileOptions& options, Budget& budget)
    : options_(options), budget_(budget), allowance_(budget, "holding the automaton") {
  construct_machine(std::move(source));
}

void Compilation::construct_machine(NormalForm source) const {
  allowance_.add(source.bytes());
  machine_ = std::make_shared<const Machine>(construct(std::move(source), options_.machine));
}

const std::shared_ptr<const Machine>& Compilation::shared_machine() const {
  if (!machine_ && patterns_) {
    construct_machine(normal_form(patterns_->automaton(budget_), budget_));
  }
  return machine_;
}

std::size_t Compilation::rule_count() const {
  return patterns_ ? patterns_->rules()->rule_count : 1;
}

Plan Compilation::plan(Purpose purpose, bool embedded) const {
  LowerOptions options = options_.lower;
  options.embedded = embedded;
  options.searches_program = !embedded && options_.backend != Backend::jit;
  if (purpose == Purpose::rules && rule_count() == 1) {
    purpose = Purpose::verdicts;
  }
  const bool needs_machine =
      purpose == Purpose::annotations ||
      (purpose == Purpose::verdicts && options.engine == runtime::Engine::machine);
  if (needs_machine || !patterns_) {
    return lower(shared_machine(), purpose, options, budget_);
  }
  options.complement = options.complement && purpose != Purpose::rules;
  return lower(*patterns_->rules(), purpose, options, budget_);
}

std::unique_ptr<runtime::VerdictKernels> Compilation::rule_kernels() const {
  return boustro::verdict_kernels(plan(Purpose::rules), options_.backend, options_.jit_delay);
}

std::unique_ptr<runtime::VerdictKernels> Compilation::verdict_kernels() const {
  return boustro::verdict_kernels(plan(Purpose::verdicts), options_.backend, options_.jit_delay);
}

std::unique_ptr<runtime::AnnotationKernels> Compilation::annotation_kernels() const {
  return boustro::annotation_kernels(plan(Purpose::annotations), options_.backend,
                                     options_.jit_delay);
}

Artifact Compilation::artifact(std::string name, std::string source) const {
  const Plan verdicts = plan(Purpose::verdicts, true);
  const bool annotates = verdicts.tables.block != 0;
  return {std::move(name), std::move(source), verdicts,
          annotates ? verdicts : plan(Purpose::annotations, true),
          rule_count() == 1 ? verdicts : plan(Purpose::rules, true)};
}

runtime::Subject Compilation::subject() const {
  // Numbers for names, so that renaming a state leaves certificates as they are.
  model::Automaton automaton = to_automaton(machine().source);
  for (State state = 0; state < automaton.states.size(); ++state) {
    automaton.states[state] = std::to_string(state);
  }
  return {machine().two_way, write_2nfa_exactly(automaton)};
}

}  // namespace boustro
