#include "algorithms/operations.hpp"

#include <algorithm>

#include "support/interner.hpp"

namespace boustro {
namespace {

void add_starts(SymbolAutomatonBuilder& builder, const SymbolAutomaton& part, State offset) {
  std::ranges::for_each(part.starts, [&](State start) { builder.add_start(offset + start); });
}

// A state that passes over all letters in one direction.
State add_runner(SymbolAutomatonBuilder& builder, std::size_t classes, Move move, bool is_final) {
  const State runner = builder.add_state(is_final);
  for (Symbol letter = 0; letter < classes; ++letter) {
    builder.add_move(runner, letter, runner, move);
  }
  return runner;
}

// A state with the moves of all the starts of a one-way part.
State add_entry(SymbolAutomatonBuilder& builder, const SymbolAutomaton& part, State offset,
                bool is_final) {
  const State entry = builder.add_state(is_final);
  for (const State start : part.starts) {
    for (const Graph::Arc& arc : part.right.arcs(start)) {
      builder.add_move(entry, arc.label, offset + arc.target);
    }
  }
  return entry;
}

bool has_final_start(const SymbolAutomaton& one_way) {
  return std::ranges::any_of(one_way.starts, [&](State start) { return one_way.is_final[start]; });
}

SymbolAutomaton with_arcs_reversed(const SymbolAutomaton& one_way, Budget& budget) {
  SymbolAutomatonBuilder builder(one_way.classes, budget);
  for (State state = 0; state < one_way.size(); ++state) {
    builder.add_state(std::ranges::binary_search(one_way.starts, state));
  }
  std::ranges::for_each(one_way.finals(), [&](State state) { builder.add_start(state); });
  one_way.for_each_move([&](State from, Symbol symbol, State to, Move /*move*/) {
    if (symbol < one_way.classes) {
      builder.add_move(to, symbol, from);
    }
  });
  return builder.finish();
}

}  // namespace

SymbolAutomaton disjoint_union(const SymbolAutomaton& first, const SymbolAutomaton& second,
                               Budget& budget) {
  SymbolAutomatonBuilder builder(first.classes, budget);
  add_starts(builder, first, builder.add_all(first));
  add_starts(builder, second, builder.add_all(second));
  return builder.finish();
}

SymbolAutomaton two_sweeps(const SymbolAutomaton& first, const SymbolAutomaton& second,
                           Budget& budget) {
  SymbolAutomatonBuilder builder(first.classes, budget);
  add_starts(builder, first, builder.add_all(first, false));
  const State rewind = add_runner(builder, first.classes, Move::left, false);
  const State offset = builder.add_all(second);
  for (const State state : first.finals()) {
    builder.add_move(state, first.right_end(), rewind, Move::left);
  }
  for (const State start : second.starts) {
    builder.add_move(rewind, first.left_end(), offset + start);
  }
  return builder.finish();
}

// A two-way automaton runs to the right end, and then does all that it did with the sides swapped.
SymbolAutomaton mirror_image(const SymbolAutomaton& automaton, Budget& budget) {
  if (automaton.is_one_way()) {
    return with_arcs_reversed(automaton, budget);
  }
  SymbolAutomatonBuilder builder(automaton.classes, budget);
  for (State state = 0; state < automaton.size(); ++state) {
    builder.add_state(false);
  }
  const Symbol both_ends = automaton.left_end() + automaton.right_end();
  automaton.for_each_move([&](State from, Symbol symbol, State to, Move move) {
    builder.add_move(from, symbol < automaton.classes ? symbol : both_ends - symbol, to,
                     move == Move::left ? Move::right : Move::left);
  });
  const State before = add_runner(builder, automaton.classes, Move::right, false);
  const State after = add_runner(builder, automaton.classes, Move::right, true);
  builder.add_start(before);
  for (const State start : automaton.starts) {
    builder.add_move(before, automaton.right_end(), start, Move::left);
  }
  for (const State state : automaton.finals()) {
    builder.add_move(state, automaton.left_end(), after);
  }
  return builder.finish();
}

SymbolAutomaton product(const SymbolAutomaton& first, const SymbolAutomaton& second,
                        Budget& budget) {
  SymbolAutomatonBuilder builder(first.classes, budget);
  Interner<State> pairs;
  const auto pair = [&](State one, State other) {
    const auto [number, is_new] = pairs.intern(std::array{one, other});
    budget.check_states(pairs.size());
    return is_new ? builder.add_state(first.is_final[one] && second.is_final[other]) : number;
  };
  for (const State one : first.starts) {
    std::ranges::for_each(second.starts, [&](State other) { builder.add_start(pair(one, other)); });
  }
  for (State from = 0; from < pairs.size(); ++from) {
    for (const Graph::Arc& arc : first.right.arcs(pairs[from][0])) {
      for (const Graph::Arc& other : arcs_on(second.right, pairs[from][1], arc.label)) {
        builder.add_move(from, arc.label, pair(arc.target, other.target));
      }
    }
  }
  return builder.finish();
}

SymbolAutomaton concatenation(const SymbolAutomaton& first, const SymbolAutomaton& second,
                              Budget& budget) {
  SymbolAutomatonBuilder builder(first.classes, budget);
  add_starts(builder, first, builder.add_all(first, false));
  const State entry = add_entry(builder, second, builder.add_all(second), has_final_start(second));
  if (has_final_start(first)) {
    builder.add_start(entry);
  }
  first.for_each_move([&](State from, Symbol symbol, State to, Move /*move*/) {
    if (first.is_final[to]) {
      builder.add_move(from, symbol, entry);
    }
  });
  return builder.finish();
}

SymbolAutomaton kleene_star(const SymbolAutomaton& automaton, Budget& budget) {
  SymbolAutomatonBuilder builder(automaton.classes, budget);
  const State entry = add_entry(builder, automaton, builder.add_all(automaton, false), true);
  builder.add_start(entry);
  automaton.for_each_move([&](State from, Symbol symbol, State to, Move /*move*/) {
    if (automaton.is_final[to]) {
      builder.add_move(from, symbol, entry);
      builder.add_move(std::ranges::binary_search(automaton.starts, from) ? entry : from, symbol,
                       entry);
    }
  });
  return builder.finish();
}

}  // namespace boustro
