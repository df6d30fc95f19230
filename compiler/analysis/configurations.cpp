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

ConfigurationGraph::ConfigurationGraph(const NormalForm& automaton, const std::vector<Symbol>& word,
                                       Budget& budget)
    : automaton_(automaton),
      tape_{left_end},
      allowance_(budget, "searching the automaton's paths") {
  tape_.insert(tape_.end(), word.begin(), word.end());
  tape_.push_back(right_end);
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
    for (const Edge& edge : automaton.edges[state]) {
      if (edge.symbols[tape_[position]]) {
        graph_.add_arc(0,
                       visit(edge.to, edge.move == Move::left ? position - 1 : position + 1, node));
      }
    }
    graph_.close_node();
    allowance_.hold(nodes_.bytes() + graph_.bytes() + footprint(parents_));
  }
}

Configuration ConfigurationGraph::operator[](Node node) const {
  return {static_cast<State>(nodes_[node][0]), nodes_[node][1]};
}

std::vector<Configuration> ConfigurationGraph::accepting_path() const {
  for (Node node = 0; node < graph_.size(); ++node) {
    const auto [state, position] = (*this)[node];
    if (automaton_.is_final[state] && tape_[position] == right_end) {
      return path_to(node);
    }
  }
  return {};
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
