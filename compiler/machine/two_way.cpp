// Section 4 of the paper. t is the L-table of the prefix before position i, and S^j relates the
// states on the scanned cell that at most j trips to the left connect. The pair (p, q) is element
// p n + q, so `last / n` and `last % n` are the pair that an enumeration yields.
#include <bit>

#include "machine/counting.hpp"

namespace boustro {
namespace {

class TwoWay : public CountingBuilder {
 public:
  TwoWay(Value states, Value first_table_size, bool halting)
      : CountingBuilder(states, states * states), halting_(halting) {
    if (halting) {
      clock = variable("clock", 0, std::int64_t{n} * (block + 1),
                       "the steps that a simulated L-segment may still take");
    }
    main_b(first_table_size);
  }

 private:
  Expression last_is(const Expression& from, const Expression& to) const {
    return last == from * n + to;
  }
  Expression last_from() const { return last / n; }
  Expression last_to() const { return last % n; }

  void simulate_move() {
    choose_move(p_curr, d);
    // Correction: a move off the block would slide the window, so it is chosen but not made.
    leave_if(at_block_end() && d == 1);
    move(d);
  }

  void recover_segment() {
    select_bit(p_curr * n <= hp && hp < (p_curr + 1) * n && scanned_bit());
    assign(p_curr, hp % n);
    move_right_to(block);
  }

  ProcedureId nsimul_t() {
    return procedure(
        "nsimul_t", "follows any L-segment from p_curr, until it enters position i", [&] {
          if (halting_) {
            // A longer path repeats a state on one of the block + 1 cells, and so has a loop to
            // cut.
            assign(clock, n * (block + 1));
          }
          loop_while(hp < i, [&] {
            if (halting_) {
              abort_if(clock == 0);
              assign(clock, clock - 1);
            }
            when(
                block <= hp || on_left_end(), [&] { simulate_move(); }, [&] { recover_segment(); });
          });
        });
  }

  // S* needs no counter, unless every path must end.
  ProcedureId nsimul_s(ProcedureId segment, bool counted) {
    const char* name = counted ? "nsimul_S" : "nsimul_S*";
    return procedure(name, counted ? "makes up to j trips to the left" : "makes trips to the left",
                     [&] {
                       if (counted) {
                         assign(trips, j);
                       }
                       loop_while(counted ? 0 < trips : Expression(1), [&] {
                         choose(b, 2);
                         leave_if(b);
                         if (counted) {
                           assign(trips, trips - 1);
                         }
                         choose_move(p_curr, d);
                         abort_if(d == 1);
                         move_left();
                         call(segment);
                       });
                     });
  }

  ProcedureId enum_pairs(const char* name, Relation relation, ProcedureId simulation) {
    return procedure(name, "yields the m pairs of the relation", [&] {
      enumerate(relation, j, p_next * n + p_curr, [&] {
        choose(p_next, n);
        assign(p_curr, p_next);
        if (relation == Relation::table) {
          // Correction: an L-segment starts on the prefix's last letter, not on the new one.
          move_left_to(i - 1);
          move_right_to(i - 1);
        }
        call(simulation);
      });
    });
  }

  // Sets m to the number of pairs (p, q) for which `count` adds one.
  void count_pairs(const Body& count) {
    assign(m_next, 0);
    for_below(p, n, [&] { for_below(q, n, count); });
    assign(m, m_next);
  }

  // Sets `found` to whether the pair is in S^j.
  void member_s(ProcedureId enum_s, Variable from, Variable to) {
    assign(found, 0);
    for_each(enum_s, [&] {
      when(last_is(from, to), [&] {
        assign(found, 1);
        leave();
      });
    });
  }

  ProcedureId s1_from_t(ProcedureId enum_t) {
    return procedure("S1_from_t", "turns m from the size of t into that of S^1", [&] {
      assign(i, hp);
      count_pairs([&] {
        when(
            p == q, [&] { assign(m_next, m_next + 1); },
            [&] { count_if_any(enum_t, last_to() == q && has_move(p, last_from(), Move::left)); });
      });
    });
  }

  ProcedureId snext_from_sprev(ProcedureId enum_s) {
    return procedure("Snext_from_Sprev", "turns m from the size of S^j into that of S^2j", [&] {
      count_pairs([&] {
        for_below(r, n, [&] {
          member_s(enum_s, p, r);
          when(found, [&] { member_s(enum_s, r, q); });
          when(found, [&] {
            assign(m_next, m_next + 1);
            leave();
          });
        });
      });
    });
  }

  ProcedureId sstar_from_s1(ProcedureId snext) {
    return procedure("S*_from_S1", "turns m from the size of S^1 into that of S*", [&] {
      // Correction: each round gets the j of the relation that m counts, not of the one to come.
      assign(j, 1);
      // A path without a loop has at most n - 1 trips.
      loop_while(j < n - 1, [&] {
        call(snext);
        assign(j, 2 * j);
      });
    });
  }

  ProcedureId t_from_sstar(ProcedureId enum_sstar) {
    return procedure("t_from_S*", "turns m from the size of S* into that of the next t", [&] {
      count_pairs([&] {
        count_if_any(enum_sstar, last_from() == p && has_move(last_to(), q, Move::right));
      });
    });
  }

  void main_b(Value first_table_size) {
    const ProcedureId segment = nsimul_t();
    const ProcedureId enum_t = enum_pairs("enum_t", Relation::table, segment);
    const ProcedureId enum_s =
        enum_pairs("enum_S", Relation::bounded_closure, nsimul_s(segment, true));
    const ProcedureId enum_sstar =
        halting_ ? enum_s : enum_pairs("enum_S*", Relation::closure, nsimul_s(segment, false));
    const ProcedureId step_1 = s1_from_t(enum_t);
    const ProcedureId step_2 = sstar_from_s1(snext_from_sprev(enum_s));
    const ProcedureId step_3 = t_from_sstar(enum_sstar);
    const ProcedureId check_table = check_block("check_table", enum_t);
    const ProcedureId check_last_block = check_zeros();
    procedure("main", "B, from the first letter", [&] {
      assign(m, first_table_size);
      loop_while(!on_right_end(), [&] {
        call(step_1);
        call(step_2);
        call(step_3);
        when(at_block_end(), [&] { call(check_table); });
        move_right();
      });
      call(check_last_block);
      move_right_to(i);
      call(step_1);
      call(step_2);
      decide(enum_sstar, last_from() == n - 1 && is_final(last_to()));
    });
  }

  bool halting_;
  Value most_trips_ = static_cast<Value>(std::bit_ceil(static_cast<unsigned>(n - 1)));
  // NOLINTBEGIN(readability-identifier-naming): these are the paper's names.
  Variable p = variable("p", 0, n - 1, "with q, the pair whose membership is being decided");
  Variable q = variable("q", 0, n - 1, "see p");
  Variable r = variable("r", 0, n - 1, "a state between p and q");
  Variable found = variable("found", 0, 1, "the answer of a test of membership");
  Variable j = variable("j", 1, most_trips_, "the bound on trips in S^j");
  Variable trips = variable("trips", 0, most_trips_, "the trips that a simulation may still make");
  Variable p_next = variable("p_next", 0, n - 1, "the state in which the simulated path began");
  Variable p_curr = variable("p_curr", 0, n - 1, "the state of the simulated path");
  Variable clock;
  // NOLINTEND(readability-identifier-naming)
};

}  // namespace

Program two_way_program(Value n, Value first_table_size, bool halting) {
  return TwoWay(n, first_table_size, halting).take();
}

}  // namespace boustro
