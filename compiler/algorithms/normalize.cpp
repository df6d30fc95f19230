#include "algorithms/normalize.hpp"

#include <algorithm>
#include <tuple>
#include <utility>

#include "algorithms/stay_moves.hpp"
#include "support/sort_unique.hpp"

namespace boustro {
namespace {

// One transition for each source, target and direction, so that only the differences between
// letters that matter make classes.
std::vector<Transition> join_transitions(const model::Automaton& automaton, model::Labels& labels,
                                         Allowance& allowance) {
  const auto key = [](const Transition& move) {
    return std::tuple(move.from, move.to, move.move);
  };
  std::vector<Transition> sorted = automaton.transitions;
  std::ranges::sort(sorted, {}, key);
  std::vector<Transition> joined;
  for (std::size_t at = 0; at < sorted.size();) {
    Transition& move = joined.emplace_back(sorted[at]);
    LetterUnion letters;
    for (; at < sorted.size() && key(sorted[at]) == key(move); ++at) {
      letters.add(automaton.labels[sorted[at].label]);
    }
    move.label = labels.add(letters.set());
    // The partition will list the classes of each label.
    allowance.hold(labels.bytes() + labels.all().size() * limits::letter_classes * sizeof(Symbol));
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
NormalForm over_classes(const model::Automaton& automaton, Budget& budget) {
  Allowance allowance(budget, "finding the classes of letters");
  model::Labels labels;
  const std::vector<Transition> transitions = join_transitions(automaton, labels, allowance);
  const LetterClasses partition =
      partition_letters(automaton.alphabet.letters(), labels.all(), limits::letter_classes);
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

// The automaton with only its moves on these letters.
model::Automaton restricted(model::Automaton automaton, const LetterSet& letters) {
  const model::Labels whole = std::exchange(automaton.labels, {});
  std::vector<std::uint32_t> numbers;
  for (const LetterSet& label : whole.all()) {
    numbers.push_back(automaton.labels.add(label & letters));
  }
  for (Transition& move : automaton.transitions) {
    move.label = numbers[move.label];
  }
  std::erase_if(automaton.transitions,
                [&](const Transition& move) { return automaton.labels[move.label].empty(); });
  return automaton;
}

}  // namespace

NormalForm normalize(const model::Automaton& automaton, Budget& budget) {
  const auto& moves = automaton.transitions;
  const bool moves_left = std::ranges::find(moves, Move::left, &Transition::move) != moves.end();
  check_state_limit(automaton.states.size(), moves_left);
  Allowance allowance(budget, "normalising the automaton");
  allowance.hold(moves.size() * (3 * sizeof(Transition) + sizeof(Edge)));
  const WorkMeter meter(budget, "normalising the automaton");
  NormalForm normal = over_classes(automaton, budget);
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

Slices normalize_in_slices(const model::Automaton& automaton, Budget& budget) {
  Allowance allowance(budget, "normalising the automaton");
  model::Labels joined;
  join_transitions(automaton, joined, allowance);
  allowance.hold(0);
  if (has_few_classes(automaton.alphabet.letters(), joined.all())) {
    return {normalize(automaton, budget)};
  }
  // The other letters make one more class.
  constexpr std::size_t per_slice = limits::letter_classes - 1;
  const std::vector<LetterSet> classes =
      partition_letters(automaton.alphabet.letters(), automaton.labels.all(),
                        limits::compared_classes)
          .classes;
  Slices slices;
  for (std::size_t first = 0; first < classes.size(); first += per_slice) {
    LetterUnion letters;
    letters.add(LetterSet::endmarkers());
    for (std::size_t at = first; at < std::min(first + per_slice, classes.size()); ++at) {
      letters.add(classes[at]);
    }
    slices.push_back(normalize(restricted(automaton, letters.set()), budget));
    allowance.add(slices.back().bytes());
  }
  return slices;
}

}  // namespace boustro
