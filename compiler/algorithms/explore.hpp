// Builds a deterministic automaton from a step function, breadth first. A state is known by a
// *key*, which is any list of numbers. The step offers:
//
//   start()            the first key
//   expand(key)        takes up a state, and returns its rule
//   successor(letter)  the key that follows that state
//   work(), bytes()    what it has cost so far
#pragma once

#include "automata/dfa.hpp"
#include "support/effort.hpp"
#include "support/interner.hpp"

namespace boustro {

// It leaves the memory that minimising the result takes, so that cannot fail.
template <class Step>
OrTooLarge<Dfa> explore(Step& step, std::size_t classes, Effort effort, Budget& budget) {
  const std::size_t later_bytes_per_state = 64 + 20 * (classes + 2);
  Allowance allowance(budget, "determinising the automaton");
  const std::size_t room = budget.left();
  Interner<std::uint32_t> keys;
  Dfa dfa{classes};
  std::size_t own_work = 0;
  keys.intern(step.start());
  for (State state = 0; state < keys.size(); ++state) {
    dfa.rules.push_back(step.expand(keys[state]));
    for (Symbol letter = 0; letter < classes; ++letter) {
      const auto& key = step.successor(letter);
      dfa.next.push_back(keys.intern(key).id);
      own_work += key.empty() ? 2U : 8U;
    }
    const std::size_t bytes = keys.bytes() + step.bytes() + footprint(dfa.next);
    if (keys.size() > effort.states) {
      return TooLarge{TooLarge::states, effort.states};
    }
    if (step.work() + own_work > effort.work) {
      return TooLarge{TooLarge::work, effort.work};
    }
    if (std::max(bytes, keys.size() * later_bytes_per_state) > room) {
      return TooLarge{TooLarge::memory, budget.limit()};
    }
    allowance.hold(bytes);
  }
  return dfa;
}

}  // namespace boustro
