// A plain breadth-first search of an automaton's configurations on one word.
#pragma once

#include <vector>

#include "automata/symbol_automaton.hpp"
#include "support/interner.hpp"

namespace boustro {

// Position 0 is the left endmarker.
struct Configuration {
  State state;
  std::size_t position;
};

// The class of each letter of a word. A foreign letter gets the number after the last class.
std::vector<Symbol> classes_of(const NormalForm& automaton, std::string_view word);

class ConfigurationGraph {
 public:
  ConfigurationGraph(const SymbolAutomaton& automaton, const std::vector<Symbol>& word,
                     Budget& budget);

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
