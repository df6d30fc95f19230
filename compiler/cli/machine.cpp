// The `machine` command: B as a program, as a 2NFA with common guess, or as a 1-limited automaton.
#include <fmt/core.h>

#include "cli/commands.hpp"
#include "machine/local_check.hpp"
#include "source/writer.hpp"

namespace boustro::cli {
namespace {

model::Automaton export_table(Session& session, const NormalForm& source,
                              const ExplicitMachine& table) {
  const Arguments& arguments = session.arguments();
  constexpr std::size_t bytes_per_arc = sizeof(Transition) + 32;  // with its line of text
  Allowance allowance(session.budget(), "writing B");
  allowance.hold(table.graph.arc_count() * bytes_per_arc);
  return arguments.emit == "1la" ? as_limited(source, table, arguments.complement)
                                 : with_common_guess(source, table, arguments.complement);
}

std::string deterministic_text(Session& session, const NormalForm& source) {
  if (!session.arguments().complement || session.arguments().emit == "program") {
    throw Error("--deterministic needs --complement, and --emit 2nfa or 1la");
  }
  const model::Automaton automaton =
      export_table(session, source, local_check(source, session.budget()));
  return fmt::format(
      "# The complement, with {} states. A guess is a set of the source's states, bit q for state "
      "q.\n"
      "# Given the guesses, it is deterministic.\n{}",
      automaton.states.size(), write_2nfa(automaton));
}

std::string listed_text(Session& session, const Machine& machine) {
  const Arguments& arguments = session.arguments();
  const model::Automaton automaton = export_table(
      session, machine.source,
      make_explicit(machine, arguments.compile.lower.max_machine_states, session.budget()));
  return fmt::format("# A self-verifying {} with {} states. A block has {} cells.\n{}",
                     arguments.emit == "1la" ? "1-limited automaton" : "2NFA with common guess",
                     automaton.states.size(), machine.scheme.block, write_2nfa(automaton));
}

}  // namespace

int machine(Session& session) {
  const Arguments& arguments = session.arguments();
  const Compilation compilation = session.compile(session.take_source());
  session.expect_operands(0, "");
  const Machine& machine = compilation.machine();
  if (arguments.deterministic) {
    session.emit(deterministic_text(session, machine.source));
  } else if (arguments.emit.empty() || arguments.emit == "program") {
    session.emit(print_program(machine, arguments.complement));
  } else {
    session.emit(listed_text(session, machine));
  }
  return 0;
}

}  // namespace boustro::cli
