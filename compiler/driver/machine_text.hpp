// Writes B as a program, as a 2NFA with common guess, or as a 1-limited automaton.
#pragma once

#include <string>

#include "machine/machine.hpp"

namespace boustro {

struct MachineText {
  std::string emit;  // "program", "2nfa" or "1la"; empty for the default
  bool complement = false;
  bool deterministic = false;  // the 2DFA that guesses a whole set of states for each letter
  std::size_t max_states = limits::default_machine_states;
};

std::string machine_text(const Machine& machine, const MachineText& how, Budget& budget);

}  // namespace boustro
