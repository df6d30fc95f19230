#include "analysis/inclusion.hpp"

#include <algorithm>

#include "algorithms/one_way_form.hpp"

namespace boustro {
namespace {

using runtime::has_bit;
using runtime::u64;

}  // namespace

InclusionSearch::InclusionSearch(const SymbolAutomaton& smaller, const SymbolAutomaton& larger,
                                 Budget& budget)
    : smaller_(reduce(smaller, budget)),
      larger_(reduce(larger, budget)),
      allowance_(budget, "comparing the automata") {
  find_simulation(budget);
  const std::vector<u64> covered = simulated_by(larger_.starts);
  if (std::ranges::all_of(smaller_.starts, [&](State start) {
        return simulation_ && has_bit(covered.data(), node_of(start));
      })) {
    return;
  }
  make_one_way(budget);
  sets_ =
      std::make_unique<LazyDfa>(larger_, [this](LazyDfa::Entries& set) { keep_strongest(set); });
  if (smaller_.is_one_way()) {
    distances_ = smaller_.right.distances_to([&](State state) { return smaller_.is_final[state]; });
  } else {
    tables_ = std::make_unique<LazyDfa>(smaller_);
  }
  for (const State start : tables_ ? std::vector{tables_->start()} : smaller_.starts) {
    add({start, sets_->start(), 0, 0, 0});
  }
}

void InclusionSearch::find_simulation(Budget& budget) {
  Graph both = state_graph(larger_);
  const Graph second = state_graph(smaller_);
  for (State state = 0; state < second.size(); ++state) {
    for (const Graph::Arc& arc : second.arcs(state)) {
      both.add_arc(arc.label, node_of(arc.target));
    }
    both.close_node();
  }
  std::vector<bool> is_final = larger_.is_final;
  is_final.insert(is_final.end(), smaller_.is_final.begin(), smaller_.is_final.end());
  simulation_ = Simulation::of(both, is_final, budget);
}

// The search can use a simulation only between one-way automata.
void InclusionSearch::make_one_way(Budget& budget) {
  if (smaller_.is_one_way() && larger_.is_one_way()) {
    return;
  }
  smaller_ = quick_one_way_form(smaller_, budget).value_or(smaller_);
  larger_ = quick_one_way_form(larger_, budget).value_or(larger_);
  simulation_.reset();
  if (smaller_.is_one_way() && larger_.is_one_way()) {
    find_simulation(budget);
  }
}

std::vector<u64> InclusionSearch::simulated_by(std::span<const State> set) const {
  if (!simulation_) {
    return {};
  }
  std::vector<u64> covered(simulation_->words());
  for (const State state : set) {
    simulation_->add_simulated(state, covered);
  }
  return covered;
}

// One pass drops the states that an earlier one simulates, and one in reverse those of a later one.
void InclusionSearch::keep_strongest(LazyDfa::Entries& set) const {
  if (!simulation_) {
    return;
  }
  for (int pass = 0; pass < 2; ++pass) {
    std::vector<u64> covered(simulation_->words());
    LazyDfa::Entries kept;
    for (const State state : set) {
      if (!has_bit(covered.data(), state)) {
        simulation_->add_simulated(state, covered);
        kept.push_back(state);
      }
    }
    set.assign(kept.rbegin(), kept.rend());
  }
}

// The states that some member of the set simulates, as bits. Null without a simulation.
const u64* InclusionSearch::cover(State set) {
  if (!simulation_) {
    return nullptr;
  }
  const std::size_t words = simulation_->words();
  while (covers_.size() <= set * words) {
    const std::vector<u64> next =
        simulated_by(sets_->entries(static_cast<State>(covers_.size() / words)));
    covers_.insert(covers_.end(), next.begin(), next.end());
  }
  return &covers_[set * words];
}

// Whether every refutation through `other` has one through `pair` that is no longer.
bool InclusionSearch::subsumes(const Pair& pair, const Pair& other) {
  if (pair.length > other.length) {
    return false;
  }
  const std::span<const State> members = sets_->entries(pair.set);
  if (const u64* const covered = cover(other.set)) {
    return std::ranges::all_of(members, [&](State state) { return has_bit(covered, state); });
  }
  return std::ranges::includes(sets_->entries(other.set), members);
}

bool InclusionSearch::joins_antichain(const Pair& pair) {
  // Where no set is smaller than another, a full antichain would make the search quadratic.
  constexpr std::size_t most_kept = 128;
  antichains_.resize(std::max<std::size_t>(antichains_.size(), pair.state + 1));
  std::vector<std::uint32_t>& antichain = antichains_[pair.state];
  if (std::ranges::any_of(antichain,
                          [&](std::uint32_t old) { return subsumes(pairs_[old], pair); })) {
    return false;
  }
  std::erase_if(antichain, [&](std::uint32_t old) {
    pairs_[old].is_dropped = subsumes(pair, pairs_[old]);
    return pairs_[old].is_dropped;
  });
  if (antichain.size() < most_kept) {
    antichain.push_back(static_cast<std::uint32_t>(pairs_.size()));
  }
  return true;
}

void InclusionSearch::add(const Pair& pair) {
  if (const u64* const covered = cover(pair.set);
      covered != nullptr && has_bit(covered, node_of(pair.state))) {
    return;
  }
  std::uint32_t& least =
      least_lengths_.try_emplace(std::uint64_t{pair.state} << 32 | pair.set, UINT32_MAX)
          .first->second;
  if (pair.length >= least) {
    return;
  }
  least = pair.length;
  if (joins_antichain(pair)) {
    const std::size_t left = tables_ ? 0 : distances_[pair.state];
    queue_.push({pair.length + left, sets_->entries(pair.set).size(), left,
                 static_cast<std::uint32_t>(pairs_.size())});
    pairs_.push_back(pair);
  }
}

std::vector<Symbol> InclusionSearch::word_of(Pair pair) const {
  std::vector<Symbol> word(pair.length);
  for (; pair.length > 0; pair = pairs_[pair.parent]) {
    word[pair.length - 1] = pair.letter;
  }
  return word;
}

std::optional<std::vector<Symbol>> InclusionSearch::step() {
  constexpr std::size_t bytes_per_pair = 48 + 2 * sizeof(Waiting);
  allowance_.hold(smaller_.bytes() + larger_.bytes() + (simulation_ ? simulation_->bytes() : 0) +
                  (tables_ ? tables_->bytes() : 0) + sets_->bytes() + footprint(covers_) +
                  footprint(pairs_) + least_lengths_.size() * bytes_per_pair +
                  2 * footprint(antichains_));
  const std::uint32_t number = queue_.top().pair;
  const Pair pair = pairs_[number];
  queue_.pop();
  if (pair.is_dropped) {
    return std::nullopt;
  }
  const bool is_accepted = tables_ ? tables_->accepts(pair.state) : smaller_.is_final[pair.state];
  if (is_accepted && !sets_->accepts(pair.set)) {
    return word_of(pair);
  }
  for (const Graph::Arc& arc :
       tables_ ? tables_->arcs(pair.state) : smaller_.right.arcs(pair.state)) {
    if (arc.label < smaller_.classes) {
      add({arc.target, sets_->next(pair.set, arc.label), number, arc.label, pair.length + 1});
    }
  }
  return std::nullopt;
}

}  // namespace boustro
