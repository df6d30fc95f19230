#include "support/min_cut.hpp"

#include <algorithm>

namespace boustro {

void MinCut::reset(std::size_t nodes) {
  edges_.clear();
  first_.assign(nodes, no_node);
}

void MinCut::add_edge(Node from, Node to, Capacity capacity) {
  edges_.push_back({to, first_[from], capacity});
  first_[from] = static_cast<std::uint32_t>(edges_.size() - 1);
  edges_.push_back({from, first_[to], 0});
  first_[to] = static_cast<std::uint32_t>(edges_.size() - 1);
}

// Finds each node's distance from the source over edges that have room left. Returns whether the
// sink can still be reached.
bool MinCut::find_levels() {
  levels_.assign(first_.size(), no_node);
  levels_[source] = 0;
  work_ = {source};
  for (std::size_t done = 0; done < work_.size(); ++done) {
    const Node node = work_[done];
    for (std::uint32_t edge = first_[node]; edge != no_node; edge = edges_[edge].next) {
      if (const Node to = edges_[edge].to; edges_[edge].room > 0 && levels_[to] == no_node) {
        levels_[to] = levels_[node] + 1;
        work_.push_back(to);
      }
    }
  }
  return levels_[sink] != no_node;
}

// Fills one shortest path, and returns how much it took.
MinCut::Capacity MinCut::augment() {
  std::vector<std::uint32_t>& path = work_;
  path.clear();
  for (Node node = source; node != sink;) {
    std::uint32_t& edge = current_[node];
    while (edge != no_node &&
           (edges_[edge].room == 0 || levels_[edges_[edge].to] != levels_[node] + 1)) {
      edge = edges_[edge].next;
    }
    if (edge != no_node) {
      path.push_back(edge);
      node = edges_[edge].to;
    } else if (path.empty()) {
      return 0;
    } else {
      node = edges_[path.back() ^ 1].to;
      current_[node] = edges_[path.back()].next;
      path.pop_back();
    }
  }
  Capacity flow = infinite;
  for (const std::uint32_t edge : path) {
    flow = std::min(flow, edges_[edge].room);
  }
  for (const std::uint32_t edge : path) {
    edges_[edge].room -= flow;
    edges_[edge ^ 1].room += flow;
  }
  return flow;
}

bool MinCut::solve(Capacity most) {
  const std::size_t most_phases = 64 + 10'000'000 / (edges_.size() + 1);
  Capacity total = 0;
  for (std::size_t phase = 0; find_levels(); ++phase) {
    current_ = first_;
    for (Capacity flow = 0; total <= most && (flow = augment()) > 0;) {
      total += flow;
    }
    if (total > most || phase > most_phases) {
      return false;
    }
  }
  return true;
}

}  // namespace boustro
