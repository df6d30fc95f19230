// The `convert` command.
#include <fmt/core.h>

#include "cli/commands.hpp"
#include "lower/table_automaton.hpp"
#include "source/writer.hpp"
#include "support/process.hpp"

namespace boustro::cli {
namespace {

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
  Source source = session.take_source();
  session.expect_operands(0, "");
  const bool as_written =
      arguments.emit == "2nfa" || arguments.emit == "dot" || arguments.emit == "svg";
  // The normal form of a source that writes or guesses may be huge, and is then not needed.
  const bool skips = as_written && !arguments.complement && source.automaton.is_limited();
  NormalForm normal = skips ? NormalForm() : session.normalize(source);
  if (arguments.complement) {
    normal = deterministic_form(normal, true, budget);
  }
  if (arguments.complement || arguments.emit == "normal") {
    source.automaton = to_automaton(normal);
  }
  if (arguments.emit == "2nfa" || arguments.emit == "normal") {
    session.emit(write_2nfa(source.automaton));
  } else if (as_written) {
    session.emit(arguments.emit == "dot" ? write_dot(source.automaton)
                                         : draw(source.automaton, session));
  } else {
    session.emit(write_one_way(normal, arguments, budget));
  }
  return 0;
}

}  // namespace boustro::cli
