#include "plan/forms.hpp"

#include "algorithms/limited.hpp"
#include "algorithms/one_way_form.hpp"
#include "algorithms/over_bytes.hpp"
#include "algorithms/share_prefixes.hpp"

namespace boustro {
namespace {

MachineOptions machine_options(const Options& options) {
  return {options.construction, options.halting, options.guess_bits};
}

NormalForm all_words(const NormalForm& letters) {
  NormalForm automaton = letters.blank();
  automaton.starts = {automaton.add_state("any", true)};
  automaton.edges[0].push_back({0, Move::right, letters.letters()});
  return automaton;
}

}  // namespace

Forms::Forms(Source source, Options options, Budget& budget)
    : source_(std::move(source)),
      options_(std::move(options)),
      budget_(budget),
      allowance_(budget, "holding the automaton") {
  machine_options(options_).check();
  if (rules() != nullptr) {
    allowance_.hold(rules()->bytes());
    return;
  }
  if (const model::Automaton& automaton = source_.automaton(budget); automaton.is_limited()) {
    constexpr std::size_t quick_work = 1'000'000;
    if (OrTooLarge<NormalForm> normal = limited_to_one_way(automaton, quick_work, budget)) {
      construct_machine(std::move(*normal));
    } else {
      guess_search_ = GuessSearch::of(automaton, budget);
    }
  }
  if (!guess_search_) {
    machine();
  }
}

void Forms::construct_machine(NormalForm normal) {
  allowance_.add(normal.bytes());
  machine_ =
      std::make_shared<const Machine>(construct(std::move(normal), machine_options(options_)));
}

const std::shared_ptr<const Machine>& Forms::machine() {
  if (!machine_) {
    construct_machine(normal_form(source_.automaton(budget_), budget_));
  }
  return machine_;
}

OrTooLarge<RuleAutomaton> Forms::over_all_bytes(bool marks_valid) {
  if (rules() != nullptr) {
    return share_prefixes(*rules(), budget_).automaton;
  }
  const Dfa* const known = normal().is_one_way() ? nullptr : minimal_dfa_.known();
  const std::optional<NormalForm> one_way = one_way_form(
      known != nullptr ? as_normal_form(*known, false, normal(), budget_) : normal(), budget_);
  if (!one_way) {
    return TooLarge{};
  }
  std::vector<NormalForm> parts = {*one_way};
  if (marks_valid) {
    parts.push_back(all_words(normal()));
  }
  OrTooLarge<RuleAutomaton> spelled = as_rules_over_bytes(parts, budget_);
  return spelled ? share_prefixes(*spelled, budget_).automaton : spelled;
}

}  // namespace boustro
