#include "driver/compilation.hpp"

#include "algorithms/limited.hpp"
#include "algorithms/normalize.hpp"
#include "algorithms/one_way_form.hpp"
#include "formats/writer.hpp"
#include "plan/prefixes/pack.hpp"

namespace boustro {

NormalForm normal_form(const model::Automaton& automaton, Budget& budget) {
  return automaton.is_limited() ? limited_to_one_way(automaton, budget)
                                : normalize(automaton, budget);
}

Slices normal_slices(const model::Automaton& automaton, Budget& budget) try {
  Slices whole;
  whole.push_back(normal_form(automaton, budget));
  return whole;
} catch (const ClassLimitError&) {
  if (automaton.is_limited()) {
    throw;
  }
  return normalize_in_slices(automaton, budget);
}

Compilation::Compilation(Source source, const CompileOptions& options, Budget& budget,
                         const Review& review)
    : options_(options), budget_(budget), allowance_(budget, "holding the automaton") {
  options.machine.check();
  if (source.rules() != nullptr) {
    allowance_.hold(source.rules()->bytes());
  } else if (std::optional<NormalForm> normal = normalize_unless_slow(source.automaton(budget))) {
    if (review) {
      review(*normal);
    }
    construct_machine(std::move(*normal));
    return;
  }
  source_ = std::move(source);
}

std::optional<NormalForm> Compilation::normalize_unless_slow(const model::Automaton& automaton) {
  constexpr std::size_t quick_work = 1'000'000;
  if (automaton.is_limited()) {
    try {
      return limited_to_one_way(automaton, budget_, quick_work);
    } catch (const LimitError&) {
      guess_search_ = GuessSearch::of(automaton, budget_);
    }
  }
  return guess_search_ ? std::nullopt : std::optional(normal_form(automaton, budget_));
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
  if (!machine_ && source_) {
    construct_machine(normal_form(source_->automaton(budget_), budget_));
  }
  return machine_;
}

std::size_t Compilation::rule_count() const {
  return rules() != nullptr ? rules()->rule_count : 1;
}

Plan Compilation::plan(Purpose purpose, bool embedded) const {
  LowerOptions options = options_.lower;
  options.embedded = embedded;
  options.searches_program = !embedded && options_.backend != Backend::jit;
  if (purpose == Purpose::rules && rule_count() == 1) {
    purpose = Purpose::verdicts;
  }
  if (guess_search_ && purpose == Purpose::verdicts && !embedded && !options.engine) {
    return lower(guess_search_, options, budget_);
  }
  const bool needs_machine =
      purpose == Purpose::annotations ||
      (purpose == Purpose::verdicts && options.engine == runtime::Engine::machine);
  if (needs_machine || rules() == nullptr) {
    return lower(shared_machine(), purpose, options, budget_);
  }
  options.complement = options.complement && purpose != Purpose::rules;
  return lower(*rules(), purpose, options, budget_);
}

Plan Compilation::prefix_plan(bool embedded) const {
  if (rules() != nullptr) {
    return lower_for_prefixes(*rules(), embedded, budget_);
  }
  try {
    const std::optional<NormalForm> one_way = one_way_form(machine().source, budget_);
    return one_way ? lower_for_prefixes(as_rules_over_bytes({*one_way}, budget_), embedded, budget_)
                   : Plan();
  } catch (const LimitError&) {
    // Generated code does without these calls.
    if (!embedded) {
      throw;
    }
    return {};
  }
}

std::unique_ptr<runtime::VerdictKernels> Compilation::rule_kernels() const {
  return boustro::verdict_kernels(plan(Purpose::rules), options_.backend);
}

std::unique_ptr<runtime::VerdictKernels> Compilation::verdict_kernels() const {
  return boustro::verdict_kernels(plan(Purpose::verdicts), options_.backend);
}

std::unique_ptr<runtime::AnnotationKernels> Compilation::annotation_kernels() const {
  return boustro::annotation_kernels(plan(Purpose::annotations), options_.backend);
}

Artifact Compilation::artifact(std::string name, std::string source) const {
  const Plan verdicts = plan(Purpose::verdicts, true);
  const bool annotates = verdicts.tables.block != 0;
  return {std::move(name),
          std::move(source),
          verdicts,
          annotates ? verdicts : plan(Purpose::annotations, true),
          rule_count() == 1 ? verdicts : plan(Purpose::rules, true),
          prefix_plan(true)};
}

std::string Compilation::header(const HeaderOptions& options, const std::string& source) const {
  if (!options.is_small) {
    return generate_header(artifact(options.name, source), options);
  }
  if (options_.lower.engine.value_or(runtime::Engine::dfa) != runtime::Engine::dfa) {
    throw Error("--optimize size writes one table, so its only engine is dfa");
  }
  const bool complement = options_.lower.complement;
  return generate_small_header(rules() != nullptr
                                   ? small_dfa(*rules(), complement, budget_)
                                   : small_dfa(machine().source, complement, budget_),
                               options, source);
}

runtime::Subject Compilation::subject() const {
  // Numbers for names, so that renaming a state leaves certificates as they are.
  model::Automaton automaton = to_automaton(machine().source);
  for (State state = 0; state < automaton.states.size(); ++state) {
    automaton.states[state] = std::to_string(state);
  }
  return {machine().has_l_tables(), write_2nfa_exactly(automaton)};
}

}  // namespace boustro
