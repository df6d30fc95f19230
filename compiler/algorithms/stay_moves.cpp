// The closure under stay moves, by strongly connected components, so that chains and cycles of them
// cost no more than their result.
#include "algorithms/stay_moves.hpp"

#include <algorithm>
#include <numeric>
#include <unordered_set>

#include "support/sort_unique.hpp"

namespace boustro {
namespace {

using EdgesByState = std::vector<std::vector<Edge>>;

EdgesByState take_stay_moves(NormalForm& automaton) {
  const auto stays = [](const Edge& edge) {
    return edge.move == Move::stay;
  };
  EdgesByState taken;
  taken.reserve(automaton.size());
  for (std::vector<Edge>& edges : automaton.edges) {
    std::ranges::copy_if(edges, std::back_inserter(taken.emplace_back()), stays);
    std::erase_if(edges, stays);
    join_parallel(edges);
  }
  return taken;
}

// The symbols that have stay moves, in groups that have the same ones.
std::vector<SymbolSet> group_symbols(const EdgesByState& stay_moves) {
  std::unordered_set<SymbolSet> labels;
  SymbolSet all;
  for (const std::vector<Edge>& edges : stay_moves) {
    for (const Edge& edge : edges) {
      labels.insert(edge.symbols);
      all |= edge.symbols;
    }
  }
  std::vector<SymbolSet> groups = {all};
  for (const SymbolSet& label : labels) {
    std::vector<SymbolSet> finer;
    for (const SymbolSet& group : groups) {
      finer.insert(finer.end(), {group & label, group & ~label});
    }
    std::erase(finer, SymbolSet());
    groups = std::move(finer);
  }
  std::erase(groups, SymbolSet());
  return groups;
}

Graph graph_on(const SymbolSet& group, const EdgesByState& stay_moves) {
  Graph graph;
  for (const std::vector<Edge>& edges : stay_moves) {
    for (const Edge& edge : edges) {
      if ((edge.symbols & group).any()) {
        graph.add_arc(0, edge.to);
      }
    }
    graph.close_node();
  }
  return graph;
}

// The components that this one leads to are closed already, so one step out of it is enough, and
// one member stands for each. Each member of a cycle is one step from another.
std::vector<State> one_step_from(std::span<const State> members, const Graph& stays,
                                 const std::vector<State>& representatives) {
  std::vector<State> reached;
  for (const State member : members) {
    for (const Graph::Arc& arc : stays.arcs(member)) {
      reached.push_back(representatives[arc.target]);
    }
  }
  sort_unique(reached);
  return reached;
}

void inherit(NormalForm& automaton, std::span<const State> members,
             const std::vector<State>& reached, const SymbolSet& group, Allowance& allowance) {
  std::vector<Edge> gained;
  bool accepts = false;
  for (const State state : reached) {
    accepts = accepts || (group[right_end] && automaton.is_final[state]);
    for (const Edge& edge : automaton.edges[state]) {
      gained.push_back({edge.to, edge.move, edge.symbols & group});
    }
  }
  spend(8 * gained.size());
  join_parallel(gained);
  allowance.add(members.size() * gained.size() * sizeof(Edge));
  for (const State member : members) {
    std::vector<Edge>& edges = automaton.edges[member];
    edges.reserve(edges.size() + gained.size());
    edges.insert(edges.end(), gained.begin(), gained.end());
    join_parallel(edges);
    automaton.is_final[member] = automaton.is_final[member] || accepts;
  }
}

}  // namespace

void remove_stay_moves(NormalForm& automaton, Allowance& allowance) {
  const EdgesByState stay_moves = take_stay_moves(automaton);
  for (const SymbolSet& group : group_symbols(stay_moves)) {
    const Graph stays = graph_on(group, stay_moves);
    std::vector<State> representatives(automaton.size());
    std::iota(representatives.begin(), representatives.end(), 0);
    for_each_component(stays, [&](std::span<const State> members) {
      inherit(automaton, members, one_step_from(members, stays, representatives), group, allowance);
      for (const State member : members) {
        representatives[member] = members[0];
      }
    });
  }
}

}  // namespace boustro
