#include "algorithms/choices.hpp"

#include <algorithm>
#include <utility>

namespace boustro {
namespace {

class Lifting {
 public:
  Lifting(const LanguageForm& source, Budget& budget)
      : source_(source), choices_(source.moves), builder_(source.moves.classes, budget) {}

  LanguageForm run() {
    const SymbolAutomaton& moves = source_.moves;
    builder_.copy_states(moves);
    for (State state = 0; state < moves.size(); ++state) {
      names_.push_back(source_.name(state));
    }
    for (State state = 0; state < moves.size(); ++state) {
      split({Move::left, state}, moves.left_end());
      split({Move::right, state}, moves.right_end());
    }
    moves.for_each_move([&](State from, Symbol symbol, State to, Move move) {
      if (symbol < moves.classes) {
        builder_.add_move(from, symbol, to, move);
        for (const State other : alternatives_[{move, to}]) {
          builder_.add_move(from, symbol, other, move);
        }
      }
    });
    return {source_, builder_.finish(), std::move(names_)};
  }

 private:
  // The state that arrives keeps its first option on the endmarker.
  void split(Option arrival, Symbol end) {
    for (bool is_first = true; const Option option : choices_.options(arrival.target, end)) {
      if (std::exchange(is_first, false)) {
        builder_.add_move(arrival.target, end, option.target, option.move);
      } else {
        alternatives_[arrival].push_back(bounce(option, end));
      }
    }
  }

  State bounce(Option option, Symbol end) {
    const auto [known, is_new] = bounces_.try_emplace(option);
    if (is_new) {
      known->second = builder_.add_state(false);
      names_.push_back(source_.name(option.target) +
                       (option.move == Move::right ? "_first" : "_last"));
      builder_.add_move(known->second, end, option.target, option.move);
    }
    return known->second;
  }

  const LanguageForm& source_;
  Choices choices_;
  SymbolAutomatonBuilder builder_;
  std::vector<std::string> names_;
  std::map<Option, State> bounces_;                    // the new states, by their one move
  std::map<Option, std::vector<State>> alternatives_;  // to a move on a letter
};

}  // namespace

Choices::Choices(const SymbolAutomaton& automaton)
    : automaton_(automaton), choosers_(automaton.right_end() + 1) {
  for (State state = 0; state < automaton.size(); ++state) {
    is_certain_.push_back(automaton.is_certain(state));
  }
  for (State state = 0; state < automaton.size(); ++state) {
    check_cancel();
    for (Symbol symbol = 0; symbol < choosers_.size(); ++symbol) {
      if (const std::vector<Option> all = options(state, symbol); !all.empty()) {
        (all.size() > 1 ? choosers_[symbol] : forced_[{all[0], symbol}]).push_back(state);
      }
    }
  }
}

std::vector<Option> Choices::options(State state, Symbol symbol) const {
  if (symbol == automaton_.right_end() && automaton_.is_final[state]) {
    return {};
  }
  std::vector<Option> all;
  for (const Graph::Arc& arc : arcs_on(automaton_.right, state, symbol)) {
    if (is_certain_[arc.target]) {
      return {{Move::right, arc.target}};
    }
    all.push_back({Move::right, arc.target});
  }
  for (const Graph::Arc& arc : arcs_on(automaton_.left, state, symbol)) {
    all.push_back({Move::left, arc.target});
  }
  return all;
}

const std::vector<State>& Choices::forced_into(Option only, Symbol symbol) const {
  static const std::vector<State> none;
  const auto found = forced_.find({only, symbol});
  return found == forced_.end() ? none : found->second;
}

std::size_t Choices::most_choosers() const {
  return std::ranges::max(choosers_, {}, &std::vector<State>::size).size();
}

LanguageForm without_choices_on_endmarkers(const LanguageForm& source, Budget& budget) {
  return Lifting(source, budget).run();
}

}  // namespace boustro
