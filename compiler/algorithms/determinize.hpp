// Deterministic automata over classes of letters, and the subset construction.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "automata/normal_form.hpp"
#include "support/interner.hpp"

namespace boustro {

// Complete, with start state 0.
struct DeterministicAutomaton {
  std::size_t classes = 0;
  std::vector<State> next;  // by state and class
  std::vector<bool> is_final;

  std::size_t size() const { return is_final.size(); }
};

// When to give up an exploration that may explode. Work counts simple steps.
struct Effort {
  std::size_t states = SIZE_MAX;
  std::size_t work = SIZE_MAX;
};

// The successors of a set of states of a one-way automaton, for all classes at once.
class SubsetStep {
 public:
  // With `collapse`, a set that holds a state that is certain to accept becomes that state alone.
  SubsetStep(const NormalForm& automaton, bool collapse);

  // A sorted set for each class, valid until the next call.
  const std::vector<std::vector<State>>& successors(std::span<const State> set);
  bool accepts(std::span<const State> set) const;
  std::size_t work() const { return work_; }

 private:
  const NormalForm& automaton_;
  Graph moves_;
  std::vector<std::vector<Symbol>> label_classes_;
  std::vector<bool> is_certain_;
  std::vector<std::vector<State>> successors_;
  std::size_t work_ = 0;
};

struct Subsets {
  DeterministicAutomaton automaton;
  Interner<State> sets;
};

// Returns nothing if the effort does not suffice.
std::optional<Subsets> determinize(const NormalForm& one_way, bool collapse, Effort effort,
                                   Budget& budget);

// Merges equivalent states. Each class takes the place of its first state.
DeterministicAutomaton minimize(const DeterministicAutomaton& dfa, Budget& budget);

// The automaton or its complement, over the letters and classes of `letters`.
NormalForm as_normal_form(const DeterministicAutomaton& dfa, bool complemented,
                          const NormalForm& letters, Budget& budget);

}  // namespace boustro
