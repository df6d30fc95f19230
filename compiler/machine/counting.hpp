// What the two constructions share: the sliding window, inductive counting, and the checks of the
// annotation. An element of a set or table is known by the number of its bit in a block.
#pragma once

#include "machine/builder.hpp"

namespace boustro {

class CountingBuilder : public ProgramBuilder {
 protected:
  CountingBuilder(Value states, Value block_length);

  Expression at_block_end() const { return hp == 2 * block - 1; }
  void move_left_to(const Expression& position);
  void move_right_to(const Expression& position);

  // Lists the m elements of a relation in ascending order, into `last`. A path that finds m of
  // them has missed none. `find` is a simulation that ends with the number `element`.
  void enumerate(Relation relation, Variable bound, const Expression& element, const Body& find);

  // Adds one to m_next if some element of the enumeration meets the condition.
  void count_if_any(ProcedureId enumeration, const Expression& condition);

  // From the last cell of the block before, selects a set bit whose position meets the condition.
  void select_bit(const Expression& condition);

  // A simulation finds its own way to where it starts, so the head is not walked back for it.
  ProcedureId check_block(std::string name, ProcedureId enumeration);
  // Sets i to the right endmarker's position, and leaves the head to the left of it.
  ProcedureId check_zeros();

  // Accepts if some element meets the condition, and rejects after seeing that none does.
  void decide(ProcedureId enumeration, const Expression& condition);

  // The constructions use these, under the paper's names.
  Value n;
  Value block;
  Variable i, m, m_next, k, last, b, d;
};

Program one_way_program(Value n, Value start_count);
// `n` counts the restart state, which is the last.
Program two_way_program(Value n, Value first_table_size, bool halting);

}  // namespace boustro
