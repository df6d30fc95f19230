// The complete deterministic automaton, whose states tell which rule holds, and its reductions.
#pragma once

#include <array>

#include "automata/normal_form.hpp"

namespace boustro {

// The class of each symbol of a text: of each byte or, behind a decoder, of each class itself. A
// byte that is no letter gets the number after the last class.
using ClassMap = std::array<std::uint8_t, 256>;
ClassMap symbol_classes(const NormalForm& automaton);

// In the place of a rule, for the states that text with a foreign letter leads to.
constexpr Rule invalid_word = UINT32_MAX;

constexpr bool is_rule(Rule rule) {
  return rule != 0 && rule != invalid_word;
}

struct Dfa {
  std::size_t classes = 0;
  State start = 0;
  std::vector<State> next = {};             // by state and class
  std::vector<Rule> rules = {};             // by state: the first that holds, or 0
  std::vector<std::uint32_t> outputs = {};  // empty, or beside `next`: what each move puts out
  ClassMap class_of = {};                   // once it reads symbols

  std::size_t size() const { return rules.size(); }
  std::span<const State> targets(State state) const {
    return std::span(next).subspan(state * classes, classes);
  }
  State after(State state, std::size_t symbol) const { return targets(state)[class_of.at(symbol)]; }
  Graph graph() const { return complete_graph(next, classes); }

  // Whether only a foreign letter leaves the state.
  bool is_sink(State state) const;
  // By state: whether some path leads from it to a rule.
  std::vector<bool> viable_states() const;
};

// Merges equivalent states, and drops the outputs. Each class takes the place of its first state.
Dfa minimize(const Dfa& dfa, Budget& budget);

// These renumber the states. The first drops those that no word reaches.
Dfa in_depth_first_order(const Dfa& dfa);
Dfa sort_states(const Dfa& dfa, const std::function<int(State)>& key);

// Class c of the result behaves as class originals[c] did. The caller sets `class_of`.
Dfa select_classes(const Dfa& dfa, const std::vector<std::size_t>& originals);

// Joins the classes that no state tells apart. The one with the most symbols becomes class 0, which
// is the cheapest to classify.
Dfa merge_classes(const Dfa& dfa);

// From the classes of `letters` to symbols, with a sink for foreign bytes if there are any.
Dfa over_symbols(const Dfa& dfa, const NormalForm& letters);

// The automaton or its complement, over the letters and classes of `letters`.
NormalForm as_normal_form(const Dfa& dfa, bool complemented, const NormalForm& letters,
                          Budget& budget);

}  // namespace boustro
