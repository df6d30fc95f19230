#include "plan/filter/searches.hpp"

#include <algorithm>
#include <bit>
#include <map>

#include "algorithms/local_states.hpp"
#include "plan/alphabet.hpp"
#include "plan/sparse/pack.hpp"
#include "runtime/kernels/byte_set.hpp"

namespace boustro {
namespace {

using runtime::u32;
using runtime::u8;

constexpr u32 longest_run = 255;
constexpr std::size_t shortest_chain = 6;

// One byte, or two that differ in one bit, as the cases of a letter do. A line holds no line end.
struct PlainByte {
  u8 spelling = 0;
  u8 case_bit = 0;
  bool is_plain = false;
};

PlainByte as_plain(const ByteSet& bytes) {
  if (bytes.none() || bytes.count() > 2 || bytes['\n']) {
    return {};
  }
  std::vector<u8> members;
  for (std::size_t byte = 0; byte < bytes.size(); ++byte) {
    if (bytes[byte]) {
      members.push_back(static_cast<u8>(byte));
    }
  }
  const auto difference = static_cast<u8>(members.front() ^ members.back());
  return {members.back(), difference, std::popcount(difference) <= 1};
}

// What the two directions share.
struct Letters {
  ByteSets sets;
  std::vector<PlainByte> plain;  // by label
  std::vector<u8> spelling;
  std::vector<u8> case_bits;

  u32 label_of(const ByteSet& bytes) {
    const u32 label = sets.add(bytes);
    if (label == plain.size()) {
      plain.push_back(as_plain(bytes));
    }
    return label;
  }

  u32 start_of(const ByteSet& bytes) {
    return static_cast<u32>(label_of(bytes) * runtime::byte_set_size);
  }
};

class Shortcuts {
 public:
  Shortcuts(const Graph& graph, const std::vector<Ending>& endings, bool forward, Letters& letters)
      : graph_(graph),
        endings_(endings),
        forward_(forward),
        letters_(letters),
        shortcuts_(graph.size()) {
    // A state comes after the one that a shortcut leads it to.
    for (std::size_t done = 0; done < graph.size(); ++done) {
      add_state(static_cast<State>(forward ? graph.size() - 1 - done : done));
    }
    end_chain();
  }

  runtime::Direction pack(Plan& plan, const runtime::Nfa& nfa) const {
    return {nfa, plan.keep(shortcuts_), plan.keep(skips_)};
  }

  // Leaves out the arcs of plain text, which a search never looks at, and joins those that lead to
  // consecutive states of a chain.
  std::vector<runtime::Arc> backward_arcs(State state) const {
    std::vector<runtime::Arc> arcs;
    if (shortcuts_[state] % 256 != 0) {
      return arcs;
    }
    for (const Graph::Arc& arc : graph_.arcs(state)) {
      const runtime::Arc next = packed_arc(arc);
      // Arcs into a few chains may take turns.
      const auto recent =
          arcs.rbegin() + static_cast<std::ptrdiff_t>(std::min<std::size_t>(arcs.size(), 16));
      const auto after = std::find_if(arcs.rbegin(), recent, [&](const runtime::Arc& other) {
        return other.set == next.set && other.target == next.target + 1 &&
               shortcuts_[next.target] >= 256 &&
               shortcuts_[other.target] == shortcuts_[next.target];
      });
      if (after == recent) {
        arcs.push_back(next);
      } else {
        *after = {next.set, next.target, after->more + 1};
        std::rotate(arcs.rbegin(), after, after + 1);
      }
    }
    return arcs;
  }

 private:
  State next_of(State state) const { return forward_ ? state + 1 : state - 1; }

  void add_state(State state) {
    const auto arcs = graph_.arcs(state);
    const State next = next_of(state);
    const Ending ending = endings_[state];
    if (ending == Ending::none && arcs.size() == 1 && arcs[0].target == next &&
        letters_.plain[arcs[0].label].is_plain) {
      letters_.spelling[std::min(state, next)] = letters_.plain[arcs[0].label].spelling;
      letters_.case_bits[std::min(state, next)] = letters_.plain[arcs[0].label].case_bit;
      shortcuts_[state] = std::min(shortcuts_[next] % 256 + 1, longest_run);
    } else if (ending != Ending::none && ending != Ending::at_end) {
      return;
    } else if (const ByteSet stops = stops_on_way(state, state); !stops.all()) {
      shortcuts_[state] = add_skip({letters_.start_of(stops)});
    } else if (forward_ || ending == Ending::none) {
      extend_chain(state);
    }
  }

  // The bytes that do not lead to `target` alone.
  ByteSet stops_on_way(State state, State target) const {
    ByteSet leading;
    ByteSet others = ByteSet().set('\n');
    for (const Graph::Arc& arc : graph_.arcs(state)) {
      (arc.target == target ? leading : others) |= letters_.sets[arc.label];
    }
    return others | ~leading;
  }

  // The bytes on which a path in this state does not end at once.
  ByteSet bytes_read(State state) const {
    ByteSet bytes = endings_[state] == Ending::certain ? ~ByteSet() : ByteSet().set('\n');
    std::ranges::for_each(graph_.arcs(state),
                          [&](const Graph::Arc& arc) { bytes |= letters_.sets[arc.label]; });
    return bytes;
  }

  void extend_chain(State state) {
    const ByteSet stops = stops_on_way(state, next_of(state));
    if (!chain_.empty() && (chain_.back() != next_of(state) || stops != chain_stops_ ||
                            bytes_read(state) != bytes_read(chain_.back()))) {
      end_chain();
    }
    if (!stops.all()) {
      chain_.push_back(state);
      chain_stops_ = stops;
    }
  }

  void end_chain() {
    if (chain_.size() >= shortest_chain) {
      const State last = next_of(chain_.front());
      const u32 shortcut =
          add_skip({letters_.start_of(chain_stops_), last, letters_.start_of(bytes_read(last))});
      std::ranges::for_each(chain_, [&](State state) { shortcuts_[state] = shortcut; });
    }
    chain_.clear();
  }

  u32 add_skip(runtime::Skip skip) {
    if (skips_.size() + 1 >= UINT32_MAX / 256) {
      return 0;
    }
    skips_.push_back(skip);
    return static_cast<u32>(skips_.size() * 256);
  }

  const Graph& graph_;
  const std::vector<Ending>& endings_;
  bool forward_;
  Letters& letters_;
  std::vector<u32> shortcuts_;
  std::vector<runtime::Skip> skips_;
  std::vector<State> chain_;  // from its end
  ByteSet chain_stops_;
};

// The local states within two steps of a start, with the bytes after which each is live.
std::map<State, ByteSet> local_states_near_start(const RuleAutomaton& automaton,
                                                 const Graph& reversed) {
  std::map<State, State> numbers;
  std::ranges::for_each(automaton.starts,
                        [&](State start) { numbers.emplace(start, numbers.size()); });
  for (int step = 0; step < 2; ++step) {
    for (const auto& entry : std::map(numbers)) {
      std::ranges::for_each(automaton.graph.arcs(entry.first), [&](const Graph::Arc& arc) {
        numbers.emplace(arc.target, numbers.size());
      });
    }
  }
  std::vector<Arrivals> arrivals(numbers.size());
  for (const auto& [state, number] : numbers) {
    arrivals[number].is_start = number < automaton.starts.size();
    for (const Graph::Arc& arc : reversed.arcs(state)) {
      const auto from = numbers.find(arc.target);
      arrivals[number].arcs.push_back(
          {from == numbers.end() ? no_node : from->second, automaton.sets[arc.label]});
    }
  }
  const std::vector<bool> is_local =
      local_states(arrivals, as_byte_set(automaton.alphabet.letters()));
  std::map<State, ByteSet> result;
  for (const auto& [state, number] : numbers) {
    if (is_local[number]) {
      result[state] = arrivals[number].bytes();
    }
  }
  return result;
}

// A search back from a local state ends after one byte, in a new last state.
Graph backward_graph(const RuleAutomaton& automaton, Letters& letters) {
  const Graph reversed = automaton.graph.reversed();
  const std::map<State, ByteSet> local = local_states_near_start(automaton, reversed);
  Graph graph;
  for (State state = 0; state < automaton.size(); ++state) {
    if (const auto found = local.find(state); found != local.end()) {
      graph.add_arc(letters.label_of(found->second), static_cast<State>(automaton.size()));
    } else {
      std::ranges::for_each(reversed.arcs(state),
                            [&](const Graph::Arc& arc) { graph.add_arc(arc.label, arc.target); });
    }
    graph.close_node();
  }
  graph.close_node();
  return graph;
}

runtime::Direction backward_search(Plan& plan, const RuleAutomaton& automaton, Letters& letters) {
  std::vector<Ending> endings(automaton.size());
  for (const State start : automaton.starts) {
    endings[start] = automaton.loops_on_all(start) ? Ending::certain : Ending::at_end;
  }
  endings.push_back(Ending::certain);
  const Graph reversed = in_order_of_search(backward_graph(automaton, letters), endings);
  const Shortcuts shortcuts(reversed, endings, false, letters);
  return shortcuts.pack(
      plan, pack_nfa(plan, endings, [&](State state) { return shortcuts.backward_arcs(state); }));
}

}  // namespace

void pack_searches(Plan& plan, runtime::Filter& filter, const RuleAutomaton& automaton) {
  // A search compares eight bytes at once.
  const std::vector<u8> blank(automaton.size() + 8);
  Letters letters{automaton.sets, {}, blank, blank};
  std::ranges::transform(automaton.sets.all(), std::back_inserter(letters.plain), as_plain);
  const bool has_arcs = uses(plan, Part::sparse);
  filter.forward = Shortcuts(automaton.graph, automaton.endings, true, letters)
                       .pack(plan, has_arcs ? plan.sparse->nfa : pack_nfa(plan, automaton));
  filter.backward = backward_search(plan, automaton, letters);
  filter.forward.nfa.sets = filter.backward.nfa.sets = pack_byte_sets(plan, letters.sets.all());
  filter.spelling = plan.keep(letters.spelling);
  filter.case_bits = plan.keep(letters.case_bits);
}

Graph in_order_of_search(const Graph& graph, const std::vector<Ending>& endings) {
  const std::vector<u32> distances =
      graph.distances_to([&](State state) { return endings[state] != Ending::none; });
  Graph ordered;
  std::vector<Graph::Arc> arcs;
  for (State state = 0; state < graph.size(); ++state) {
    arcs.assign(graph.arcs(state).begin(), graph.arcs(state).end());
    std::ranges::sort(arcs, std::greater(),
                      [&](const Graph::Arc& arc) { return std::pair(distances[arc.target], arc); });
    std::ranges::for_each(arcs,
                          [&](const Graph::Arc& arc) { ordered.add_arc(arc.label, arc.target); });
    ordered.close_node();
  }
  return ordered;
}

}  // namespace boustro
