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
  NormalForm normal = NormalForm::over({automaton.alphabet, partition.classes});
  normal.names = automaton.states;
  normal.starts = automaton.starts;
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

// The automaton with its transitions joined. Its letters lose their names, which are slow to copy.
model::Automaton joined(model::Automaton automaton, Budget& budget) {
  Allowance allowance(budget, "finding the classes of letters");
  model::Labels labels;
  automaton.transitions = join_transitions(automaton, labels, allowance);
  automaton.labels = std::move(labels);
  const Alphabet named = std::exchange(automaton.alphabet, {});
  automaton.alphabet.add(named.letters());
  return automaton;
}

// The normal form of the moves on a few classes, from `first` on. For each of its own classes,
// `members` gets those that it stands for.
NormalForm slice(const model::Automaton& automaton, std::span<const LetterSet> few, Symbol first,
                 std::vector<std::vector<Symbol>>& members, Budget& budget) {
  LetterUnion letters;
  letters.add(LetterSet::endmarkers());
  std::ranges::for_each(few, [&](const LetterSet& one) { letters.add(one); });
  NormalForm normal = normalize(restricted(automaton, letters.set()), budget);
  members.assign(normal.classes.size(), {});
  for (Symbol at = 0; at < few.size(); ++at) {
    members[normal.class_of(few[at].front()).value_or(0)].push_back(first + at);
  }
  return normal;
}

}  // namespace

NormalForm normalize(const model::Automaton& automaton, Budget& budget) {
  if (!automaton.is_one_way()) {
    check_two_way_limit(automaton.states.size());
  }
  Allowance allowance(budget, "normalising the automaton");
  allowance.hold(automaton.transitions.size() * (3 * sizeof(Transition) + sizeof(Edge)));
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

bool has_many_classes(const model::Automaton& automaton, Budget& budget) {
  const LetterSet& letters = automaton.alphabet.letters();
  return letters.size() > limits::letter_classes &&
         !has_few_classes(letters, automaton.labels.all()) &&
         !has_few_classes(letters, joined(automaton, budget).labels.all());
}

// What the normal form does on one letter depends on no other. So it is made for a few classes at a
// time, and the other letters are one more class.
LanguageForm normalize_any_classes(const model::Automaton& automaton, Budget& budget) {
  if (!has_many_classes(automaton, budget)) {
    return to_language_form(normalize(automaton, budget), budget);
  }
  constexpr std::size_t per_slice = limits::letter_classes - 1;
  const WorkMeter meter(budget, "finding the classes of letters");
  const model::Automaton whole = joined(automaton, budget);
  const std::vector<LetterSet> classes =
      partition_letters(whole.alphabet.letters(), whole.labels.all(), limits::language_classes)
          .classes;
  std::vector<std::vector<Symbol>> members;
  const NormalForm states = slice(whole, {}, 0, members, budget);
  SymbolAutomatonBuilder builder(classes.size(), budget);
  builder.copy_states(by_symbols(states, budget));
  for (Symbol first = 0; first < classes.size(); first += per_slice) {
    const auto few = std::span(classes).subspan(first, std::min(per_slice, classes.size() - first));
    const NormalForm part = slice(whole, few, first, members, budget);
    builder.add_moves(part, members);
  }
  const ClassedAlphabet letters{automaton.alphabet, classes};
  return {letters, builder.finish(), states.names};
}

}  // namespace boustro
