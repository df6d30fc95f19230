// B's program with its procedures written out in place: a list of instructions with jumps. A state
// of B is a place in this list with the values of the variables that are live there.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "machine/program.hpp"

namespace boustro {

constexpr std::size_t most_variables = 20;

struct Instruction {
  // Only simple statements and jumps. A `witness` does nothing, and marks the instructions up to
  // `jump_target` as its body.
  using Kind = Statement::Kind;

  Kind kind = Kind::abort;
  Variable target = {};
  Variable other = {};
  Expression value = {};
  Relation relation = Relation::table;
  std::uint32_t jump_target = 0;
  bool roams = false;      // as in Statement::Kind::roam
  std::uint32_t live = 0;  // before the instruction, a bit a variable
};

using Code = std::vector<Instruction>;

Code flatten(const Program& program);

}  // namespace boustro
