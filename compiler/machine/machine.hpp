// The self-verifying 2NFA with common guess: a source, the scheme of its annotation, and B.
#pragma once

#include <string>

#include "automata/normal_form.hpp"
#include "machine/program.hpp"

namespace boustro {

struct MachineOptions {
  Construction construction = Construction::automatic;
  bool halting = false;
  std::size_t guess_bits = 1;

  // Gives an error if they do not go together.
  void check() const;
};

// What a block of the annotation says about the cell that ends it.
enum class Annotation : std::uint8_t {
  reached_set,  // the states that a one-way source reaches there
  l_table,      // the L-table of the prefix
  closed_set,   // states that include all in which the source visits it
};

// What a construction makes of one source.
struct Scheme {
  const char* name;  // as after --construction
  Annotation annotation;
  std::size_t n;      // the source's states, and the restart state of an L-table
  std::size_t block;  // in cells
  std::size_t guess_bits;
  Program program;

  // The bound on B's states that the ranges of the live variables give, in decimal.
  std::string bound() const;
};

struct Machine {
  NormalForm source;
  Scheme scheme;

  bool has_l_tables() const { return scheme.annotation == Annotation::l_table; }
  bool has_closed_sets() const { return scheme.annotation == Annotation::closed_set; }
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

// The program as pseudocode. `complement` swaps the verdicts.
std::string print_program(const Machine& machine, bool complement);

}  // namespace boustro
