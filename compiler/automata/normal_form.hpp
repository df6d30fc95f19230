// The normal form: only left and right moves, a start on the first letter, and acceptance on the
// right endmarker. Letters that the automaton does not tell apart form one class.
#pragma once

#include <bitset>
#include <span>
#include <string>
#include <vector>

#include "automata/automaton.hpp"
#include "support/graph.hpp"
#include "support/limits.hpp"

namespace boustro {

constexpr Symbol left_end = limits::letter_classes;
constexpr Symbol right_end = left_end + 1;
using SymbolSet = std::bitset<right_end + 1>;

using Rule = std::uint32_t;  // from 1; 0 stands for none

struct Edge {
  State to;
  Move move;
  SymbolSet symbols;
};

struct NormalForm : ClassedAlphabet {
  std::vector<std::string> names;
  std::vector<State> starts;  // sorted
  std::vector<bool> is_final;
  std::vector<std::vector<Edge>> edges;  // by state; one at most for a target and a direction

  std::size_t size() const { return edges.size(); }
  std::size_t edge_count() const;
  std::size_t bytes() const;
  bool is_one_way() const;
  SymbolSet letters() const;
  std::vector<State> finals() const;
  LetterSet letters_in(const SymbolSet& symbols) const;

  // Whether a final state runs to the right end on every letter, and so accepts whatever follows.
  bool is_certain(State state) const;

  State add_state(std::string name, bool final);
  // These letters and classes, with no states.
  static NormalForm over(const ClassedAlphabet& letters) { return {letters, {}, {}, {}, {}}; }
  NormalForm blank() const { return over(*this); }
};

// Sorts a state's edges, and joins those with the same target and direction.
void join_parallel(std::vector<Edge>& edges);

std::vector<Symbol> symbols_in(const SymbolSet& symbols);

// An arc for each edge. Edges with the same symbols and direction get the same label.
Graph state_graph(const NormalForm& automaton);
// An arc for each transition, all with one label.
Graph state_graph(const model::Automaton& automaton);

// State q becomes images[q], or is dropped if that is no_node. States that share an image are
// equivalent.
NormalForm renumber(const NormalForm& automaton, std::span<const Node> images);

// The same language without useless states, and with bisimilar ones merged. The annotation changes.
NormalForm reduce(const NormalForm& automaton, Budget& budget);

model::Automaton to_automaton(const NormalForm& normal);

// The automaton with only its moves on these letters.
model::Automaton restricted(model::Automaton automaton, const LetterSet& letters);

}  // namespace boustro
