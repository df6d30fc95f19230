#include "automaton/normalize.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <tuple>
#include <unordered_map>

#include "support/interner.hpp"

namespace boustro {
namespace {

// One transition for each source, target and direction, so that only the differences between
// letters that matter make classes.
std::vector<Transition> join_transitions(const model::Automaton& automaton, model::Labels& labels) {
  const auto key = [](const Transition& move) {
    return std::tuple(move.from, move.to, move.move);
  };
  std::vector<Transition> sorted = automaton.transitions;
  std::ranges::sort(sorted, {}, key);
  std::vector<Transition> joined;
  for (std::size_t at = 0; at < sorted.size();) {
    Transition& move = joined.emplace_back(sorted[at]);
    std::vector<LetterSet::Range> ranges;
    for (; at < sorted.size() && key(sorted[at]) == key(move); ++at) {
      const auto& more = automaton.labels[sorted[at].label].ranges();
      ranges.insert(ranges.end(), more.begin(), more.end());
    }
    move.label = labels.add(LetterSet(std::move(ranges)));
  }
  return joined;
}

std::vector<SymbolSet> symbol_sets(const model::Labels& labels, const LetterClasses& partition) {
  std::vector<SymbolSet> sets;
  for (const LetterSet& label : labels.all()) {
    SymbolSet symbols;
    for (const Symbol symbol : partition.contents[sets.size()]) {
      symbols.set(symbol);
    }
    symbols[left_end] = label.contains(left_endmarker);
    symbols[right_end] = label.contains(right_endmarker);
    sets.push_back(symbols);
  }
  return sets;
}

// The automaton over classes of letters. It may still have stay moves.
NormalForm over_classes(const model::Automaton& automaton) {
  model::Labels labels;
  const std::vector<Transition> transitions = join_transitions(automaton, labels);
  const LetterClasses partition = partition_letters(automaton.alphabet.letters(), labels.all());
  if (partition.classes.size() > limits::letter_classes) {
    throw LimitError(fmt::format("the automaton tells {} classes of letters apart; the limit is {}",
                                 partition.classes.size(), limits::letter_classes));
  }
  NormalForm normal{
      automaton.alphabet, partition.classes, automaton.states, automaton.starts, {}, {}};
  normal.classes.resize(std::max<std::size_t>(normal.classes.size(), 1));
  normal.is_final.resize(automaton.states.size());
  normal.edges.resize(automaton.states.size());
  for (const State state : automaton.finals) {
    normal.is_final[state] = true;
  }
  const std::vector<SymbolSet> symbols = symbol_sets(labels, partition);
  for (const Transition& move : transitions) {
    normal.edges[move.from].push_back({move.to, move.move, symbols[move.label]});
  }
  return normal;
}

void run_to_right_end(NormalForm& normal) {
  const std::vector<State> finals = normal.finals();
  const State runner = normal.add_state("accepted", true);
  normal.edges[runner].push_back({runner, Move::right, normal.letters()});
  for (const State state : finals) {
    normal.edges[state].push_back({runner, Move::right, normal.letters().set(left_end)});
  }
}

// For each state that stay moves reach from `state`, the symbols on which they do.
std::unordered_map<State, SymbolSet> stay_closure(const NormalForm& normal, State state) {
  std::unordered_map<State, SymbolSet> reached = {{state, ~SymbolSet()}};
  for (std::vector<State> todo = {state}; !todo.empty();) {
    const State from = todo.back();
    todo.pop_back();
    const SymbolSet symbols = reached[from];
    for (const Edge& edge : normal.edges[from]) {
      const SymbolSet carried = symbols & edge.symbols;
      if (edge.move == Move::stay && carried.any() && (carried & ~reached[edge.to]).any()) {
        reached[edge.to] |= carried;
        todo.push_back(edge.to);
      }
    }
  }
  return reached;
}

// Works in place, from the last state down: a state that is done has no stay moves left, so it
// ends later searches, and the usual chain of stay moves costs no more than its result.
void remove_stay_moves(NormalForm& normal, Allowance& allowance) {
  for (auto state = static_cast<State>(normal.size()); state-- > 0;) {
    std::vector<Edge>& edges = normal.edges[state];
    if (std::ranges::find(edges, Move::stay, &Edge::move) != edges.end()) {
      std::vector<Edge> closed;
      for (const auto& [via, symbols] : stay_closure(normal, state)) {
        normal.is_final[state] =
            normal.is_final[state] || (normal.is_final[via] && symbols[right_end]);
        for (const Edge& edge : normal.edges[via]) {
          if (edge.move != Move::stay) {
            closed.push_back({edge.to, edge.move, edge.symbols & symbols});
          }
        }
      }
      allowance.add(closed.capacity() * sizeof(Edge));
      edges = std::move(closed);
    }
    join_parallel(edges);
  }
}

void start_on_first_letter(NormalForm& normal) {
  std::vector<State> starts;
  for (const State start : normal.starts) {
    for (const Edge& edge : normal.edges[start]) {
      if (edge.symbols[left_end]) {
        starts.push_back(edge.to);
      }
    }
  }
  normal.starts = std::move(starts);
}

}  // namespace

void check_state_limit(std::size_t states, bool two_way) {
  const std::size_t limit = two_way ? limits::two_way_states : limits::one_way_states;
  if (states > limit) {
    throw LimitError(fmt::format("the automaton has more than {} states, the limit for a {} one",
                                 limit, two_way ? "two-way" : "one-way"));
  }
}

NormalForm normalize(const model::Automaton& automaton, Budget& budget) {
  const auto& moves = automaton.transitions;
  const bool moves_left = std::ranges::find(moves, Move::left, &Transition::move) != moves.end();
  check_state_limit(automaton.states.size(), moves_left);
  Allowance allowance(budget, "normalising the automaton");
  allowance.hold(moves.size() * (3 * sizeof(Transition) + sizeof(Edge)));
  NormalForm normal = over_classes(automaton);
  if (automaton.accepts_anywhere) {
    run_to_right_end(normal);
  }
  remove_stay_moves(normal, allowance);
  if (automaton.starts_on_left_end) {
    start_on_first_letter(normal);
  }
  sort_unique(normal.starts);
  return normal;
}

}  // namespace boustro
