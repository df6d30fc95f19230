// Makes a source deterministic: by the subset construction if it is one-way, and by Shepherdson's
// if it is two-way. There may be exponentially many states, so a caller says what they are worth.
#pragma once

#include <optional>

#include "automata/dfa.hpp"
#include "automata/symbol_automaton.hpp"
#include "support/effort.hpp"

namespace boustro {

// The states are in breadth-first order.
OrTooLarge<Dfa> determinize(const SymbolAutomaton& source, Effort effort, Budget& budget);
OrTooLarge<Dfa> determinize(const NormalForm& source, Effort effort, Budget& budget);

// The automaton over symbols that computes annotations. Each move puts out the number of the block
// that would end with its letter. Block 0 is a filler.
struct Annotator {
  Dfa dfa;
  std::vector<std::uint64_t> blocks;
};

// A block is an L-table with `l_tables`, and otherwise a subset.
OrTooLarge<Annotator> determinize_with_blocks(const NormalForm& source, bool l_tables,
                                              Effort effort, std::size_t most_block_words,
                                              Budget& budget);

// The minimal automaton of one language, over symbols. Once it is found, it is kept, so that
// warnings, verdicts and prefixes share one determinisation.
class MinimalDfa {
 public:
  // Every call passes an automaton for the same language.
  OrTooLarge<const Dfa*> find(const NormalForm& source, Effort effort, Budget& budget);
  // Null if no call has found it.
  const Dfa* known() const { return dfa_ ? &*dfa_ : nullptr; }

 private:
  std::optional<Dfa> dfa_;
  std::size_t explored_states_ = 0;
};

// The automaton or its complement, with all its states.
SymbolAutomaton as_symbol_automaton(const Dfa& dfa, bool complemented);

// The minimal automaton, or else a limit error. Its states are in breadth-first order.
Dfa minimal_dfa(const SymbolAutomaton& source, Budget& budget);

// The same or its complement, without useless states.
SymbolAutomaton deterministic_form(const SymbolAutomaton& source, bool complemented,
                                   Budget& budget);

}  // namespace boustro
