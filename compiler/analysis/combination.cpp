#include "analysis/combination.hpp"

#include "algorithms/backward_search.hpp"
#include "algorithms/determinize.hpp"
#include "algorithms/limited.hpp"
#include "algorithms/one_way_form.hpp"
#include "algorithms/operations.hpp"
#include "algorithms/over_bytes.hpp"
#include "analysis/joint_letters.hpp"

namespace boustro {
namespace {

model::Automaton reduced(const ClassedAlphabet& letters, const SymbolAutomaton& moves,
                         Budget& budget) {
  return to_automaton({letters, reduce(moves, budget)}, budget);
}

// Whether a construction that adds two states to these keeps the limit for a two-way automaton.
bool may_stay_two_way(std::size_t states) {
  return states + 2 <= limits::two_way_states;
}

SymbolAutomaton combine_moves(const SymbolAutomaton& first, const SymbolAutomaton& second,
                              Combination how, Budget& budget) {
  if ((!first.is_one_way() || !second.is_one_way()) && how != Combination::one_then_other &&
      may_stay_two_way(first.size() + second.size())) {
    return (how == Combination::either ? disjoint_union : two_sweeps)(first, second, budget);
  }
  const SymbolAutomaton one = small_nfa(first, budget);
  const SymbolAutomaton other = small_nfa(second, budget);
  if (how == Combination::one_then_other) {
    return concatenation(one, other, budget);
  }
  return (how == Combination::either ? disjoint_union : product)(one, other, budget);
}

}  // namespace

model::Automaton combine(const LanguageForm& first, const LanguageForm& second, Combination how,
                         Budget& budget) {
  if (!cut_words_alike(first.alphabet, second.alphabet) &&
      encoding_of(first.alphabet.letters() | second.alphabet.letters()) != Encoding::unicode) {
    return combine(over_bytes(first, false, budget), over_bytes(second, false, budget), how,
                   budget);
  }
  const JointAutomata joint = over_joint_letters(first, second, budget);
  const auto& [one, other] = joint.sides;
  if (how != Combination::first_only) {
    return reduced(joint.letters, combine_moves(one.automaton, other.automaton, how, budget),
                   budget);
  }
  const model::Automaton outside = complement_of({joint.letters, other.automaton}, budget);
  return combine({joint.letters, one.automaton}, language_form(outside, budget), Combination::both,
                 budget);
}

model::Automaton complement_of(const LanguageForm& source, Budget& budget) {
  constexpr Effort small = {10'000, 100'000'000};
  const LanguageForm form = source.with(reduce(source.moves, budget));
  if (may_stay_two_way(form.moves.size()) && !determinize(form.moves, small, budget)) {
    OrTooLarge<model::Automaton> branching = branching_complement(form, budget);
    if (branching && (branching->is_limited() || may_stay_two_way(branching->states.size()))) {
      return std::move(*branching);
    }
  }
  return to_automaton(form.with(deterministic_form(form.moves, true, budget)), budget);
}

model::Automaton star_of(const LanguageForm& source, Budget& budget) {
  return reduced(source, kleene_star(small_nfa(source.moves, budget), budget), budget);
}

model::Automaton reverse_of(const LanguageForm& source, Budget& budget) {
  const SymbolAutomaton& moves = source.moves;
  return reduced(
      source,
      mirror_image(may_stay_two_way(moves.size()) ? moves : small_nfa(moves, budget), budget),
      budget);
}

model::Automaton minimal_of(const LanguageForm& source, Budget& budget) {
  return to_automaton(source.with(as_symbol_automaton(minimal_dfa(source.moves, budget), false)),
                      budget);
}

}  // namespace boustro
