// The `convert` command.
#include <fmt/core.h>

#include "cli/commands.hpp"
#include "lower/table_automaton.hpp"
#include "source/writer.hpp"
#include "support/process.hpp"

namespace boustro::cli {
namespace {

// An ordinary automaton for the complement is the table automaton. B is the one of polynomial size.
NormalForm complement_of(const NormalForm& automaton, Budget& budget) {
  const auto tables = explore_tables(
      automaton, {!automaton.is_one_way(), Purpose::verdicts, {limits::one_way_states}}, budget);
  if (!tables) {
    throw LimitError(
        fmt::format("the complement passes the limit of {} states as a one-way automaton; "
                    "`machine --complement` gives it as a 1-limited one",
                    limits::one_way_states));
  }
  return complement(tables->automaton, automaton, budget);
}

std::string draw(const model::Automaton& automaton, Session& session) {
  const std::string dot = write_dot(automaton);
  session.progress().describe("running Graphviz");
  return run_tool({.command = {"dot", "-Tsvg"},
                   .role = "Graphviz",
                   .remedy = "install graphviz, or use --to dot",
                   .input_name = "automaton.dot",
                   .input = dot});
}

std::string write_one_way(const NormalForm& automaton, const Arguments& arguments, Budget& budget) {
  if (!automaton.is_one_way()) {
    throw Error(fmt::format(
        "--to {} is for one-way automata, and this one moves left; use --to 2nfa", arguments.emit));
  }
  if (arguments.emit == "jff") {
    return write_jflap(automaton);
  }
  return (arguments.emit == "mata" ? write_mata : write_att)(automaton, arguments.read.bytes,
                                                             budget);
}

}  // namespace

int convert(Session& session) {
  const Arguments& arguments = session.arguments();
  Budget& budget = session.budget();
  model::Automaton automaton = session.take_source().automaton;
  session.expect_operands(0, "");
  if (arguments.complement) {
    automaton = to_automaton(complement_of(normal_form(automaton, budget), budget));
  }
  if (arguments.emit == "2nfa" || arguments.emit == "normal") {
    session.emit(write_2nfa(
        arguments.emit == "2nfa" ? automaton : to_automaton(normal_form(automaton, budget))));
  } else if (arguments.emit == "dot" || arguments.emit == "svg") {
    session.emit(arguments.emit == "dot" ? write_dot(automaton) : draw(automaton, session));
  } else {
    session.emit(write_one_way(normal_form(automaton, budget), arguments, budget));
  }
  return 0;
}

}  // namespace boustro::cli
