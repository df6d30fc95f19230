#include "analysis/properties.hpp"

#include <algorithm>
#include <map>

#include "algorithms/determinize.hpp"
#include "algorithms/normalize.hpp"
#include "algorithms/one_way_form.hpp"
#include "analysis/comparison.hpp"
#include "support/sort_unique.hpp"

namespace boustro {
namespace {

// What a move does: its target, its direction and the letter that it writes.
using Effect = std::tuple<State, Move, std::optional<Letter>>;
using LettersByEffect = std::map<Effect, LetterUnion>;

bool are_disjoint(const LettersByEffect& moves) {
  LetterUnion all;
  std::size_t sum = 0;
  for (const auto& [effect, letters] : moves) {
    all.add(letters.set());
    sum += letters.set().size();
  }
  return all.set().size() == sum;
}

bool has_no_choice(const model::Automaton& automaton, const std::vector<const Transition*>& moves,
                   bool is_one_way) {
  const auto add = [&](LettersByEffect& letters, const Transition& move) {
    letters[{move.to, move.move, move.write}].add(automaton.labels[move.label]);
  };
  LettersByEffect always;
  for (const Transition* move : moves) {
    if (!move->guess) {
      add(always, *move);
    }
  }
  std::map<std::uint32_t, LettersByEffect> by_guess;
  for (const Transition* move : moves) {
    if (const std::optional<std::uint32_t> guess = move->guess) {
      add(by_guess.try_emplace(*guess, always).first->second, *move);
    }
  }
  const auto is_empty_move = [&](const auto& entry) {
    return std::get<Move>(entry.first) == Move::stay && entry.second.set() == automaton.ahead();
  };
  return are_disjoint(always) && !(is_one_way && std::ranges::any_of(always, is_empty_move)) &&
         std::ranges::all_of(by_guess,
                             [](const auto& entry) { return are_disjoint(entry.second); });
}

}  // namespace

bool is_deterministic(const model::Automaton& automaton) {
  const bool is_one_way = automaton.is_one_way();
  std::vector<std::vector<const Transition*>> moves(automaton.states.size());
  for (const Transition& move : automaton.transitions) {
    moves[move.from].push_back(&move);
  }
  std::vector<State> starts = automaton.starts;
  sort_unique(starts);
  return starts.size() <= 1 && std::ranges::all_of(moves, [&](const auto& own) {
           check_cancel();
           return has_no_choice(automaton, own, is_one_way);
         });
}

std::optional<bool> is_minimal(const model::Automaton& automaton, Budget& budget) {
  const auto is_right = [](const Transition& move) {
    return move.move == Move::right;
  };
  if (automaton.is_limited() || automaton.accepts_anywhere || automaton.starts_on_left_end ||
      !std::ranges::all_of(automaton.transitions, is_right) || !is_deterministic(automaton)) {
    return std::nullopt;
  }
  const SymbolAutomaton moves = normalize_any_classes(automaton, budget).moves;
  std::size_t on_letters = 0;
  moves.for_each_move([&](State /*from*/, Symbol symbol, State /*to*/, Move /*move*/) {
    on_letters += symbol < moves.classes ? 1 : 0;
  });
  const bool is_complete = on_letters == moves.size() * moves.classes;
  const Dfa minimal =
      minimize(determinize(moves, {}, budget).required("minimising the source"), budget);
  const auto viable = static_cast<std::size_t>(std::ranges::count(minimal.viable_states(), true));
  return moves.size() == (is_complete ? minimal.size() : std::max<std::size_t>(viable, 1));
}

bool is_empty(const LanguageForm& form, Budget& budget) {
  const LanguageForm nothing = form.with({form.moves.classes, {}, {}, {}, {}});
  return !find_difference(form, nothing, {Claim::subset}, budget);
}

// Every state of a reduced automaton is on an accepting path, so a cycle can be pumped.
bool is_finite(const LanguageForm& form, Budget& budget) {
  const SymbolAutomaton one_way = small_nfa(form.moves, budget);
  SymbolAutomatonBuilder on_letters(one_way.classes, budget);
  on_letters.copy_states(one_way);
  one_way.for_each_move([&](State from, Symbol symbol, State to, Move /*move*/) {
    if (symbol < one_way.classes) {
      on_letters.add_move(from, symbol, to);
    }
  });
  return std::ranges::count(endless_nodes(reduce(on_letters.finish(), budget).right), true) == 0;
}

}  // namespace boustro
