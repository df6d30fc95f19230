// The self-verifying 2NFA with common guess: a source, the scheme of its annotation, and B.
#pragma once

#include <string>

#include "automaton/normal_form.hpp"
#include "machine/program.hpp"

namespace boustro {

struct MachineOptions {
  std::optional<bool> two_way;  // by default, only if the source has a left move
  bool halting = false;
};

struct Machine {
  NormalForm source;
  bool two_way = false;
  std::size_t n = 0;      // the source's states, and the restart state if two-way
  std::size_t block = 0;  // n or n²
  Program program;

  State restart() const { return static_cast<State>(source.size()); }

  // Calls visit(target, move) for each move in δ(state, symbol), the restart state's included.
  template <class Visit>
  void for_each_move(State state, Symbol symbol, Visit visit) const {
    if (state != restart()) {
      for (const Edge& edge : source.edges[state]) {
        if (edge.symbols[symbol]) {
          visit(edge.to, edge.move);
        }
      }
    } else if (symbol != left_end) {
      visit(state, Move::left);
    } else {
      for (const State start : source.starts) {
        visit(start, Move::right);
      }
    }
  }
};

Machine construct(NormalForm source, const MachineOptions& options);

// The bound on B's states that the ranges of the live variables give, in decimal.
std::string state_bound(const Machine& machine);

// The program as pseudocode. `complement` swaps the verdicts.
std::string print_program(const Machine& machine, bool complement);

}  // namespace boustro
