#include "plan/filter/factors.hpp"

#include <algorithm>
#include <span>

#include "plan/filter/factor_paths.hpp"
#include "support/min_cut.hpp"

namespace boustro {
namespace {

// Factors that are likelier than this cost more to confirm than an engine takes.
constexpr double likeliest_rule = 0.04;
constexpr std::size_t longest_lead = 256;

struct PlacedArc {
  State from;
  Graph::Arc arc;
};

// Arcs with one label and one target begin the same factors, as those out of each count of a gap
// do. So they meet in a node of the network, and are priced and cut as one.
struct Bundle {
  std::span<const PlacedArc> arcs;
  Node meeting;
  Node target;
};

// By state, the most bytes that a match can have read when it gets there. That is no_node after a
// loop, and everywhere unless a match can start at any position, in the one start state.
std::vector<std::uint32_t> longest_distances(const RuleAutomaton& automaton) {
  std::vector<std::uint32_t> distances(automaton.size(), no_node);
  if (automaton.starts.size() != 1 || !automaton.loops_on_all(automaton.starts[0]) ||
      automaton.alphabet.letters() != LetterSet::bytes()) {
    return distances;
  }
  const State start = automaton.starts[0];
  std::vector<std::uint32_t> arcs_left(automaton.size());
  for (State state = 0; state < automaton.size(); ++state) {
    std::ranges::for_each(automaton.graph.arcs(state),
                          [&](const Graph::Arc& arc) { ++arcs_left[arc.target]; });
  }
  std::vector<std::uint32_t> so_far(automaton.size());
  for (std::vector<State> ready = {start}; !ready.empty();) {
    const State state = ready.back();
    ready.pop_back();
    distances[state] = so_far[state];
    for (const Graph::Arc& arc : automaton.graph.arcs(state)) {
      so_far[arc.target] = std::max(so_far[arc.target], distances[state] + 1);
      if (arc.target != start && --arcs_left[arc.target] == 0) {
        ready.push_back(arc.target);
      }
    }
  }
  return distances;
}

class FactorFinder {
 public:
  explicit FactorFinder(const RuleAutomaton& automaton)
      : automaton_(automaton),
        paths_(automaton),
        distances_(longest_distances(automaton)),
        is_start_(automaton.size()),
        starts_search_(automaton.size()) {
    result_.is_left.resize(automaton.rule_count + 1);
    for (const State start : automaton.starts) {
      is_start_[start] = true;
      starts_search_[start] = automaton.loops_on_all(start);
    }
    for (State state = 0; state < automaton.size(); ++state) {
      for (const Graph::Arc& arc : automaton.graph.arcs(state)) {
        if (automaton.rules[state] == 0 && automaton.rules[arc.target] != 0) {
          entries_.push_back({state, arc});
        }
      }
    }
    std::ranges::sort(entries_, std::greater(),
                      [](const PlacedArc& entry) { return entry.arc.target; });
  }

  Factors run() {
    for (State first = 0, end = 0; first < automaton_.size(); first = end) {
      const Rule rule = automaton_.rules[first];
      while (end < automaton_.size() && automaton_.rules[end] == rule) {
        ++end;
      }
      if (rule != 0 && !add_rule(first, end)) {
        result_.is_left[rule] = true;
        result_.lead = SIZE_MAX;
      }
    }
    result_.lead = result_.lead > longest_lead ? 0 : result_.lead;
    result_.bytes = paths_.take_bytes();
    return std::move(result_);
  }

 private:
  static MinCut::Capacity capacity(double cost) {
    return static_cast<MinCut::Capacity>(cost * 1e12) + 1;
  }

  // The shared states are the source.
  Node node_of(State state, State first) const {
    return automaton_.rules[state] == 0 ? MinCut::source : state - first + 2;
  }

  void list_arcs(State first, State end) {
    arcs_.clear();
    for (; !entries_.empty() && entries_.back().arc.target < end; entries_.pop_back()) {
      arcs_.push_back(entries_.back());
    }
    for (State state = first; state < end; ++state) {
      for (const Graph::Arc& arc : automaton_.graph.arcs(state)) {
        if (arc.target != state) {
          arcs_.push_back({state, arc});
        }
      }
    }
  }

  // Returns how many nodes the network has.
  Node bundle_arcs(State first, State end) {
    std::ranges::sort(arcs_, {}, &PlacedArc::arc);
    bundles_.clear();
    Node nodes = end - first + 2;
    for (auto next = arcs_.begin(); next != arcs_.end();) {
      const std::span same(next, std::find_if(next, arcs_.end(), [&](const PlacedArc& other) {
                             return other.arc != next->arc;
                           }));
      bundles_.push_back({same, same.size() > 1 ? nodes++ : node_of(next->from, first),
                          node_of(next->arc.target, first)});
      next += std::ssize(same);
    }
    return nodes;
  }

  void build_network(State first, State end) {
    list_arcs(first, end);
    // The best factor of a short plain text is all of it, so its other arcs need no price.
    const bool is_plain = is_short_plain_text(first, end);
    cut_.reset(bundle_arcs(first, end));
    for (State state = first; state < end; ++state) {
      if (is_start_[state]) {
        cut_.add_edge(MinCut::source, node_of(state, first), MinCut::infinite);
      }
      if (automaton_.endings[state] != Ending::none) {
        cut_.add_edge(node_of(state, first), MinCut::sink, MinCut::infinite);
      }
    }
    for (const auto& [arcs, meeting, target] : bundles_) {
      for (const PlacedArc& one : arcs.first(arcs.size() > 1 ? arcs.size() : 0)) {
        cut_.add_edge(node_of(one.from, first), meeting, MinCut::infinite);
      }
      const double cost = is_plain && arcs[0].arc.target != first ? 1 : paths_.cost(arcs[0].arc);
      // A factor with which a match starts needs no search backward.
      cut_.add_edge(meeting, target, capacity(starts_match(arcs) ? cost / 2 : cost));
    }
  }

  bool starts_match(std::span<const PlacedArc> arcs) const {
    return std::ranges::any_of(arcs,
                               [&](const PlacedArc& one) { return starts_search_[one.from]; });
  }

  // Returns the likelihood that one of them stands at a position.
  double add_factors(std::span<const PlacedArc> arcs) {
    for (const PlacedArc& one : arcs) {
      result_.lead = std::max(result_.lead, distances_[one.from] + runtime::longest_factor);
    }
    return paths_.add_factors(arcs[0].arc, starts_match(arcs), result_.all);
  }

  bool is_short_plain_text(State first, State end) const {
    bool is_plain = arcs_.size() == end - first && arcs_.size() <= runtime::longest_factor;
    for (State state = first; state < end && is_plain; ++state) {
      const auto& [from, arc] = arcs_[state - first];
      const bool follows = state == first ? automaton_.rules[from] == 0 : from + 1 == state;
      is_plain = follows && arc.target == state && paths_.is_plain(arc);
    }
    return is_plain;
  }

  // The rule has these states. False if it has no good factors.
  bool add_rule(State first, State end) {
    check_cancel();
    build_network(first, end);
    if (!cut_.solve(capacity(1))) {
      return false;
    }
    const std::size_t before = result_.all.size();
    double likelihood = 0;
    for (const auto& [arcs, meeting, target] : bundles_) {
      likelihood += cut_.is_cut(meeting, target) ? add_factors(arcs) : 0;
    }
    if (likelihood > likeliest_rule) {
      result_.all.resize(before);
      return false;
    }
    result_.likelihood += likelihood;
    return true;
  }

  const RuleAutomaton& automaton_;
  FactorPaths paths_;
  std::vector<std::uint32_t> distances_;
  std::vector<bool> is_start_;
  std::vector<bool> starts_search_;
  std::vector<PlacedArc> entries_;  // from shared states into rules, with the next rule's last
  std::vector<PlacedArc> arcs_;     // of the current rule
  std::vector<Bundle> bundles_;     // of those
  MinCut cut_;
  Factors result_;
};

}  // namespace

Factors find_factors(const RuleAutomaton& automaton) {
  return FactorFinder(automaton).run();
}

}  // namespace boustro
