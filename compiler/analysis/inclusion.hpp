// Searches for a shortest word that one automaton accepts and another does not.
//
// A node of the search pairs one state of the first with the set of all states that the second can
// be in. A pair is dropped if one that is no further from the start has the same state and a
// smaller set, as any word that refutes the one refutes the other. The sets that remain are an
// antichain (De Wulf, Doyen, Henzinger and Raskin, 2006). With a simulation, "smaller" may use
// weaker states too, and a pair whose set simulates its state is dropped at once (Abdulla, Chen,
// Holík, Mayr and Vojnar, 2010). A two-way automaton that has no small one-way form takes part by
// its L-tables.
//
// The order is that of A*: a pair counts the letters so far, and those that its state still needs
// to accept. So a long word is found without trying all the short ones, and is still a shortest.
#pragma once

#include <memory>
#include <queue>
#include <unordered_map>

#include "algorithms/lazy_dfa.hpp"
#include "analysis/simulation.hpp"

namespace boustro {

class InclusionSearch {
 public:
  // The two automata must have the same classes of letters.
  InclusionSearch(const SymbolAutomaton& smaller, const SymbolAutomaton& larger, Budget& budget);

  // Whether no word is left to try.
  bool is_done() const { return queue_.empty(); }
  // No shorter word refutes the inclusion.
  std::size_t length() const { return queue_.top().least_length; }
  std::size_t pair_count() const { return pairs_.size(); }
  // Takes the next pair. Gives the classes of its word if that refutes the inclusion.
  std::optional<std::vector<Symbol>> step();

 private:
  struct Pair {
    State state;
    State set;
    std::uint32_t parent;
    Symbol letter;
    std::uint32_t length;
    bool is_dropped = false;
  };

  // Small sets go first among equals, as they make the most others needless.
  struct Waiting {
    std::size_t least_length;
    std::size_t set_size;
    std::size_t letters_left;
    std::uint32_t pair;
    auto operator<=>(const Waiting&) const = default;
  };

  void find_simulation(Budget& budget);
  void make_one_way(Budget& budget);
  std::vector<runtime::u64> simulated_by(std::span<const State> set) const;
  void keep_strongest(LazyDfa::Entries& set) const;
  const runtime::u64* cover(State set);
  bool subsumes(const Pair& pair, const Pair& other);
  bool joins_antichain(const Pair& pair);
  void add(const Pair& pair);
  std::vector<Symbol> word_of(Pair pair) const;
  Node node_of(State smaller_state) const {
    return smaller_state + static_cast<Node>(larger_.size());
  }

  SymbolAutomaton smaller_;
  SymbolAutomaton larger_;
  std::optional<Simulation> simulation_;  // over the states of both, those of `larger_` first
  std::unique_ptr<LazyDfa> tables_;       // of `smaller_`, if it is two-way
  std::vector<std::uint32_t> distances_;  // if it is not: from each state to a final one
  std::unique_ptr<LazyDfa> sets_;         // of `larger_`
  std::vector<runtime::u64> covers_;      // by set: the nodes that its members simulate
  std::vector<Pair> pairs_;
  std::priority_queue<Waiting, std::vector<Waiting>, std::greater<>> queue_;
  std::unordered_map<std::uint64_t, std::uint32_t> least_lengths_;  // by state and set
  std::vector<std::vector<std::uint32_t>> antichains_;              // by state
  Allowance allowance_;
};

}  // namespace boustro
