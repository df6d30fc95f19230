// The states are found from right to left. Those that accept are the sets of trips that lead to a
// final state on the right endmarker. Before a set stand the sets that make its trips possible over
// one more letter. A shortest path visits no cell twice in one state, so no two trips of a set
// begin or end in the same state.
#include "algorithms/crossings.hpp"

#include <algorithm>

#include "support/interner.hpp"

namespace boustro {
namespace {

// The state that goes left in the high half, and the one that comes back in the low half.
using Trip = std::uint64_t;

constexpr State from_start = UINT32_MAX;
constexpr State any_final = UINT32_MAX;

Trip trip(State leaving, State returning) {
  return Trip{leaving} << 32 | returning;
}

State leaving(Trip trip) {
  return static_cast<State>(trip >> 32);
}

State returning(Trip trip) {
  return static_cast<State>(trip);
}

class CrossingSearch {
 public:
  CrossingSearch(const SymbolAutomaton& source, Crossings kind, std::size_t most_work,
                 Budget& budget)
      : source_(source),
        kind_(kind),
        work_left_(static_cast<std::ptrdiff_t>(most_work)),
        builder_(source.classes, budget),
        allowance_(budget, "guessing crossing sequences"),
        has_left_(source.size()),
        has_returned_(source.size()) {
    find_returns();
  }

  std::optional<SymbolAutomaton> run() {
    explain({trip(from_start, any_final)}, source_.right_end(), no_node);
    for (std::size_t set = 0; set < sets_.size() && work_left_ >= 0; ++set) {
      const std::vector<Trip> trips = sets_.copy(set);
      const State state = states_[set];
      if (std::ranges::all_of(trips, [&](Trip one) { return holds_on_left_end(one); })) {
        builder_.add_start(state);
      }
      for (Symbol letter = 0; letter < source_.classes; ++letter) {
        explain(trips, letter, state);
      }
      allowance_.hold(sets_.bytes() + frontiers_.bytes());
    }
    return work_left_ >= 0 ? std::optional(builder_.finish()) : std::nullopt;
  }

 private:
  // Bounds the recursion. Longer sequences come in numbers that no budget holds.
  static constexpr std::size_t most_trips = 64;

  // The states in which the head can enter a cell from the left.
  void find_returns() {
    std::vector<bool> is_entered(source_.size());
    std::ranges::for_each(source_.starts, [&](State start) { is_entered[start] = true; });
    for (State state = 0; state < source_.size(); ++state) {
      for (const Graph::Arc& arc : source_.right.arcs(state)) {
        is_entered[arc.target] = true;
      }
    }
    for (State state = 0; state < source_.size(); ++state) {
      if (is_entered[state]) {
        returns_.push_back(state);
      }
    }
  }

  bool moves_right(State from, Symbol symbol, State to) const {
    return std::ranges::binary_search(source_.right.arcs(from), Graph::Arc{symbol, to});
  }

  bool holds_on_left_end(Trip one) const {
    return leaving(one) == from_start
               ? std::ranges::binary_search(source_.starts, returning(one))
               : moves_right(leaving(one), source_.left_end(), returning(one));
  }

  // Adds every set of trips that makes `goals` possible over the symbol.
  void explain(const std::vector<Trip>& goals, Symbol symbol, State successor) {
    goals_ = goals;
    symbol_ = symbol;
    successor_ = successor;
    begin_goal(0);
  }

  void begin_goal(std::size_t goal) {
    if (goal == goals_.size()) {
      add_chosen();
    } else if (leaving(goals_[goal]) == from_start) {
      choose_trip(goal, from_start);
    } else {
      continue_goal(goal, leaving(goals_[goal]));
    }
  }

  // The head stands on the symbol in this state.
  void continue_goal(std::size_t goal, State state) {
    --work_left_;
    const State end = returning(goals_[goal]);
    if (end == any_final ? source_.is_final[state] : moves_right(state, symbol_, end)) {
      return begin_goal(goal + 1);
    }
    for (const Graph::Arc& arc : arcs_on(source_.left, state, symbol_)) {
      if (!has_left_[arc.target]) {
        has_left_[arc.target] = true;
        choose_trip(goal, arc.target);
        has_left_[arc.target] = false;
      }
    }
  }

  void choose_trip(std::size_t goal, State from) {
    work_left_ = chosen_.size() < most_trips ? work_left_ : -1;
    for (std::size_t at = 0; at < returns_.size() && --work_left_ >= 0; ++at) {
      if (const State back = returns_[at]; !has_returned_[back]) {
        has_returned_[back] = true;
        chosen_.push_back(trip(from, back));
        continue_goal(goal, back);
        chosen_.pop_back();
        has_returned_[back] = false;
      }
    }
  }

  void add_chosen() {
    constexpr std::ptrdiff_t work_to_store = 16;
    work_left_ -= work_to_store + static_cast<std::ptrdiff_t>(chosen_.size());
    std::vector<Trip> trips = chosen_;
    std::ranges::sort(trips);
    const auto [set, is_new] = sets_.intern(trips);
    if (is_new) {
      states_.push_back(state_of(trips));
    }
    if (successor_ != no_node) {
      builder_.add_move(states_[set], symbol_, successor_);
    }
  }

  // The sets that accept are found first, so a frontier accepts if its first set does.
  State state_of(const std::vector<Trip>& new_set) {
    if (kind_ == Crossings::frontiers) {
      std::vector<State> ends;
      std::ranges::transform(new_set, std::back_inserter(ends), returning);
      std::ranges::sort(ends);
      std::ranges::transform(new_set, std::back_inserter(ends), leaving);
      if (const auto [known, is_new] = frontiers_.intern(ends); !is_new) {
        return known;
      }
    }
    return builder_.add_state(successor_ == no_node);
  }

  const SymbolAutomaton& source_;
  Crossings kind_;
  std::ptrdiff_t work_left_;
  SymbolAutomatonBuilder builder_;
  Allowance allowance_;
  Interner<Trip> sets_;
  Interner<State> frontiers_;
  std::vector<State> states_;  // by set
  std::vector<State> returns_;

  // The step that is being explained, and the trips that are chosen for it so far.
  std::vector<Trip> goals_;
  Symbol symbol_ = 0;
  State successor_ = no_node;  // no_node on the right endmarker
  std::vector<Trip> chosen_;
  std::vector<bool> has_left_;
  std::vector<bool> has_returned_;
};

}  // namespace

std::optional<SymbolAutomaton> one_way_by_crossings(const SymbolAutomaton& two_way, Crossings kind,
                                                    std::size_t most_work, Budget& budget) {
  // No step stores more than this, with the copies that reducing makes.
  constexpr std::size_t bytes_per_step = 48;
  most_work = std::min(most_work, budget.left() / bytes_per_step);
  const std::optional<SymbolAutomaton> found =
      CrossingSearch(two_way, kind, most_work, budget).run();
  return found ? std::optional(reduce(*found, budget)) : std::nullopt;
}

}  // namespace boustro
