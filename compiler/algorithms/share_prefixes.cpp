#include "algorithms/share_prefixes.hpp"

#include <algorithm>

#include "support/interner.hpp"
#include "support/sort_unique.hpp"

namespace boustro {
namespace {

// States of different colours stay apart.
std::vector<std::uint32_t> colours_of(const RuleAutomaton& automaton) {
  std::vector<std::uint32_t> colours;
  colours.reserve(automaton.size());
  for (State state = 0; state < automaton.size(); ++state) {
    const auto ending = static_cast<std::uint32_t>(automaton.endings[state]);
    colours.push_back(ending == 0 ? 0 : automaton.rules[state] << 4 | ending << 2);
  }
  for (const State start : automaton.starts) {
    colours[start] |= 1;
  }
  if (automaton.tail != no_node) {
    colours[automaton.tail] |= 2;
  }
  return colours;
}

// Where each state of a rule follows its predecessors, as in plain text, one pass finds the
// classes. This is how a trie is built. Nothing if the states are in another order.
std::optional<std::vector<State>> classes_in_one_pass(const RuleAutomaton& automaton,
                                                      const Graph& reversed) {
  const std::vector<std::uint32_t> colours = colours_of(automaton);
  std::vector<State> classes;
  classes.reserve(automaton.size());
  Interner<std::uint32_t> signatures;
  std::vector<std::uint32_t> signature;
  for (State state = 0; state < automaton.size(); ++state) {
    // Each of the few shared states is a class of its own.
    const bool is_shared = automaton.rules[state] == 0;
    signature.assign(is_shared ? 2 : 1, is_shared ? state : colours[state]);
    for (const Graph::Arc& arc : is_shared ? std::span<Graph::Arc>() : reversed.arcs(state)) {
      if (arc.target > state) {
        return std::nullopt;
      }
      signature.insert(signature.end(),
                       {arc.label, arc.target == state ? no_node : classes[arc.target]});
    }
    classes.push_back(signatures.intern(signature).id);
  }
  return classes;
}

// States are in one class if the same words lead to them.
std::vector<State> classes_by_prefix(const RuleAutomaton& automaton, const Graph& reversed,
                                     Budget& budget) {
  if (std::optional<std::vector<State>> classes = classes_in_one_pass(automaton, reversed)) {
    return std::move(*classes);
  }
  const std::size_t most_work = 32 * reversed.arc_count() + 1'000'000;
  return bisimulation_classes(reversed, colours_of(automaton), budget, most_work);
}

// Numbers the classes depth first, along the arc with the most bytes.
void number_along_chains(const RuleAutomaton& automaton, const Graph& reversed,
                         std::vector<State>& classes) {
  std::vector<std::size_t> widths;
  std::ranges::transform(automaton.sets.all(), std::back_inserter(widths), &ByteSet::count);
  const Graph merged = reversed.quotient(classes).reversed();
  Graph widest_first;
  std::vector<Graph::Arc> arcs;
  for (State state = 0; state < merged.size(); ++state) {
    arcs.assign(merged.arcs(state).begin(), merged.arcs(state).end());
    std::ranges::sort(arcs, {}, [&](const Graph::Arc& arc) {
      return std::pair(256 - widths[arc.label], arc.target);
    });
    std::ranges::for_each(arcs,
                          [&](const Graph::Arc& arc) { widest_first.add_arc(0, arc.target); });
    widest_first.close_node();
  }
  std::vector<State> roots;
  std::ranges::transform(automaton.starts, std::back_inserter(roots),
                         [&](State start) { return classes[start]; });
  if (automaton.tail != no_node) {
    roots.push_back(classes[automaton.tail]);
  }
  const std::vector<Node> order = depth_first_order(widest_first, roots);
  std::ranges::for_each(classes, [&](State& number) { number = order[number]; });
}

}  // namespace

SharedPrefixes share_prefixes(const RuleAutomaton& automaton, Budget& budget) {
  Allowance allowance(budget, "merging the rules");
  allowance.hold(2 * automaton.bytes());
  const Graph reversed = automaton.graph.reversed();
  SharedPrefixes result{
      RuleAutomaton{automaton.rule_count, automaton.alphabet, automaton.sets, {}, {}, {}, {}},
      classes_by_prefix(automaton, reversed, budget)};
  auto& [merged, images] = result;
  number_along_chains(automaton, reversed, images);
  merged.graph = reversed.quotient(images).reversed();
  merged.rules.assign(merged.size(), UINT32_MAX);
  merged.endings.resize(merged.size());
  for (State state = 0; state < automaton.size(); ++state) {
    merged.rules[images[state]] = std::min(merged.rules[images[state]], automaton.rules[state]);
    merged.endings[images[state]] = automaton.endings[state];
  }
  for (const State start : automaton.starts) {
    merged.starts.push_back(images[start]);
  }
  sort_unique(merged.starts);
  merged.tail = automaton.tail == no_node ? no_node : images[automaton.tail];
  return result;
}

RuleAutomaton select_rules(const RuleAutomaton& automaton, const std::vector<bool>& chosen,
                           Budget& budget) {
  RuleAutomatonBuilder builder(automaton.alphabet, budget);
  for (State state = 0; state < automaton.size(); ++state) {
    const Rule rule = automaton.rules[state];
    const bool kept = rule == 0 || chosen[rule];
    builder.add_state(rule, kept ? automaton.endings[state] : Ending::none);
    for (const Graph::Arc& arc : kept ? automaton.graph.arcs(state) : std::span<Graph::Arc>()) {
      builder.add_arc(state, builder.label(automaton.sets[arc.label]), arc.target);
    }
  }
  std::ranges::for_each(automaton.starts, [&](State start) { builder.add_start(start); });
  builder.set_tail(automaton.tail);
  return builder.finish(automaton.rule_count);
}

}  // namespace boustro
