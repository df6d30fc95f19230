// A normal form as plain graphs, with one arc for each symbol of a move. It has no limit on the
// classes of letters, and suits searches that follow one symbol at a time.
#pragma once

#include <algorithm>
#include "automata/normal_form.hpp"

namespace boustro {

struct SymbolAutomaton {
  std::size_t classes = 0;  // the two endmarkers have the next numbers
  Graph right;              // the arcs of a state are sorted
  Graph left;
  std::vector<State> starts;
  std::vector<bool> is_final;

  std::size_t size() const { return is_final.size(); }
  std::size_t bytes() const { return right.bytes() + left.bytes(); }
  Symbol left_end() const { return static_cast<Symbol>(classes); }
  Symbol right_end() const { return static_cast<Symbol>(classes + 1); }
  bool is_one_way() const { return left.arc_count() == 0; }
  // Whether a final state runs to the right end on every letter, and so accepts whatever follows.
  bool is_certain(State state) const;
  std::vector<State> finals() const;

  // Calls visit(from, symbol, to, move) for each move.
  template <class Visit>
  void for_each_move(Visit visit) const {
    for (State state = 0; state < size(); ++state) {
      for (const Move move : {Move::left, Move::right}) {
        for (const Graph::Arc& arc : (move == Move::left ? left : right).arcs(state)) {
          visit(state, arc.label, arc.target, move);
        }
      }
    }
  }
};

// The arcs of a state that have this label.
inline std::span<const Graph::Arc> arcs_on(const Graph& sorted, State state, Symbol symbol) {
  const std::span<const Graph::Arc> arcs = sorted.arcs(state);
  // A state with one arc for each symbol needs no search.
  const bool is_in_place = symbol < arcs.size() && arcs[symbol].label == symbol &&
                           (symbol == 0 || arcs[symbol - 1].label < symbol);
  const auto first = is_in_place ? arcs.begin() + symbol
                                 : std::ranges::lower_bound(arcs, symbol, {}, &Graph::Arc::label);
  return {first, std::find_if(first, arcs.end(),
                              [&](const Graph::Arc& arc) { return arc.label != symbol; })};
}

// Takes the moves in any order.
class SymbolAutomatonBuilder {
 public:
  SymbolAutomatonBuilder(std::size_t classes, Budget& budget);

  State add_state(bool is_final);
  // Adds the states and moves of another with these classes, and returns the number of its first
  // state. None of them is a start.
  State add_all(const SymbolAutomaton& other, bool keeps_finals = true);
  // Takes the states and the starts of another, with their numbers. It must come first.
  void copy_states(const SymbolAutomaton& other);
  void add_start(State state) { result_.starts.push_back(state); }
  void add_move(State from, Symbol symbol, State to, Move move = Move::right);
  // Adds the moves of a normal form, whose class c stands for the classes members[c].
  void add_moves(const NormalForm& automaton, std::span<const std::vector<Symbol>> members);
  SymbolAutomaton finish();

 private:
  using Arcs = std::vector<std::vector<Graph::Arc>>;

  SymbolAutomaton result_;
  Arcs right_;
  Arcs left_;
  Allowance allowance_;
};

// How many arcs `by_symbols` makes.
std::size_t symbol_move_count(const NormalForm& automaton);
SymbolAutomaton by_symbols(const NormalForm& automaton, Budget& budget);
// A one-way automaton, over the letters and classes of `letters`.
NormalForm to_normal_form(const SymbolAutomaton& one_way, const NormalForm& letters);

// Both kinds of move in one graph: the label is twice the symbol, plus 1 for a left move.
Graph state_graph(const SymbolAutomaton& automaton);

// The same language without useless states, and with bisimilar ones merged.
SymbolAutomaton reduce(const SymbolAutomaton& automaton, Budget& budget);

}  // namespace boustro
