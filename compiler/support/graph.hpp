// Labelled graphs, with the two reductions that every kind of automaton here needs.
#pragma once

#include <compare>
#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "support/work.hpp"

namespace boustro {

using Node = std::uint32_t;
constexpr Node no_node = UINT32_MAX;

// Built node by node: add a node's arcs, then close it.
class Graph {
 public:
  struct Arc {
    std::uint32_t label;
    Node target;
    auto operator<=>(const Arc&) const = default;
  };

  void add_arc(std::uint32_t label, Node target) { arcs_.push_back({label, target}); }
  void close_node() {
    ends_.push_back(arcs_.size());
    if (ends_.size() % 4096 == 0) {
      check_cancel();
    }
  }

  std::size_t size() const { return ends_.size() - 1; }
  std::size_t arc_count() const { return arcs_.size(); }
  std::size_t bytes() const { return footprint(arcs_) + footprint(ends_); }
  std::span<const Arc> arcs(Node node) const {
    return std::span(arcs_).subspan(ends_[node], ends_[node + 1] - ends_[node]);
  }

  Graph reversed() const;
  std::vector<bool> reachable_from(std::span<const Node> roots) const;
  // The fewest arcs that lead from each node to a goal, or no_node if none do.
  std::vector<std::uint32_t> distances_to(const std::function<bool(Node)>& is_goal) const;

  // Node i becomes node images[i], or is dropped with its arcs if that is no_node. The images are
  // 0 to some k, and nodes that share one must be bisimilar.
  Graph quotient(std::span<const Node> images) const;

 private:
  std::vector<Arc> arcs_;
  std::vector<std::size_t> ends_ = {0};
};

// The graph of a deterministic automaton, from its targets by state and label.
Graph complete_graph(std::span<const Node> targets, std::size_t labels);

// Numbers the nodes that lie on a path from a start to a goal, and gives the others no_node.
std::vector<Node> useful_nodes(const Graph& graph, std::span<const Node> starts,
                               std::span<const Node> goals);

// Numbers the nodes in depth-first order, which keeps the nodes of a chain next to each other.
std::vector<Node> depth_first_order(const Graph& graph, std::span<const Node> starts);

// Visits the strongly connected components, each after all those that it leads to.
void for_each_component(const Graph& graph,
                        const std::function<void(std::span<const Node>)>& visit);

// The classes of the coarsest bisimulation that respects the colours, numbered in order of their
// first nodes. On a deterministic automaton this is minimisation. If it would look at more than
// `most_work` arcs, each node stays in a class of its own.
std::vector<Node> bisimulation_classes(const Graph& graph, std::span<const std::uint32_t> colours,
                                       Budget& budget, std::size_t most_work = SIZE_MAX);

// The nodes from which a path can go on for ever.
std::vector<bool> endless_nodes(const Graph& graph);

}  // namespace boustro
