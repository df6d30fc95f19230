#include "machine/counting.hpp"

namespace boustro {

CountingBuilder::CountingBuilder(Value states, Value block_length)
    : n(states), block(block_length) {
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

void CountingBuilder::move_left_to(const Expression& position) {
  loop_while(position < hp, [&] { move_left(); });
}

void CountingBuilder::move_right_to(const Expression& position) {
  loop_while(hp < position, [&] { move_right(); });
}

void CountingBuilder::enumerate(Relation relation, Variable bound, const Expression& element,
                                const Body& find) {
  assign(last, -1);
  for_below(k, m, [&] {
    witness({.target = last, .other = bound, .value = element, .relation = relation}, find);
    abort_if(element <= last);
    assign(last, element);
    yield();
  });
}

void CountingBuilder::count_if_any(ProcedureId enumeration, const Expression& condition) {
  for_each(enumeration, [&] {
    when(condition, [&] {
      assign(m_next, m_next + 1);
      leave();
    });
  });
}

void CountingBuilder::select_bit(const Expression& condition) {
  loop([&] {
    when(condition, [&] {
      choose(b, 2);
      leave_if(b);
    });
    abort_if(hp == 0);
    move_left();
  });
}

CountingBuilder::ProcedureId CountingBuilder::check_block(std::string name,
                                                          ProcedureId enumeration) {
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

CountingBuilder::ProcedureId CountingBuilder::check_zeros() {
  return procedure("check_zeros", "on the right endmarker: the last, incomplete block is zero",
                   [&] {
                     assign(i, hp);
                     // Correction: that block has hp - block cells. Section 4 checks one fewer, and
                     // section 3 none.
                     loop_while(block < hp, [&] {
                       move_left();
                       abort_if(scanned_bit());
                     });
                   });
}

void CountingBuilder::decide(ProcedureId enumeration, const Expression& condition) {
  for_each(enumeration, [&] { when(condition, [&] { accept(); }); });
  move_right_to(i);
  reject();
}

}  // namespace boustro
