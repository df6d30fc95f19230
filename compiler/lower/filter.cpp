#include "lower/filter.hpp"

#include <algorithm>
#include <bit>
#include <numeric>

#include "lower/pack_sparse.hpp"
#include "runtime/kernels/byte_set.hpp"
#include "support/sort_unique.hpp"

namespace boustro {
namespace {

using runtime::u32;
using runtime::u64;
using runtime::u8;

constexpr double walk_cost = 40;
constexpr u32 longest_run = 255;

// One byte, or two that differ in one bit, as the cases of a letter do. A line holds no line end.
struct PlainByte {
  u8 spelling = 0;
  u8 case_bit = 0;
  bool is_plain = false;
};

PlainByte as_plain(const ByteSet& bytes) {
  std::vector<u8> members;
  for (std::size_t byte = 0; byte < bytes.size() && bytes.count() <= 2; ++byte) {
    if (bytes[byte]) {
      members.push_back(static_cast<u8>(byte));
    }
  }
  if (members.empty() || bytes['\n']) {
    return {};
  }
  const auto difference = static_cast<u8>(members.front() ^ members.back());
  return {members.back(), difference, std::popcount(difference) <= 1};
}

class WalkPacker {
 public:
  WalkPacker(Plan& plan, const RuleAutomaton& automaton)
      : plan_(plan), automaton_(automaton), sets_(automaton.sets) {
    std::ranges::transform(sets_.all(), std::back_inserter(plain_), as_plain);
    // A walk compares eight bytes at once.
    spelling_.resize(automaton.size() + 8);
    case_bits_.resize(spelling_.size());
  }

  void pack(runtime::Filter& filter) {
    filter.forward = {plan_.tables.sparse.nfa,
                      plan_.keep(shortcuts(automaton_.graph, automaton_.endings, true))};
    if (plan_.tables.engine != runtime::Engine::sparse) {
      filter.forward.nfa = pack_nfa(plan_, automaton_.graph, automaton_.endings);
    }
    filter.forward.nfa.tail = automaton_.tail;
    filter.backward = backward_walk();
    filter.forward.nfa.sets = filter.backward.nfa.sets = pack_byte_sets(plan_, sets_);
    filter.spelling = plan_.keep(spelling_);
    filter.case_bits = plan_.keep(case_bits_);
  }

 private:
  runtime::Walk backward_walk() {
    std::vector<Ending> endings(automaton_.size());
    for (const State start : automaton_.starts) {
      endings[start] = automaton_.loops_on_all(start) ? Ending::certain : Ending::at_end;
    }
    const Graph reversed = in_order_of_walk(automaton_.graph.reversed(), endings);
    const std::vector<u32> all = shortcuts(reversed, endings, false);
    // A walk never looks at the arc of a state that spells plain text.
    Graph needed;
    for (State state = 0; state < reversed.size(); ++state) {
      for (const Graph::Arc& arc :
           reversed.arcs(state).first(all[state] % 256 == 0 ? reversed.arcs(state).size() : 0)) {
        needed.add_arc(arc.label, arc.target);
      }
      needed.close_node();
    }
    return {pack_nfa(plan_, needed, endings), plan_.keep(all)};
  }

  std::vector<u32> shortcuts(const Graph& graph, const std::vector<Ending>& endings, bool forward) {
    std::vector<u32> result(graph.size());
    for (std::size_t done = 0; done < graph.size(); ++done) {
      const auto state = static_cast<State>(forward ? graph.size() - 1 - done : done);
      const State next = forward ? state + 1 : state - 1;
      const auto arcs = graph.arcs(state);
      if (endings[state] == Ending::none && arcs.size() == 1 && arcs[0].target == next &&
          plain_[arcs[0].label].is_plain) {
        spelling_[std::min(state, next)] = plain_[arcs[0].label].spelling;
        case_bits_[std::min(state, next)] = plain_[arcs[0].label].case_bit;
        result[state] = std::min(result[next] % 256 + 1, longest_run);
      } else if (endings[state] == Ending::none || endings[state] == Ending::at_end) {
        result[state] = loop_shortcut(state, arcs);
      }
    }
    return result;
  }

  u32 loop_shortcut(State state, std::span<const Graph::Arc> arcs) {
    ByteSet loops;
    ByteSet stops = ByteSet().set('\n');
    for (const Graph::Arc& arc : arcs) {
      (arc.target == state ? loops : stops) |= sets_[arc.label];
    }
    constexpr std::size_t most_sets = (1U << 24) / runtime::byte_set_size - 1;
    if (loops.none() || sets_.all().size() >= most_sets) {
      return 0;
    }
    return static_cast<u32>((sets_.add(stops | ~loops) * runtime::byte_set_size + 1) * 256);
  }

  Plan& plan_;
  const RuleAutomaton& automaton_;
  ByteSets sets_;
  std::vector<PlainByte> plain_;  // by label
  std::vector<u8> spelling_;
  std::vector<u8> case_bits_;
};

runtime::Anchor anchor_of(const Factors& factors, const Factor& factor) {
  runtime::Anchor anchor{0, 0, factor.end};
  for (std::size_t at = 0; at < factor.length; ++at) {
    anchor.bytes = anchor.bytes >> 8 | u64{factors.at(factor, at).value} << 56;
    anchor.mask = anchor.mask >> 8 | u64{factors.at(factor, at).mask} << 56;
  }
  return anchor;
}

void pack_scanners(Plan& plan, const FilterDesign& design) {
  std::vector<runtime::Scanner> scanners;
  std::vector<u8> tables;
  std::vector<u32> first_entry = {0};
  std::vector<u32> entries;
  for (const ScannerTables& one : design.scanners) {
    runtime::Scanner& scanner = scanners.emplace_back(one.scanner);
    scanner.table = static_cast<u32>(tables.size());
    scanner.first_bucket = static_cast<u32>(first_entry.size() - 1);
    tables.insert(tables.end(), one.table.begin(), one.table.end());
    first_entry.resize(first_entry.size() + one.buckets);
    for (const ScannerTables::Entry& entry : one.entries) {
      ++first_entry[scanner.first_bucket + entry.bucket + 1];
      entries.push_back(entry.factor * 32 + entry.distance);
    }
  }
  std::partial_sum(first_entry.begin(), first_entry.end(), first_entry.begin());
  runtime::Filter& filter = plan.tables.filter;
  filter.scanners = plan.keep(scanners);
  filter.scan_tables = plan.keep(tables);
  filter.first_entry = plan.keep(first_entry);
  filter.entries = plan.keep(entries);
}

}  // namespace

bool FilterDesign::leaves_rules() const {
  return std::ranges::count(factors.is_left, true) > 0;
}

std::optional<FilterDesign> design_filter(const RuleAutomaton& rules, const SharedPrefixes& shared,
                                          Budget& budget) try {
  FilterDesign design{find_factors(rules, budget), {}};
  std::vector<Factor>& factors = design.factors.all;
  for (Factor& factor : factors) {
    factor.end = shared.images[factor.end];
  }
  sort_unique(factors);
  design.scanners = choose_scanners(design.factors, budget);
  design.cost = walk_cost * design.factors.likelihood;
  for (const ScannerTables& scanner : design.scanners) {
    design.cost += scanner.cost;
  }
  return design.scanners.empty() ? std::nullopt : std::optional(std::move(design));
} catch (const LimitError&) {
  // The engines work without one.
  return std::nullopt;
}

void pack_filter(Plan& plan, const FilterDesign& design, const RuleAutomaton& shared) {
  runtime::Filter& filter = plan.tables.filter;
  pack_scanners(plan, design);
  std::vector<runtime::Anchor> anchors;
  anchors.reserve(design.factors.all.size());
  for (const Factor& factor : design.factors.all) {
    anchors.push_back(anchor_of(design.factors, factor));
  }
  filter.anchors = plan.keep(anchors);
  filter.lead = static_cast<u32>(design.factors.lead);
  WalkPacker(plan, shared).pack(filter);
}

Graph in_order_of_walk(const Graph& graph, const std::vector<Ending>& endings) {
  const Graph reversed = graph.reversed();
  std::vector<u32> distances(graph.size(), no_node);
  std::vector<State> queue;
  for (State state = 0; state < graph.size(); ++state) {
    if (endings[state] != Ending::none) {
      distances[state] = 0;
      queue.push_back(state);
    }
  }
  for (std::size_t done = 0; done < queue.size(); ++done) {
    for (const Graph::Arc& arc : reversed.arcs(queue[done])) {
      if (distances[arc.target] == no_node) {
        distances[arc.target] = distances[queue[done]] + 1;
        queue.push_back(arc.target);
      }
    }
  }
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
