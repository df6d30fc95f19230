#include "source/source.hpp"

namespace boustro {

Source::Source(model::Automaton automaton) {
  forms_->automaton = std::move(automaton);
}

Source::Source(Patterns patterns, Readings readings) {
  forms_->patterns = std::move(patterns);
  forms_->readings = std::move(readings);
}

std::span<const Circuit> Source::circuits() const {
  return forms_->patterns ? forms_->patterns->circuits : std::span<const Circuit>();
}

Source Source::read_again(Tables tables, Budget& budget) const {
  return {readings().patterns(tables, budget), readings()};
}

const model::Automaton& Source::automaton(Budget& budget) const {
  const std::lock_guard lock(forms_->mutex);
  std::optional<model::Automaton>& automaton = forms_->automaton;
  if (!automaton) {
    automaton = readings().automaton(budget);
  }
  return *automaton;
}

}  // namespace boustro
