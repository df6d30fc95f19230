// Writes a source in another format, for `convert` and for the library.
#pragma once

#include <functional>

#include "automata/normal_form.hpp"

namespace boustro {

struct Conversion {
  std::string format;  // empty for .2nfa
  Options options = {};
  bool bytes = false;  // symbols are byte values, and a pattern is for --bytes
  // It sees the automaton that Graphviz is about to draw.
  std::function<void(const model::Automaton&)> before_drawing = {};
};

std::vector<std::string> conversion_formats();

std::string converted(const model::Automaton& source, const Conversion& how, Budget& budget);

}  // namespace boustro
