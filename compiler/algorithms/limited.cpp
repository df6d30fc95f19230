#include "algorithms/limited.hpp"

#include "algorithms/limited_pairs.hpp"

namespace boustro {
namespace {

void add_moves(model::Automaton& result, LimitedPairs& pairs, State from, std::size_t classes) {
  if (pairs.is_final(from)) {
    result.finals.push_back(from);
  }
  for (Symbol letter = 0; letter < classes && !pairs.is_spent(); ++letter) {
    for (const LimitedPairs::Successor& next : pairs.successors(from, letter)) {
      result.transitions.push_back({from, letter, next.pair});
    }
  }
}

OrTooLarge<model::Automaton> all_pairs(const LimitedMoves& moves, const Returns* returns,
                                       std::size_t most_work, Budget& budget) {
  Allowance allowance(budget, limited_conversion);
  const std::size_t room = budget.left();
  LimitedPairs pairs(moves, returns, most_work);
  model::Automaton result;
  result.alphabet = moves.letters().alphabet;
  for (const LetterSet& letters : moves.letters().classes) {
    result.labels.add(letters);
  }
  result.starts = pairs.starts();
  for (State pair = 0; pair < pairs.size() && !pairs.is_spent(); ++pair) {
    result.add_state(pairs.name(pair));
    add_moves(result, pairs, pair, moves.letters().classes.size());
    if (pairs.size() > budget.most_states()) {
      return TooLarge{TooLarge::states, budget.most_states()};
    }
    // Normalising the result takes a few times its size.
    const std::size_t bytes = pairs.bytes() + 3 * result.bytes();
    if (bytes > room) {
      return TooLarge{TooLarge::memory, budget.limit()};
    }
    allowance.hold(bytes);
  }
  if (pairs.is_spent()) {
    return TooLarge{TooLarge::work, most_work};
  }
  return result;
}

OrTooLarge<model::Automaton> pairs_with_asked_rows(const model::Automaton& source,
                                                   std::size_t most_work, Budget& budget) {
  const LimitedMoves moves(source, true);
  OrTooLarge<Returns> returns = find_returns(moves, most_work, budget);
  if (!returns) {
    return returns.why();
  }
  Allowance allowance(budget, limited_conversion);
  std::ranges::for_each(*returns,
                        [&](const auto& states) { allowance.add(states.size() * sizeof(State)); });
  return all_pairs(moves, &*returns, most_work, budget);
}

// Whether a form that has met this limit would meet it under the default options too.
bool is_past_defaults(TooLarge why) {
  const ReadOptions defaults;
  return (why.measure == TooLarge::memory && why.limit >= defaults.max_memory) ||
         (why.measure == TooLarge::states && why.limit >= defaults.max_source_states);
}

}  // namespace

// Stored annotations belong to the pairs with all rows, which may merge otherwise than those with
// fewer. So the fewer serve only where no such annotation can have been made.
OrTooLarge<NormalForm> normal_form(const model::Automaton& automaton, std::size_t most_work,
                                   Budget& budget) {
  if (!automaton.is_limited()) {
    return normalize(automaton, budget);
  }
  OrTooLarge<model::Automaton> pairs = all_pairs({automaton, false}, nullptr, most_work, budget);
  if (!pairs && is_past_defaults(pairs.why())) {
    pairs = pairs_with_asked_rows(automaton, most_work, budget);
  }
  if (!pairs) {
    return pairs.why();
  }
  return reduce(normalize(*pairs, budget), budget);
}

OrTooLarge<LanguageForm> language_form(const model::Automaton& automaton, std::size_t most_work,
                                       Budget& budget) {
  if (!automaton.is_limited()) {
    return normalize_any_classes(automaton, budget);
  }
  OrTooLarge<model::Automaton> pairs = pairs_with_asked_rows(automaton, most_work, budget);
  if (!pairs) {
    return pairs.why();
  }
  const LanguageForm form = normalize_any_classes(*pairs, budget);
  return form.with(reduce(form.moves, budget));
}

NormalForm normal_form(const model::Automaton& automaton, Budget& budget) {
  return normal_form(automaton, SIZE_MAX, budget).required(limited_conversion);
}

LanguageForm language_form(const model::Automaton& automaton, Budget& budget) {
  return language_form(automaton, SIZE_MAX, budget).required(limited_conversion);
}

}  // namespace boustro
