// The arrows of a picture of an automaton: one for each pair of states and direction, with a line
// of its label for each guess or written letter. As in textbooks, an empty move is ε, and an
// automaton that never moves left does not say that it moves right.
#pragma once

#include <string>
#include <vector>

#include "automata/automaton.hpp"

namespace boustro {

constexpr std::string_view empty_move_sign = "ε";

struct LabelLine {
  std::string letters;  // as a .2nfa file lists them
  std::string action;   // such as " : R write X", or empty
};

struct DrawnArrow {
  State from;
  State to;
  Move move;
  std::vector<LabelLine> lines;
};

// In order of their states.
std::vector<DrawnArrow> arrows_of(const model::Automaton& automaton);

}  // namespace boustro
