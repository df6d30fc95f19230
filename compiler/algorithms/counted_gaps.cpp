#include "algorithms/counted_gaps.hpp"

#include <algorithm>

namespace boustro {
namespace {

class Simulation {
 public:
  // A copy simulates the next if that one simulates its own next, so this starts from the last.
  explicit Simulation(const RuleAutomaton& automaton)
      : automaton_(automaton), simulates_next_(automaton.size()) {
    // The copies of a gap over UTF-8 are up to four bytes apart.
    constexpr std::size_t depth = 4;
    for (auto next = static_cast<State>(automaton.size()); next-- > 1;) {
      work_left_ = 4096;
      simulates_next_[next - 1] = simulates(next - 1, next, depth);
    }
  }

  bool simulates_next(State state) const { return simulates_next_[state]; }

 private:
  // Whether `strong` accepts all that `weak` does. It says no where a short search cannot tell.
  bool simulates(State strong, State weak, std::size_t depth) {
    if (strong == weak || (strong + 1 == weak && simulates_next_[strong])) {
      return true;
    }
    const Ending ending = automaton_.endings[weak];
    const bool ends_alike =
        ending == automaton_.endings[strong] && automaton_.rules[strong] == automaton_.rules[weak];
    const auto answers = automaton_.graph.arcs(strong);
    work_left_ -= static_cast<std::ptrdiff_t>(answers.size() * automaton_.graph.arcs(weak).size());
    if (depth == 0 || work_left_ < 0 || (ending != Ending::none && !ends_alike)) {
      return false;
    }
    return std::ranges::all_of(automaton_.graph.arcs(weak), [&](const Graph::Arc& move) {
      return std::ranges::any_of(answers, [&](const Graph::Arc& answer) {
        return answer.label == move.label && simulates(answer.target, move.target, depth - 1);
      });
    });
  }

  const RuleAutomaton& automaton_;
  std::vector<bool> simulates_next_;
  std::ptrdiff_t work_left_ = 0;
};

}  // namespace

std::vector<State> strongest_copies(const RuleAutomaton& automaton) {
  const Simulation simulation(automaton);
  std::vector<State> strongest(automaton.size());
  bool has_copies = false;
  for (State state = 1; state < automaton.size(); ++state) {
    strongest[state] = simulation.simulates_next(state - 1) ? strongest[state - 1] : state;
    has_copies = has_copies || strongest[state] != state;
  }
  return has_copies ? strongest : std::vector<State>();
}

}  // namespace boustro
