// Writes a source in another format, for `convert` and for the library.
#pragma once

#include "driver/compilation.hpp"

namespace boustro {

struct Conversion {
  std::string format;  // empty for .2nfa
  bool complement = false;
  bool two_way = false;  // the complement is a 2DFA of linear size
  bool bytes = false;    // symbols are byte values, and a pattern is for --bytes
  // These see the normal form if it is made, and the automaton that Graphviz is about to draw.
  Compilation::Review review = {};
  std::function<void(const model::Automaton&)> before_drawing = {};
};

std::vector<std::string> conversion_formats();

std::string converted(const model::Automaton& source, const Conversion& how, Budget& budget);

}  // namespace boustro
