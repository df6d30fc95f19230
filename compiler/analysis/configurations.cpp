#include "analysis/configurations.hpp"

#include <algorithm>

namespace boustro {

namespace {

// What a cell becomes if no one has said: the first guess, or what this state writes first.
Content first_content(const LimitedMoves& moves, State state, Letter letter) {
  for (const Transition& move : moves.from(state)) {
    if (move.write && moves.reads(move, {letter})) {
      return {*move.write};
    }
  }
  return {letter, moves.source().work.empty() ? 0 : Content::no_guess};
}

std::vector<Configuration> limited_successors(const LimitedMoves& moves,
                                              const std::vector<Letter>& word,
                                              std::vector<Content>& cells,
                                              const Configuration& from) {
  const std::size_t cell = from.position;
  const bool is_letter = cell > 0 && cell <= word.size();
  if (is_letter && cell > cells.size()) {
    cells.push_back(first_content(moves, from.state, word[cell - 1]));
  }
  const Content content =
      is_letter ? cells[cell - 1] : Content{cell == 0 ? left_endmarker : right_endmarker};
  const bool writes = is_letter && cell > from.rewritten && !moves.source().work.empty();
  std::vector<Configuration> found;
  for (const Transition& move : moves.from(from.state)) {
    if (writes ? move.write == content.letter && moves.reads(move, {word[cell - 1]})
               : moves.reads(move, content)) {
      found.push_back({move.to, cell + move_index(move.move) - 1, writes ? cell : from.rewritten});
    }
  }
  return found;
}

}  // namespace

Computations computations_of(const SymbolAutomaton& automaton, const std::vector<Symbol>& word) {
  Computations result;
  for (const State start : automaton.starts) {
    result.starts.push_back({start, 1});
  }
  result.accepts = [&](const Configuration& at) {
    return automaton.is_final[at.state] && at.position > word.size();
  };
  result.successors = [&](const Configuration& from) {
    const Symbol end = from.position == 0 ? automaton.left_end() : automaton.right_end();
    const Symbol symbol =
        from.position > 0 && from.position <= word.size() ? word[from.position - 1] : end;
    std::vector<Configuration> found;
    for (const Graph::Arc& arc : arcs_on(automaton.left, from.state, symbol)) {
      found.push_back({arc.target, from.position - 1});
    }
    for (const Graph::Arc& arc : arcs_on(automaton.right, from.state, symbol)) {
      found.push_back({arc.target, from.position + 1});
    }
    return found;
  };
  return result;
}

Computations computations_of(const LimitedMoves& moves, const std::vector<Letter>& word,
                             std::vector<Content>& cells) {
  Computations result;
  for (const State start : moves.source().starts) {
    result.starts.push_back({start, moves.source().starts_on_left_end ? 0U : 1U});
  }
  result.accepts = [&](const Configuration& at) {
    return moves.is_final(at.state) &&
           (at.position > word.size() || moves.source().accepts_anywhere);
  };
  result.successors = [&](const Configuration& from) {
    return limited_successors(moves, word, cells, from);
  };
  return result;
}

ConfigurationGraph::ConfigurationGraph(const Computations& computations, Budget& budget)
    : allowance_(budget, "searching the automaton's paths") {
  const auto visit = [&](const Configuration& at, Node parent) {
    const Node node =
        nodes_.intern(std::array<std::size_t, 3>{at.state, at.position, at.rewritten}).id;
    parents_.resize(nodes_.size(), parent);
    return node;
  };
  for (const Configuration& start : computations.starts) {
    visit(start, no_node);
  }
  for (Node node = 0; node < nodes_.size(); ++node) {
    if (computations.accepts((*this)[node])) {
      first_accepting_ = std::min(first_accepting_, node);
    }
    std::vector<Configuration> successors = computations.successors((*this)[node]);
    std::ranges::sort(successors);
    for (const Configuration& next : successors) {
      graph_.add_arc(0, visit(next, node));
    }
    graph_.close_node();
    allowance_.hold(nodes_.bytes() + graph_.bytes() + footprint(parents_));
  }
}

Configuration ConfigurationGraph::operator[](Node node) const {
  return {static_cast<State>(nodes_[node][0]), nodes_[node][1], nodes_[node][2]};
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
