// The first pass over a .2nfa file. Declarations may stand anywhere, so they are read before the
// transitions that use them.
#pragma once

#include <unordered_map>

#include "source/reader.hpp"

namespace boustro::twonfa {

struct Declarations {
  model::Automaton automaton;  // with its whole alphabet, and no moves, starts or finals yet
  std::unordered_map<std::string_view, State> numbers;
  bool lists_states = false;
  bool lists_alphabet = false;

  State add_state(std::string_view name) {
    check_state_limit(automaton.states.size() + 1, false);
    return numbers[name] = automaton.add_state(std::string(name));
  }
};

// Also checks that each transition has its five or seven tokens.
Declarations read_declarations(const ReadContext& context);

}  // namespace boustro::twonfa
