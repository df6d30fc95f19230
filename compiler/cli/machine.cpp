// The `machine` command: B as a program, as a 2NFA with common guess, or as a 1-limited automaton.
#include <fmt/core.h>

#include "cli/commands.hpp"
#include "machine/explicit.hpp"
#include "source/writer.hpp"

namespace boustro::cli {

int machine(Session& session) {
  const Arguments& arguments = session.arguments();
  const Compilation compilation = session.compile(session.take_source());
  session.expect_operands(0, "");
  const Machine& machine = compilation.machine();
  if (arguments.emit.empty() || arguments.emit == "program") {
    session.emit(print_program(machine, arguments.complement));
    return 0;
  }
  const ExplicitMachine table =
      make_explicit(machine, arguments.compile.lower.max_machine_states, session.budget());
  const bool limited = arguments.emit == "1la";
  constexpr std::size_t bytes_per_arc = sizeof(Transition) + 32;  // with its line of text
  Allowance allowance(session.budget(), "writing B");
  allowance.hold(table.graph.arc_count() * bytes_per_arc);
  const model::Automaton automaton = limited
                                         ? as_limited(machine, table, arguments.complement)
                                         : with_common_guess(machine, table, arguments.complement);
  session.emit(fmt::format("# A self-verifying {} with {} states. A block has {} cells.\n{}",
                           limited ? "1-limited automaton" : "2NFA with common guess",
                           automaton.states.size(), machine.block, write_2nfa(automaton)));
  return 0;
}

}  // namespace boustro::cli
