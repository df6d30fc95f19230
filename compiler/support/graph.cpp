#include "support/graph.hpp"

#include <numeric>

#include "support/sort_unique.hpp"

namespace boustro {
namespace {

// The nodes in the order in which a depth-first search leaves them.
std::vector<Node> post_order(const Graph& graph) {
  std::vector<Node> order;
  std::vector<bool> seen(graph.size());
  std::vector<std::pair<Node, std::size_t>> stack;  // with the number of arcs followed
  const auto enter = [&](Node node) {
    if (!seen[node]) {
      seen[node] = true;
      stack.emplace_back(node, 0);
    }
  };
  for (Node root = 0; root < graph.size(); ++root) {
    for (enter(root); !stack.empty();) {
      auto& [node, followed] = stack.back();
      if (followed < graph.arcs(node).size()) {
        enter(graph.arcs(node)[followed++].target);
      } else {
        order.push_back(node);
        stack.pop_back();
      }
    }
  }
  return order;
}

}  // namespace

Graph Graph::reversed() const {
  Graph result;
  result.ends_.assign(size() + 2, 0);
  for (const Arc& arc : arcs_) {
    ++result.ends_[arc.target + 2];
  }
  std::partial_sum(result.ends_.begin(), result.ends_.end(), result.ends_.begin());
  result.arcs_.resize(arcs_.size());
  for (Node node = 0; node < size(); ++node) {
    for (const Arc& arc : arcs(node)) {
      result.arcs_[result.ends_[arc.target + 1]++] = {arc.label, node};
    }
  }
  result.ends_.pop_back();
  return result;
}

std::vector<bool> Graph::reachable_from(std::span<const Node> roots) const {
  const std::vector<Node> order = depth_first_order(*this, roots);
  std::vector<bool> reached(size());
  for (Node node = 0; node < size(); ++node) {
    reached[node] = order[node] != no_node;
  }
  return reached;
}

std::vector<std::uint32_t> Graph::distances_to(const std::function<bool(Node)>& is_goal) const {
  const Graph backward = reversed();
  std::vector<std::uint32_t> distances(size(), no_node);
  std::vector<Node> queue;
  for (Node node = 0; node < size(); ++node) {
    if (is_goal(node)) {
      distances[node] = 0;
      queue.push_back(node);
    }
  }
  for (std::size_t done = 0; done < queue.size(); ++done) {
    for (const Arc& arc : backward.arcs(queue[done])) {
      if (distances[arc.target] == no_node) {
        distances[arc.target] = distances[queue[done]] + 1;
        queue.push_back(arc.target);
      }
    }
  }
  return distances;
}

Graph Graph::quotient(std::span<const Node> images) const {
  std::vector<Node> representatives;
  for (Node node = 0; node < size(); ++node) {
    if (images[node] != no_node) {
      representatives.resize(std::max<std::size_t>(representatives.size(), images[node] + 1));
      representatives[images[node]] = node;
    }
  }
  Graph result;
  std::vector<Arc> kept;
  for (const Node node : representatives) {
    kept.clear();
    for (const Arc& arc : arcs(node)) {
      if (images[arc.target] != no_node) {
        kept.push_back({arc.label, images[arc.target]});
      }
    }
    sort_unique(kept);
    result.arcs_.insert(result.arcs_.end(), kept.begin(), kept.end());
    result.close_node();
  }
  return result;
}

Graph complete_graph(std::span<const Node> targets, std::size_t labels) {
  Graph graph;
  for (std::size_t row = 0; row < targets.size(); row += labels) {
    for (std::uint32_t label = 0; label < labels; ++label) {
      graph.add_arc(label, targets[row + label]);
    }
    graph.close_node();
  }
  return graph;
}

std::vector<Node> useful_nodes(const Graph& graph, std::span<const Node> starts,
                               std::span<const Node> goals) {
  const std::vector<bool> forward = graph.reachable_from(starts);
  const std::vector<bool> backward = graph.reversed().reachable_from(goals);
  std::vector<Node> images(graph.size(), no_node);
  Node count = 0;
  for (Node node = 0; node < graph.size(); ++node) {
    if (forward[node] && backward[node]) {
      images[node] = count++;
    }
  }
  return images;
}

std::vector<Node> depth_first_order(const Graph& graph, std::span<const Node> starts) {
  std::vector<Node> order(graph.size(), no_node);
  std::vector<Node> stack(starts.rbegin(), starts.rend());
  for (Node count = 0; !stack.empty();) {
    const Node node = stack.back();
    stack.pop_back();
    if (order[node] != no_node) {
      continue;
    }
    order[node] = count++;
    const auto arcs = graph.arcs(node);
    for (auto arc = arcs.rbegin(); arc != arcs.rend(); ++arc) {
      if (order[arc->target] == no_node) {
        stack.push_back(arc->target);
      }
    }
  }
  return order;
}

// Kosaraju's algorithm.
void for_each_component(const Graph& graph,
                        const std::function<void(std::span<const Node>)>& visit) {
  const std::vector<Node> order = post_order(graph.reversed());
  std::vector<bool> taken(graph.size());
  std::vector<Node> members;
  for (auto root = order.rbegin(); root != order.rend(); ++root) {
    if (taken[*root]) {
      continue;
    }
    taken[*root] = true;
    members = {*root};
    for (std::size_t done = 0; done < members.size(); ++done) {
      for (const Graph::Arc& arc : graph.arcs(members[done])) {
        if (!taken[arc.target]) {
          taken[arc.target] = true;
          members.push_back(arc.target);
        }
      }
    }
    visit(members);
  }
}

// They are those with an arc into their own strongly
// connected component, or to such a node in a component that was visited before.
std::vector<bool> endless_nodes(const Graph& graph) {
  std::vector<bool> endless(graph.size(), true);
  for_each_component(graph, [&](std::span<const Node> members) {
    endless[members[0]] = std::ranges::any_of(
        graph.arcs(members[0]), [&](const Graph::Arc& arc) { return endless[arc.target]; });
  });
  return endless;
}

}  // namespace boustro
