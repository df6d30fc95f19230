#include "analysis/configurations.hpp"

#include <algorithm>

namespace boustro {

std::vector<Symbol> classes_of(const NormalForm& automaton, std::string_view word) {
  std::vector<Symbol> classes;
  for (const std::string_view spelling : automaton.alphabet.split(word)) {
    const Letter letter = automaton.alphabet.find(spelling).value_or(left_endmarker);
    classes.push_back(automaton.class_of(letter).value_or(automaton.classes.size()));
  }
  return classes;
}

ConfigurationGraph::ConfigurationGraph(const SymbolAutomaton& automaton,
                                       const std::vector<Symbol>& word, Budget& budget)
    : allowance_(budget, "searching the automaton's paths") {
  std::vector<Symbol> tape = {automaton.left_end()};
  tape.insert(tape.end(), word.begin(), word.end());
  tape.push_back(automaton.right_end());
  const auto visit = [&](std::size_t state, std::size_t position, Node parent) {
    const Node node = nodes_.intern(std::array{state, position}).id;
    parents_.resize(nodes_.size(), parent);
    return node;
  };
  for (const State start : automaton.starts) {
    visit(start, 1, no_node);
  }
  for (Node node = 0; node < nodes_.size(); ++node) {
    const auto [state, position] = (*this)[node];
    if (automaton.is_final[state] && position > word.size()) {
      first_accepting_ = std::min(first_accepting_, node);
    }
    std::vector<std::pair<State, std::size_t>> successors;
    for (const Graph::Arc& arc : arcs_on(automaton.left, state, tape[position])) {
      successors.emplace_back(arc.target, position - 1);
    }
    for (const Graph::Arc& arc : arcs_on(automaton.right, state, tape[position])) {
      successors.emplace_back(arc.target, position + 1);
    }
    std::ranges::sort(successors);
    for (const auto& [target, next] : successors) {
      graph_.add_arc(0, visit(target, next, node));
    }
    graph_.close_node();
    allowance_.hold(nodes_.bytes() + graph_.bytes() + footprint(parents_));
  }
}

Configuration ConfigurationGraph::operator[](Node node) const {
  return {static_cast<State>(nodes_[node][0]), nodes_[node][1]};
}

std::vector<Configuration> ConfigurationGraph::path_to(Node node) const {
  std::vector<Configuration> path;
  for (; node != no_node; node = parents_[node]) {
    path.push_back((*this)[node]);
  }
  std::reverse(path.begin(), path.end());
  return path;
}

}  // namespace boustro
