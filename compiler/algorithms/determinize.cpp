#include "algorithms/determinize.hpp"

#include <algorithm>

#include "support/sort_unique.hpp"

namespace boustro {

SubsetStep::SubsetStep(const NormalForm& automaton, bool collapse)
    : automaton_(automaton), moves_(state_graph(automaton)), successors_(automaton.classes.size()) {
  for (State state = 0; state < automaton.size(); ++state) {
    is_certain_.push_back(collapse && automaton.is_certain(state));
    for (std::size_t at = 0; at < automaton.edges[state].size(); ++at) {
      const std::uint32_t label = moves_.arcs(state)[at].label;
      if (label >= label_classes_.size()) {
        label_classes_.resize(label + 1);
        label_classes_[label] =
            symbols_in(automaton.edges[state][at].symbols & automaton.letters());
      }
    }
  }
}

const std::vector<std::vector<State>>& SubsetStep::successors(std::span<const State> set) {
  for (auto& targets : successors_) {
    targets.clear();
  }
  for (const State state : set) {
    for (const Graph::Arc& arc : moves_.arcs(state)) {
      for (const Symbol letter : label_classes_[arc.label]) {
        successors_[letter].push_back(arc.target);
      }
    }
  }
  for (auto& targets : successors_) {
    constexpr std::size_t lookup_work = 8;
    work_ += targets.size() + lookup_work;
    const auto certain = std::ranges::find_if(targets, [&](State to) { return is_certain_[to]; });
    if (certain != targets.end()) {
      targets = {*certain};
    }
    sort_unique(targets);
  }
  return successors_;
}

bool SubsetStep::accepts(std::span<const State> set) const {
  return std::ranges::any_of(set, [&](State state) { return automaton_.is_final[state]; });
}

std::optional<Subsets> determinize(const NormalForm& one_way, bool collapse, Effort effort,
                                   Budget& budget) {
  Allowance allowance(budget, "determinising the automaton");
  SubsetStep step(one_way, collapse);
  Subsets result;
  auto& [automaton, sets] = result;
  automaton.classes = one_way.classes.size();
  sets.intern(one_way.starts);
  for (State state = 0; state < sets.size(); ++state) {
    automaton.is_final.push_back(step.accepts(sets[state]));
    for (const auto& targets : step.successors(sets[state])) {
      automaton.next.push_back(sets.intern(targets).id);
    }
    if (sets.size() > effort.states || step.work() > effort.work) {
      return std::nullopt;
    }
    allowance.hold(sets.bytes() + footprint(automaton.next));
  }
  return result;
}

DeterministicAutomaton minimize(const DeterministicAutomaton& dfa, Budget& budget) {
  const std::vector<std::uint32_t> colours(dfa.is_final.begin(), dfa.is_final.end());
  const std::vector<Node> images =
      bisimulation_classes(complete_graph(dfa.next, dfa.classes), colours, budget);
  DeterministicAutomaton result{dfa.classes, {}, {}};
  for (State state = 0; state < dfa.size(); ++state) {
    if (images[state] == result.size()) {
      result.is_final.push_back(dfa.is_final[state]);
      for (std::size_t letter = 0; letter < dfa.classes; ++letter) {
        result.next.push_back(images[dfa.next[state * dfa.classes + letter]]);
      }
    }
  }
  return result;
}

NormalForm as_normal_form(const DeterministicAutomaton& dfa, bool complemented,
                          const NormalForm& letters, Budget& budget) {
  Allowance allowance(budget, "writing out the deterministic automaton");
  allowance.hold(dfa.next.size() * sizeof(Edge));
  NormalForm result = letters.blank();
  result.starts = {0};
  for (State state = 0; state < dfa.size(); ++state) {
    result.add_state("q" + std::to_string(state), dfa.is_final[state] != complemented);
    for (Symbol letter = 0; letter < dfa.classes; ++letter) {
      result.edges[state].push_back(
          {dfa.next[state * dfa.classes + letter], Move::right, SymbolSet().set(letter)});
    }
    join_parallel(result.edges[state]);
  }
  return result;
}

}  // namespace boustro
