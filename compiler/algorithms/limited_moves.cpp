#include "algorithms/limited_moves.hpp"

#include <algorithm>
#include <utility>

#include "algorithms/l_table.hpp"
#include "support/sort_unique.hpp"

namespace boustro {
namespace {

// With `accept anywhere`, a final state leads to one that runs to the right end.
model::Automaton accepting_at_right_end(model::Automaton automaton) {
  if (!automaton.accepts_anywhere) {
    return automaton;
  }
  const LetterSet& input = automaton.alphabet.letters();
  automaton.finals.push_back(automaton.add_state("accepted"));
  for (const State state : automaton.finals) {
    automaton.add_move(state, automaton.work | LetterSet(left_endmarker), automaton.finals.back(),
                       Move::right);
    automaton.add_move(state, input, automaton.finals.back(), Move::right);
    if (!automaton.work.empty()) {
      automaton.transitions.back().write = automaton.work.front();
    }
  }
  return automaton;
}

// Where the head can get from a cell, if the cells may hold anything and the returns are as known.
class ReturnSearch {
 public:
  ReturnSearch(const LimitedMoves& moves, const Returns& known)
      : moves_(moves), known_(known), on_cell_(moves.size()), exits_(moves.size()) {}

  std::vector<State> returns_after(State state) {
    std::vector<State> found;
    on_cell_.add(state);
    on_cell_.close([&](State standing) {
      work_ += moves_.from(standing).size();
      for (const Transition& move : moves_.from(standing)) {
        follow(move, found);
      }
    });
    exits_.close([](State /*exit*/) {});
    sort_unique(found);
    return found;
  }

  std::size_t work() const { return work_ + on_cell_.work(); }

 private:
  void follow(const Transition& move, std::vector<State>& found) {
    if (move.move == Move::left) {
      found.push_back(move.to);
    } else if (move.move == Move::stay) {
      on_cell_.add(move.to);
    } else if (exits_.add(move.to)) {
      std::ranges::for_each(known_[move.to], [&](State back) { on_cell_.add(back); });
    }
  }

  const LimitedMoves& moves_;
  const Returns& known_;
  CellSearch<std::uint64_t> on_cell_;
  CellSearch<std::uint64_t> exits_;
  std::size_t work_ = 0;
};

}  // namespace

LimitedMoves::LimitedMoves(model::Automaton source, bool only_useful)
    : source_(accepting_at_right_end(std::move(source))),
      moves_(source_.states.size()),
      is_final_(source_.states.size()),
      bytes_(source_.bytes()) {
  letters_.alphabet = source_.alphabet;
  letters_.classes =
      partition_letters(source_.alphabet.letters(), source_.labels.all(), limits::limited_classes)
          .classes;
  letters_.classes.resize(std::max<std::size_t>(letters_.classes.size(), 1));
  std::ranges::for_each(source_.finals, [&](State state) { is_final_[state] = true; });
  const std::vector<bool> may_accept =
      state_graph(source_).reversed().reachable_from(source_.finals);
  for (const Transition& move : std::exchange(source_.transitions, {})) {
    if (may_accept[move.to] || !only_useful) {
      moves_[move.from].push_back(move);
    }
  }
}

// The least fixed point. A state's returns follow from those of later states, so these go first.
OrTooLarge<Returns> find_returns(const LimitedMoves& moves, std::size_t most_work, Budget& budget) {
  Allowance allowance(budget, "finding how the head comes back");
  Returns returns(moves.size());
  ReturnSearch search(moves, returns);
  for (bool has_grown = true; std::exchange(has_grown, false);) {
    for (auto state = static_cast<State>(moves.size()); state-- > 0;) {
      std::vector<State> found = search.returns_after(state);
      const std::size_t gain = (found.size() - returns[state].size()) * sizeof(State);
      if (search.work() > most_work) {
        return TooLarge{TooLarge::work, most_work};
      }
      if (gain > budget.left() / 2) {
        return TooLarge{TooLarge::memory, budget.limit()};
      }
      allowance.add(gain);
      has_grown = has_grown || gain > 0;
      returns[state].assign(found.begin(), found.end());
    }
  }
  return returns;
}

}  // namespace boustro
