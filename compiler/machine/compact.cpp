// To accept, B runs the source. To reject, it shows that the annotated sets of states are closed
// under the source's paths and exclude acceptance. For that it keeps an upper bound A on the number
// of true facts, and lowers it for each one that it proves. At 0, none was left out.
#include "machine/compact.hpp"

#include <algorithm>

#include "machine/builder.hpp"
#include "machine/facts.hpp"
#include "machine/schedule.hpp"

namespace boustro {
namespace {

Expression look_up(Lookup function, std::initializer_list<Expression> arguments) {
  Expression call(Op::function, arguments);
  call.terms.back().value = static_cast<Value>(function);
  return call;
}

// The most gates that can read one fact.
std::int64_t largest_factor(const NormalForm& source) {
  std::size_t most = source.is_one_way() ? 1 : source.size() + 1;
  for (const std::vector<Edge>& edges : source.edges) {
    most = std::max(most, std::min(edges.size(), source.size()));
  }
  return static_cast<std::int64_t>(most);
}

class Compact : public ProgramBuilder {
 public:
  Compact(const NormalForm& source, Value block, Value bits)
      : n(static_cast<Value>(source.size())),
        b(block),
        k(bits),
        pivots(source.is_one_way() ? 0 : n),
        facts((pivots + 1) * (n + 1)),
        most_a(facts * largest_factor(source)) {
    const ProcedureId leave = leave_cut();
    const ProcedureId prove = prove_fact(leave, walk());
    try_ = try_fact(prove);
    const ProcedureId multiply = multiply_and_discount();
    const ProcedureId or_step = step_of_ors(multiply);
    const ProcedureId pivot_step = step_of_pivot(multiply);
    const ProcedureId test = test_cut();
    const ProcedureId rejection = reject_word(or_step, pivot_step, test, count_cut());
    main_b(accept_word(), rejection);
  }

 private:
  Value tau() const { return n; }
  // In the window, offset 0 is the last cell of the first block.
  Expression offset() const { return hp - (b - 1); }
  Expression origin(const Expression& fact) const { return fact / (n + 1) - 1; }
  Expression end(const Expression& fact) const { return fact % (n + 1); }

  // Reads the bit of state q in the set of the cut at this position, and goes on to `back`.
  void require_bit(Value cut, const Expression& wanted, const Expression& back) {
    move_left_to(cut - q / k);
    abort_if(scanned_bit(q % k) != wanted);
    move_right_to(back);
  }

  ProcedureId leave_cut() {
    return procedure("leave_origin", "from offset 0, takes a first step of σ into q", [&] {
      when(
          on_left_end(),
          [&] {
            choose(q, n);
            abort_if(!is_start(q));
          },
          [&] {
            loop([&] {
              choose(d, 2);
              leave_if(d);
              move_left();
            });
            choose(q, k);
            abort_if(!scanned_bit(q));
            assign(q, (b - 1 - hp) * k + q);
            abort_if(n <= q || !look_up(Lookup::may_reach, {j, s, y, q, 0}));
            move_right_to(b - 1);
            choose_move(q, d);
            abort_if(d < 0);
          });
      move_right();
    });
  }

  ProcedureId walk() {
    return procedure("walk", "follows a path of the source from q to y, and ends at offset j", [&] {
      loop([&] {
        when(offset() == j, [&] {
          leave_if(q == y);
          abort_if(s <= q);
        });
        when(offset() == 0 && !on_left_end(), [&] {
          abort_if(y != tau());
          require_bit(b - 1, 0, b - 1 + j);
          leave();
        });
        step_of_source();
      });
    });
  }

  void step_of_source() {
    choose_move(q, d);
    abort_if(!look_up(Lookup::may_reach, {j, s, y, q, offset() + d}));
    move(d);
  }

  ProcedureId prove_fact(ProcedureId leave_origin, ProcedureId walk_on) {
    return procedure("prove", "proves the old fact (x, y) of step s, or aborts", [&] {
      when(
          j == 0,
          [&] {
            when(x == sigma, [&] { assign(q, y); }, [&] { assign(q, x); });
            require_bit(2 * b - 1, x == sigma, 2 * b - 1);
          },
          [&] {
            when(
                x == sigma,
                [&] {
                  move_left_to(b - 1);
                  call(leave_origin);
                },
                [&] {
                  assign(q, x);
                  when(s == left_step, [&] { move_left(); }, [&] { step_of_source(); });
                });
            call(walk_on);
          });
    });
  }

  // The guided run proves every fact that it can, which keeps A exact.
  void optionally(const Body& proof) {
    witness({.value = ok, .relation = Relation::proof}, [&] {
      choose(ok, 2);
      when(ok, proof);
    });
  }

  void subtract(const Expression& amount) {
    assign(a, a - amount);
    abort_if(a < 0);
  }

  ProcedureId try_fact(ProcedureId prove) {
    return procedure("try", "skips, or takes r off A and proves (x, y); sets ok if it did", [&] {
      optionally([&] {
        subtract(r);
        call(prove);
      });
    });
  }

  void select_fact(const Expression& from, const Expression& to) {
    assign(x, from);
    assign(y, to);
  }

  void try_to_prove(const Expression& from, const Expression& to, const Expression& amount) {
    select_fact(from, to);
    assign(r, amount);
    call(try_);
  }

  // Runs the body for each fact t of a list, unless A is too large to be exact.
  void for_each_listed(Lookup next, Lookup room, const Body& body) {
    assign(t, none);
    loop([&] {
      assign(t, look_up(next, {j, s, t}));
      abort_if(look_up(room, {j, s, t}) < a);
      leave_if(t == none);
      body();
    });
  }

  void for_each_old(const Body& body) {
    for_each_listed(Lookup::next_old, Lookup::room_at_old, body);
  }
  void for_each_gate(const Body& body) {
    for_each_listed(Lookup::next_gate, Lookup::room_at_gate, body);
  }

  ProcedureId multiply_and_discount() {
    return procedure("count_inputs", "turns A into a bound on the true inputs of all gates", [&] {
      assign(a, look_up(Lookup::factor, {j, s}) * a);
      for_each_old([&] { try_to_prove(origin(t), end(t), look_up(Lookup::surplus, {j, s, t})); });
    });
  }

  ProcedureId step_of_ors(ProcedureId count_inputs) {
    return procedure("or_step", "Left or Right: an OR counts only its first true input", [&] {
      call(count_inputs);
      for_each_gate([&] {
        assign(seen, 0);
        assign(u, none);
        loop([&] {
          assign(u, look_up(Lookup::next_input, {j, s, t, u}));
          // A last input that is the first true one would lower nothing.
          leave_if(u == none || (!seen && look_up(Lookup::next_input, {j, s, t, u}) == none));
          when(s == left_step, [&] { select_fact(u, end(t)); }, [&] { select_fact(origin(t), u); });
          assign(r, seen);
          call(try_);
          when(ok, [&] { assign(seen, 1); });
        });
      });
      assign(a, a + look_up(Lookup::constants, {j, s}));
    });
  }

  ProcedureId step_of_pivot(ProcedureId count_inputs) {
    return procedure("pivot_step", "the gate p or (f and g), where paths may now pass state s",
                     [&] {
                       call(count_inputs);
                       for_each_gate([&] {
                         try_to_prove(origin(t), s, 1);
                         when(
                             !ok, [&] { try_to_prove(s, end(t), 1); },
                             [&] {
                               when(look_up(Lookup::has_p, {j, s, t}), [&] {
                                 try_to_prove(s, end(t), 0);
                                 when(ok, [&] { try_to_prove(origin(t), end(t), 1); });
                               });
                             });
                       });
                     });
  }

  ProcedureId test_cut() {
    return procedure("test_cut", "each true fact (x, y) has x outside T or y inside", [&] {
      for_each_old([&] {
        try_to_prove(origin(t), end(t), 1);
        when(ok, [&] {
          witness({.value = 1, .relation = Relation::proof}, [&] {
            choose(d, 2);
            when(d, [&] { assign(q, end(t)); }, [&] { assign(q, origin(t)); });
            abort_if(q == sigma || q == tau());
            require_bit(2 * b - 1, d, 2 * b - 1);
          });
        });
      });
    });
  }

  ProcedureId count_cut() {
    return procedure("count_cut", "sets A for the facts (σ, q) and (q, τ) of the cut's set", [&] {
      assign(a, look_up(Lookup::constants, {j, s}));
      for_each_old([&] {
        when(
            origin(t) == sigma, [&] { select_fact(end(t), tau()); },
            [&] { select_fact(sigma, origin(t)); });
        assign(r, 1);
        call(try_);
      });
    });
  }

  void run_step(const Expression& number, ProcedureId step) {
    assign(s, number);
    call(step);
  }

  ProcedureId reject_word(ProcedureId or_step, ProcedureId pivot_step, ProcedureId test,
                          ProcedureId count) {
    return procedure("rejection", "the sets are closed, and no path accepts", [&] {
      move_left();
      abort_if(!on_left_end());
      assign(j, 0);
      assign(a, 0);
      loop([&] {
        run_step(n, or_step);
        move_right();
        assign(j, j + 1);
        run_step(left_step, or_step);
        when(
            j == b && !on_right_end(),
            [&] {
              run_step(0, test);
              assign(j, 0);
              call(count);
            },
            [&] {
              for_below(v, pivots, [&] { run_step(v, pivot_step); });
              // Only (σ, τ) and (σ, final) are listed here, so this is the End step.
              when(on_right_end(), [&] {
                abort_if(0 < a);
                reject();
              });
              // No word gets here, but a listing lets a cell change between two visits.
              abort_if(j == b);
            });
      });
    });
  }

  ProcedureId accept_word() {
    return procedure("acceptance", "runs the source on the whole word, and forgets hp", [&] {
      roam([&] {
        choose(q, n);
        abort_if(!is_start(q));
        loop([&] {
          when(on_right_end() && is_final(q), [&] { accept(); });
          choose_move(q, d);
          move(d);
        });
      });
    });
  }

  void main_b(ProcedureId acceptance, ProcedureId rejection) {
    procedure("main", "B, from the first letter", [&] {
      optionally([&] { call(acceptance); });
      call(rejection);
    });
  }

  // NOLINTBEGIN(readability-identifier-naming): these are the names of docs/construction.md.
  Value n, b, k;
  Value pivots;  // a one-way source needs none
  Value facts;
  std::int64_t most_a;
  // These three come first, as program.hpp knows them by number.
  Variable head =
      variable("hp", 0, 2 * b - 1, "the head's position in the window; each move updates it");
  Variable j = variable("j", 0, b, "the offset of the current cell from the last cut");
  Variable a = variable("A", 0, most_a, "at least the number of true facts");
  Variable v = variable("v", 0, std::max(pivots - 1, 0), "the pivot");
  Variable t = variable("t", none, facts - 1,
                        "the fact (t div (n + 1) - 1, t mod (n + 1)); σ is -1, and τ is n");
  Variable u = variable("u", none, n - 1, "the state that picks an OR's input");
  Variable seen = variable("seen", 0, 1, "an input of this OR has been proved");
  Variable q = variable("q", sigma, std::max(n, k), "the state of the simulated path");
  Variable d = variable("d", -1, 1, "the direction of a simulated move, or a choice");
  Variable s =
      implied_variable("s", left_step, n, "the step: -1 is Left, n is Right, others are pivots");
  Variable x = implied_variable("x", sigma, n, "the origin of the fact to prove");
  Variable y = implied_variable("y", 0, n, "its end");
  Variable r = implied_variable("r", 0, n + 1, "what a proof takes off A");
  Variable ok = implied_variable("ok", 0, 1, "the last try was not skipped");
  // NOLINTEND(readability-identifier-naming)
  ProcedureId try_ = {};
};

}  // namespace

Program compact_program(const NormalForm& source, Value b, Value k) {
  Program program = Compact(source, b, k).take();
  program.functions = schedule_functions();
  program.make_functions = [b](const NormalForm& automaton, Budget& budget) {
    return make_schedule(automaton, b, budget);
  };
  program.home_base = b - 1;
  return program;
}

}  // namespace boustro
