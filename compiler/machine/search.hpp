// An exhaustive search of B's computations on one annotated word. It uses nothing but the program
// interpreter, which makes it the reference for every other engine.
#pragma once

#include "machine/interpreter.hpp"

namespace boustro {

// Which verdicts some path reaches. A self-verifying machine never reaches both.
struct Outcomes {
  bool accepts = false;
  bool rejects = false;

  bool operator==(const Outcomes&) const = default;
};

Outcomes search(const Interpreter& interpreter, Tape tape, Budget& budget);

}  // namespace boustro
