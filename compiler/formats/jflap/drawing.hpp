// What JFLAP's two schemas have in common, and its meaning as an automaton.
#pragma once

#include <string>
#include <vector>

#include "formats/readers.hpp"

namespace boustro::jflap {

struct Arrow {
  State from;
  State to;
  std::string read;  // empty for an empty move, or for the blank
  std::string write;
  std::string move;
  std::string_view where;  // in the source
};

struct Drawing {
  bool is_turing = false;
  model::Automaton automaton;  // with states but no transitions
  std::vector<Arrow> arrows;
  std::optional<std::string> expression;  // in place of a drawing
};

// JFLAP 4 to 8.
Drawing read_drawing(const ReadContext& context);

model::Automaton finite_automaton(const ReadContext& context, Drawing drawing);
model::Automaton expression_automaton(const ReadContext& context, const std::string& expression);
// A one-tape Turing machine that never changes its tape is a two-way automaton.
model::Automaton two_way_automaton(const ReadContext& context, Drawing drawing);

// The reader has checked that each label is UTF-8.
std::vector<Letter> characters_of(std::string_view label);

// Adds the moves on the endmarker that lies `outward`. Trips beyond it become stay moves.
void add_endmarker_moves(model::Automaton& automaton, const std::vector<Transition>& on_blank,
                         Move outward, Allowance& allowance);

}  // namespace boustro::jflap
