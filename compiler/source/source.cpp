#include "source/source.hpp"

namespace boustro {

Source::Source(model::Automaton automaton) {
  forms_->automaton = std::move(automaton);
}

Source::Source(RuleAutomaton rules, Translation translation) {
  forms_->rules = std::move(rules);
  forms_->translation = std::move(translation);
}

const model::Automaton& Source::automaton(Budget& budget) const {
  const std::lock_guard lock(forms_->mutex);
  std::optional<model::Automaton>& automaton = forms_->automaton;
  if (!automaton) {
    automaton = forms_->translation(budget);
  }
  return *automaton;
}

}  // namespace boustro
