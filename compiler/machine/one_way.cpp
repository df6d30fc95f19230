// Section 3 of the paper. X is the set of states that the source reaches on the prefix before
// position i, and a block's bit q says that q is in X at the block's end.
#include "machine/counting.hpp"

namespace boustro {
namespace {

class OneWay : public CountingBuilder {
 public:
  OneWay(Value states, Value start_count) : CountingBuilder(states, states) {
    const ProcedureId enumeration = enum_x(nsimul_a());
    main_b(start_count, enumeration);
  }

 private:
  ProcedureId nsimul_a() {
    return procedure("nsimul_A", "sets q to any state of X", [&] {
      move_left_to(n - 1);
      when(
          on_left_end(),
          [&] {
            choose(q, n);
            abort_if(!is_start(q));
          },
          [&] {
            select_bit(scanned_bit());
            assign(q, hp);
          });
      move_right_to(n);
      loop_while(hp < i, [&] {
        choose_move(q, d);
        // Correction: a move off the block would slide the window, so it is chosen but not made.
        leave_if(at_block_end());
        move_right();
      });
    });
  }

  ProcedureId enum_x(ProcedureId simulation) {
    return procedure("enum_X", "yields the m states of X",
                     [&] { enumerate(Relation::table, {}, q, [&] { call(simulation); }); });
  }

  ProcedureId count_next_x(ProcedureId enumeration) {
    return procedure("count_next_X", "turns m into the size of X after the scanned letter", [&] {
      assign(i, hp);
      assign(m_next, 0);
      for_below(p, n, [&] { count_if_any(enumeration, has_move(last, p, Move::right)); });
      assign(m, m_next);
    });
  }

  void main_b(Value start_count, ProcedureId enumeration) {
    const ProcedureId count_next = count_next_x(enumeration);
    const ProcedureId check_annot = check_block("check_annot", enumeration);
    const ProcedureId check_last_block = check_zeros();
    procedure("main", "B, from the first letter", [&] {
      assign(m, start_count);
      loop_while(!on_right_end(), [&] {
        call(count_next);
        when(at_block_end(), [&] { call(check_annot); });
        move_right();
      });
      call(check_last_block);
      decide(enumeration, is_final(last));
    });
  }

  // NOLINTBEGIN(readability-identifier-naming): these are the paper's names.
  Variable p = variable("p", 0, n - 1, "the state whose membership is being decided");
  Variable q = variable("q", 0, n - 1, "the state of the simulated path");
  // NOLINTEND(readability-identifier-naming)
};

}  // namespace

Program one_way_program(Value n, Value start_count) {
  return OneWay(n, start_count).take();
}

}  // namespace boustro
