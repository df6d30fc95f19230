// The cheapest set of edges that separates a source from a sink, by Dinic's algorithm.
#pragma once

#include <cstdint>
#include <vector>

#include "support/graph.hpp"

namespace boustro {

class MinCut {
 public:
  using Capacity = std::uint64_t;
  static constexpr Capacity infinite = Capacity{1} << 62;
  static constexpr Node source = 0;
  static constexpr Node sink = 1;

  // Starts a new network, in the memory of the last.
  void reset(std::size_t nodes);
  void add_edge(Node from, Node to, Capacity capacity);

  // False if every cut costs more than `most`, or finding one takes too long.
  bool solve(Capacity most);
  bool is_cut(Node from, Node to) const {
    return levels_[from] != no_node && levels_[to] == no_node;
  }

 private:
  // Edge i ^ 1 is the reverse of edge i.
  struct Edge {
    Node to;
    std::uint32_t next;  // from the same node
    Capacity room;
  };

  bool find_levels();
  Capacity augment();

  std::vector<Edge> edges_;
  std::vector<std::uint32_t> first_;    // by node
  std::vector<std::uint32_t> current_;  // by node: the first edge that may still lead to the sink
  std::vector<Node> levels_;            // by node: its distance from the source
  std::vector<std::uint32_t> work_;
};

}  // namespace boustro
