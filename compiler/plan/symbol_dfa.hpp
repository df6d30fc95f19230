// The table automaton as the kernels run it: over symbols, and with a sink for foreign bytes.
#pragma once

#include "plan/alphabet.hpp"
#include "plan/table_automaton.hpp"

namespace boustro {

struct SymbolDfa {
  ClassMap class_of = {};
  std::size_t classes = 0;
  State start = 0;
  std::vector<State> next;  // by state and class
  std::vector<runtime::Verdict> verdicts;
  // Empty, or beside `next`: what a move puts out, which is a block or the mark of a line end.
  std::vector<std::uint32_t> outputs;

  std::size_t size() const { return verdicts.size(); }
  State target(State state, std::size_t letter) const { return next[state * classes + letter]; }
  // Whether only a foreign byte leaves the state.
  bool is_sink(State state) const;
};

SymbolDfa over_symbols(const TableAutomaton& tables, const SymbolClasses& symbols, bool complement);

// Drops the outputs.
SymbolDfa minimize(const SymbolDfa& dfa, Budget& budget);

// Joins the classes that no state tells apart. The largest becomes class 0, which is the cheapest
// to classify.
SymbolDfa merge_classes(const SymbolDfa& dfa);

SymbolDfa sinks_first(const SymbolDfa& dfa);

// The line end leads back to the start, and puts out 1 after an accepted line.
SymbolDfa over_lines(const SymbolDfa& dfa, Budget& budget);

}  // namespace boustro
