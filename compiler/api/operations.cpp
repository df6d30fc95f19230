// The library's operations on automata.
#include "algorithms/limited.hpp"
#include "analysis/combination.hpp"
#include "api/access.hpp"

namespace boustro {
namespace {

template <class Make>
Automaton derive(const Automaton& from, const Cancel& cancel, Make make) {
  return with_model(from, cancel, [&](const model::Automaton& own, Budget& budget) {
    model::Automaton result = make(language_form(own, budget), budget);
    result.is_translated = true;
    return Access::wrap({"(derived)", std::move(result), Access::unwrap(from).options});
  });
}

Automaton combined(const Automaton& first, const Automaton& second, Combination how,
                   const Cancel& cancel) {
  return derive(first, cancel, [&](const LanguageForm& form, Budget& budget) {
    const model::Automaton& other = Access::unwrap(second).source.automaton(budget);
    return combine(form, language_form(other, budget), how, budget);
  });
}

}  // namespace

Automaton Automaton::unite(const Automaton& other, const Cancel& cancel) const {
  return combined(*this, other, Combination::either, cancel);
}

Automaton Automaton::intersect(const Automaton& other, const Cancel& cancel) const {
  return combined(*this, other, Combination::both, cancel);
}

Automaton Automaton::subtract(const Automaton& other, const Cancel& cancel) const {
  return combined(*this, other, Combination::first_only, cancel);
}

Automaton Automaton::concatenate(const Automaton& other, const Cancel& cancel) const {
  return combined(*this, other, Combination::one_then_other, cancel);
}

Automaton Automaton::complement(const Cancel& cancel) const {
  return derive(*this, cancel, complement_of);
}

Automaton Automaton::star(const Cancel& cancel) const {
  return derive(*this, cancel, star_of);
}

Automaton Automaton::reverse(const Cancel& cancel) const {
  return derive(*this, cancel, reverse_of);
}

Automaton Automaton::minimal(const Cancel& cancel) const {
  return derive(*this, cancel, minimal_of);
}

}  // namespace boustro
