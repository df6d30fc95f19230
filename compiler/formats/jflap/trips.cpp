// A Turing machine may wander over the blanks beyond an endmarker, where an automaton cannot. A
// *trip* is such a walk, from a cell outward and back to it.
//
// A move outward and the move back match like parentheses, so this is reachability in a pushdown
// system: a search from each state that an outward move enters, which finds further trips.
#include <set>

#include "formats/jflap/drawing.hpp"
#include "runtime/base/bitset.hpp"
#include "support/graph.hpp"

namespace boustro::jflap {
namespace {

using States = std::vector<runtime::u64>;
using Relation = std::vector<States>;

// Adds `more` to `states`, and returns whether that changed them.
bool add_all(States& states, const States& more) {
  runtime::u64 added = 0;
  for (std::size_t word = 0; word < states.size(); ++word) {
    added |= more[word] & ~states[word];
    states[word] |= more[word];
  }
  return added != 0;
}

class Trips {
 public:
  Trips(std::size_t states, const std::vector<Transition>& on_blank, Move outward)
      : steps_(states, States(runtime::words_for(states))),
        inward_(steps_),
        reached_(steps_),
        followed_(steps_),
        exits_(steps_),
        callers_(states) {
    for (const Transition& move : on_blank) {
      if (move.move == outward) {
        callers_[move.to].insert(move.from);
        runtime::set_bit(reached_[move.to].data(), move.to);
        todo_.insert(move.to);
      } else {
        runtime::set_bit((move.move == Move::stay ? steps_ : inward_)[move.from].data(), move.to);
      }
    }
  }

  // The pairs of states that a stay move or one trip connects.
  Relation steps() && {
    while (!todo_.empty()) {
      const State entry = todo_.extract(todo_.begin()).value();
      search_from(entry);
      for (const State caller : callers_[entry]) {
        add_trips(caller, exits_[entry]);
      }
    }
    return std::move(steps_);
  }

 private:
  void search_from(State entry) {
    States& reached = reached_[entry];
    States& followed = followed_[entry];
    for (std::size_t word = 0; word < reached.size();) {
      const runtime::u64 pending = reached[word] & ~followed[word];
      followed[word] |= pending;
      runtime::for_each_bit(&pending, 1, [&](std::size_t bit) {
        add_all(reached, steps_[64 * word + bit]);
        add_all(exits_[entry], inward_[64 * word + bit]);
      });
      word = pending != 0 ? 0 : word + 1;
    }
  }

  // Searches that have passed `from` go on from the ends of its new trips.
  void add_trips(State from, const States& ends) {
    if (!add_all(steps_[from], ends)) {
      return;
    }
    for (State entry = 0; entry < steps_.size(); ++entry) {
      if (runtime::has_bit(followed_[entry].data(), from) && add_all(reached_[entry], ends)) {
        todo_.insert(entry);
      }
    }
  }

  Relation steps_;
  Relation inward_;
  // The rest is by the state in which the head enters a blank from the word's side.
  Relation reached_;  // on that blank
  Relation followed_;
  Relation exits_;
  std::vector<std::set<State>> callers_;
  std::set<State> todo_;
};

// The states that can come to a final state, on their blank or further out.
std::vector<bool> accepting_states(Relation steps, const std::vector<Transition>& on_blank,
                                   Move outward, const std::vector<State>& finals) {
  for (const Transition& move : on_blank) {
    if (move.move == outward) {
      runtime::set_bit(steps[move.from].data(), move.to);
    }
  }
  Graph graph;
  for (const States& targets : steps) {
    runtime::for_each_bit(targets.data(), targets.size(),
                          [&](std::size_t to) { graph.add_arc(0, static_cast<Node>(to)); });
    graph.close_node();
  }
  return graph.reversed().reachable_from(finals);
}

}  // namespace

void add_endmarker_moves(model::Automaton& automaton, const std::vector<Transition>& on_blank,
                         Move outward, Allowance& allowance) {
  const std::uint32_t endmarker =
      automaton.labels.add(LetterSet(outward == Move::left ? left_endmarker : right_endmarker));
  const auto add_stay = [&](State from, std::size_t to) {
    if (from != to) {
      automaton.transitions.push_back({from, endmarker, static_cast<State>(to), Move::stay});
    }
  };
  const Relation steps = Trips(automaton.states.size(), on_blank, outward).steps();
  for (State from = 0; from < steps.size(); ++from) {
    runtime::for_each_bit(steps[from].data(), steps[from].size(),
                          [&](std::size_t to) { add_stay(from, to); });
    allowance.hold(automaton.bytes());
  }
  const std::vector<bool> accepts = accepting_states(steps, on_blank, outward, automaton.finals);
  for (State from = 0; from < steps.size(); ++from) {
    if (accepts[from]) {
      add_stay(from, automaton.finals[0]);
    }
  }
  for (const Transition& move : on_blank) {
    if (move.move != outward && move.move != Move::stay) {
      automaton.transitions.push_back({move.from, endmarker, move.to, move.move});
    }
  }
}

}  // namespace boustro::jflap
