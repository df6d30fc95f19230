// What the two constructions share: the sliding window, inductive counting, and the checks of the
// annotation. An element of a set or table is known by the number of its bit in a block.
#pragma once

#include "machine/builder.hpp"

namespace boustro {

class CountingBuilder : public ProgramBuilder {
 protected:
  CountingBuilder(Value states, Value block_length) : n(states), block(block_length) {
    // These three come first, as program.hpp knows them by number.
    variable("hp", 0, 2 * block - 1, "the head's position in the window; each move updates it");
    i = variable("i", block, 2 * block, "the position just past the prefix in question");
    m = variable("m", 0, block, "the size of the current set or relation");
    m_next = variable("m_next", 0, block, "the size of the next one, so far");
    k = variable("k", 0, block, "how many elements an enumeration has found");
    last =
        variable("last", -1, block - 1, "the element that it found last, as the number of its bit");
    b = variable("b", 0, 1, "a choice of yes or no");
    d = variable("d", -1, 1, "the direction of a simulated move");
  }

  Expression at_block_end() const { return hp == 2 * block - 1; }

  // Lists the m elements of a relation in ascending order, into `last`. A path that finds m of
  // them has missed none. `find` is a simulation that ends with the number `element`.
  void enumerate(Relation relation, Variable bound, const Expression& element, const Body& find) {
    assign(last, -1);
    for_below(k, m, [&] {
      witness({.target = last, .other = bound, .value = element, .relation = relation}, find);
      abort_if(element <= last);
      assign(last, element);
      yield();
    });
  }

  // Adds one to m_next if some element of the enumeration meets the condition.
  void count_if_any(ProcedureId enumeration, const Expression& condition) {
    for_each(enumeration, [&] {
      when(condition, [&] {
        assign(m_next, m_next + 1);
        leave();
      });
    });
  }

  // From the last cell of the block before, selects a set bit whose position meets the condition.
  void select_bit(const Expression& condition) {
    loop([&] {
      when(condition, [&] {
        choose(b, 2);
        leave_if(b);
      });
      abort_if(hp == 0);
      move_left();
    });
  }

  // A simulation finds its own way to where it starts, so the head is not walked back for it.
  ProcedureId check_block(std::string name, ProcedureId enumeration) {
    return procedure(std::move(name), "on a block's last cell: its bits are exactly the m elements",
                     [&] {
                       assign(k, scanned_bit());
                       loop_while(block < hp, [&] {
                         move_left();
                         assign(k, k + scanned_bit());
                       });
                       abort_if(k != m);
                       assign(i, 2 * block);
                       for_each(enumeration, [&] {
                         move_left_to(block + last);
                         abort_if(!scanned_bit());
                       });
                       move_right_to(2 * block - 1);
                     });
  }

  // Sets i to the right endmarker's position, and leaves the head to the left of it.
  ProcedureId check_zeros() {
    return procedure("check_zeros", "on the right endmarker: the last, incomplete block is zero",
                     [&] {
                       assign(i, hp);
                       // Correction: that block has hp - block cells. Section 4 checks one fewer,
                       // and section 3 none.
                       loop_while(block < hp, [&] {
                         move_left();
                         abort_if(scanned_bit());
                       });
                     });
  }

  // Accepts if some element meets the condition, and rejects after seeing that none does.
  void decide(ProcedureId enumeration, const Expression& condition) {
    for_each(enumeration, [&] { when(condition, [&] { accept(); }); });
    move_right_to(i);
    reject();
  }

  // The constructions use these, under the paper's names.
  Value n;
  Value block;
  Variable i, m, m_next, k, last, b, d;
};

Program one_way_program(Value n, Value start_count);
// `n` counts the restart state, which is the last.
Program two_way_program(Value n, Value first_table_size, bool halting);

}  // namespace boustro
