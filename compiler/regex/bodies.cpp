#include "regex/bodies.hpp"

#include <algorithm>
#include <numeric>

#include "support/graph.hpp"
#include "support/sort_unique.hpp"

namespace boustro::regex {
namespace {

using Arc = Thompson::Arc;

bool is_test(const Arc& arc) {
  return arc.kind == Arc::Kind::holds || arc.kind == Arc::Kind::fails;
}

class UnionFind {
 public:
  explicit UnionFind(std::size_t size) : parents_(size) {
    std::iota(parents_.begin(), parents_.end(), 0);
  }

  State find(State item) {
    while (parents_[item] != item) {
      item = parents_[item] = parents_[parents_[item]];
    }
    return item;
  }

  void join(State one, State other) { parents_[find(other)] = find(one); }

 private:
  std::vector<State> parents_;
};

UnionFind connected_states(const Thompson& automaton) {
  UnionFind groups(automaton.arcs.size());
  for (State state = 0; state < automaton.arcs.size(); ++state) {
    std::ranges::for_each(automaton.arcs[state],
                          [&](const Arc& arc) { groups.join(state, arc.to); });
  }
  for (const Thompson::Part& part : automaton.conditions) {
    groups.join(part.start, part.end);
  }
  for (const Thompson::Part& part : automaton.rules) {
    groups.join(automaton.rules[0].start, part.start);
    groups.join(part.start, part.end);
  }
  return groups;
}

constexpr std::size_t endless = UINT32_MAX;

// By state: the most letters on a path from it, or `endless` if it leads to a cycle.
std::vector<std::size_t> longest_paths(const Thompson& automaton) {
  Graph graph;
  for (const std::vector<Arc>& arcs : automaton.arcs) {
    std::ranges::for_each(arcs, [&](const Arc& arc) {
      graph.add_arc(arc.kind == Arc::Kind::letters ? 1 : 0, arc.to);
    });
    graph.close_node();
  }
  std::vector<std::size_t> lengths(graph.size(), endless);
  for_each_component(graph, [&](std::span<const Node> members) {
    std::size_t longest = 0;
    for (const Graph::Arc& arc : graph.arcs(members[0])) {
      longest = std::max(longest, lengths[arc.target] + arc.label);
    }
    lengths[members[0]] = std::min(longest, endless);
  });
  return lengths;
}

}  // namespace

Bodies::Bodies(const Thompson& automaton)
    : automaton_(automaton), body_of_(automaton.arcs.size(), no_node) {
  UnionFind groups = connected_states(automaton);
  for (State state = 0; state < body_of_.size(); ++state) {
    std::uint32_t& number = body_of_[groups.find(state)];
    number = std::min(number, static_cast<std::uint32_t>(bodies_.size()));
    bodies_.resize(std::max<std::size_t>(bodies_.size(), number + 1));
    body_of_[state] = number;
    Body& body = bodies_[number];
    body.states.push_back(state);
    for (const Arc& arc : automaton.arcs[state]) {
      if (is_test(arc)) {
        body.conditions.push_back(arc.label);
      }
    }
  }
  std::ranges::for_each(bodies_, [](Body& body) { sort_unique(body.conditions); });
  for (const Thompson::Part& part : automaton.conditions) {
    Body& body = bodies_[body_of_[part.start]];
    body.is_behind = part.behind;
    body.seed = part.behind ? part.start : part.end;
  }
}

std::optional<std::size_t> Bodies::horizon() const {
  const std::vector<std::size_t> lengths = longest_paths(automaton_);
  Graph tests;  // labelled with how far the tested body reads ahead, with the end of the word
  for (const Body& body : bodies_) {
    for (const std::uint32_t condition : body.conditions) {
      const Thompson::Part& part = automaton_.conditions[condition];
      tests.add_arc(
          static_cast<std::uint32_t>(part.behind ? 0 : std::min(lengths[part.start] + 1, endless)),
          of_condition(condition));
    }
    tests.close_node();
  }
  std::vector<std::size_t> horizons(size());
  for_each_component(tests, [&](std::span<const Node> members) {
    for (const Graph::Arc& arc : tests.arcs(members[0])) {
      horizons[members[0]] = std::max(horizons[members[0]], horizons[arc.target] + arc.label);
    }
  });
  return horizons[of_rules()] < endless ? std::optional(horizons[of_rules()]) : std::nullopt;
}

}  // namespace boustro::regex
