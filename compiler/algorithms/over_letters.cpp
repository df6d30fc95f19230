#include "algorithms/over_letters.hpp"

#include <map>
#include <utility>

#include "algorithms/normalize.hpp"
#include "algorithms/one_way_form.hpp"
#include "support/sort_unique.hpp"

namespace boustro {
namespace {

LanguageForm over_some_bytes(model::Automaton automaton, const LetterSet& letters, Budget& budget) {
  automaton = restricted(std::move(automaton), letters | LetterSet::endmarkers());
  automaton.alphabet = {};
  automaton.alphabet.add(letters);
  return normalize_any_classes(automaton, budget);
}

std::vector<State> states_after(const SymbolAutomaton& one_way, State from,
                                std::span<const Symbol> word) {
  std::vector<State> states = {from};
  for (const Symbol symbol : word) {
    for (const State state : std::exchange(states, {})) {
      for (const Graph::Arc& arc : arcs_on(one_way.right, state, symbol)) {
        states.push_back(arc.target);
      }
    }
    spend(8 + states.size());
    sort_unique(states);
  }
  return states;
}

// A move on a character is a path on its bytes. Characters whose bytes have the same classes agree.
LanguageForm over_characters(const LanguageForm& bytes, const LetterSet& letters, Budget& budget) {
  ClassedAlphabet characters;
  characters.alphabet.add(letters);
  std::map<std::vector<Symbol>, LetterUnion> spellings;
  for (const Letter letter : letters.letters()) {
    spellings[bytes.classes_of(characters.alphabet.spell(letter))].add(LetterSet(letter));
  }
  const SymbolAutomaton one_way = small_nfa(bytes.moves, budget);
  const WorkMeter meter(budget, "reading the pattern over its letters");
  SymbolAutomatonBuilder builder(spellings.size(), budget);
  builder.copy_states(one_way);
  for (const auto& [spelling, members] : spellings) {
    for (State from = 0; from < one_way.size(); ++from) {
      for (const State to : states_after(one_way, from, spelling)) {
        builder.add_move(from, static_cast<Symbol>(characters.classes.size()), to);
      }
    }
    characters.classes.push_back(members.set());
  }
  return {characters, builder.finish()};
}

}  // namespace

model::Automaton over_letters(const model::Automaton& over_bytes, const LetterSet& letters,
                              Budget& budget) {
  const LanguageForm form =
      encoding_of(letters) == Encoding::bytes
          ? over_some_bytes(over_bytes, letters, budget)
          : over_characters(normalize_any_classes(over_bytes, budget), letters, budget);
  model::Automaton result = to_automaton(form.with(reduce(form.moves, budget)), budget);
  result.is_translated = true;
  return result;
}

}  // namespace boustro
