// A plain breadth-first search of an automaton's configurations on one word.
#pragma once

#include <functional>
#include <vector>

#include "algorithms/limited_moves.hpp"
#include "automata/symbol_automaton.hpp"
#include "support/interner.hpp"

namespace boustro {

// Position 0 is the left endmarker.
struct Configuration {
  State state;
  std::size_t position;
  std::size_t rewritten = 0;  // how many letters a 1-limited automaton has written over

  auto operator<=>(const Configuration&) const = default;
};

// How an automaton moves on one word.
struct Computations {
  std::vector<Configuration> starts;
  std::function<bool(const Configuration&)> accepts;
  std::function<std::vector<Configuration>(const Configuration&)> successors;
};

// Both keep references to their arguments.
Computations computations_of(const SymbolAutomaton& automaton, const std::vector<Symbol>& word);
// A source that writes or guesses, where the letters become these `cells`. If they are too few, the
// first path to enter a cell adds its content.
Computations computations_of(const LimitedMoves& moves, const std::vector<Letter>& word,
                             std::vector<Content>& cells);

class ConfigurationGraph {
 public:
  ConfigurationGraph(const Computations& computations, Budget& budget);

  // The reachable configurations are the nodes, in order of their distance from the start.
  const Graph& graph() const { return graph_; }
  Configuration operator[](Node node) const;

  // A shortest accepting path; empty if there is none.
  std::vector<Configuration> accepting_path() const { return path_to(first_accepting_); }
  // A shortest path to the node.
  std::vector<Configuration> path_to(Node node) const;

 private:
  Allowance allowance_;
  Interner<std::size_t> nodes_;
  std::vector<Node> parents_;
  Node first_accepting_ = no_node;
  Graph graph_;
};

}  // namespace boustro
