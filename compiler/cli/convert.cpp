// The `convert` command.
#include <fmt/core.h>

#include "automaton/backward_search.hpp"
#include "cli/commands.hpp"
#include "lower/table_automaton.hpp"
#include "source/writer.hpp"
#include "support/process.hpp"

namespace boustro::cli {
namespace {

std::string draw(const model::Automaton& automaton, Session& session) {
  constexpr std::size_t many_transitions = 1000;
  if (automaton.transitions.size() > many_transitions) {
    session.warn(
        {fmt::format("warning: Graphviz may take minutes and gigabytes for {} transitions, and "
                     "--max-memory does not bind it; --to dot leaves the layout to you",
                     automaton.transitions.size())});
  }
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
  if (arguments.emit == "mata") {
    return write_mata(automaton, arguments.read.bytes, budget);
  }
  return (arguments.emit == "foma" ? write_foma : write_att)(automaton, arguments.read.bytes,
                                                             budget);
}

// For the formats that hold any automaton.
std::string write_any(const model::Automaton& automaton, Session& session) {
  const std::string& format = session.arguments().emit;
  if (format == "dot") {
    return write_dot(automaton);
  }
  return format == "svg" ? draw(automaton, session) : write_2nfa(automaton);
}

std::string converted(const NamedSource& source, Session& session) {
  const Arguments& arguments = session.arguments();
  const std::string& format = arguments.emit;
  const bool is_one_way_format =
      format == "jff" || format == "mata" || format == "att" || format == "foma";
  if (arguments.two_way) {
    if (!arguments.complement || is_one_way_format) {
      throw Error("--two-way needs --complement, and a format that holds two-way automata");
    }
    const model::Automaton complement = complement_by_backward_search(session.normalize(source));
    return write_any(
        format == "normal" ? to_automaton(normal_form(complement, session.budget())) : complement,
        session);
  }
  const bool as_written = !is_one_way_format && format != "normal" && !arguments.complement;
  // The normal form would only serve the warnings, and that of a limited source may be huge.
  if (as_written && session.automaton(source).is_limited()) {
    return write_any(session.automaton(source), session);
  }
  NormalForm normal = session.normalize(source);
  if (arguments.complement) {
    normal = deterministic_form(normal, true, session.budget());
  }
  if (is_one_way_format) {
    return write_one_way(normal, arguments, session.budget());
  }
  return as_written ? write_any(session.automaton(source), session)
                    : write_any(to_automaton(normal), session);
}

}  // namespace

int convert(Session& session) {
  const std::string& format = session.arguments().emit;
  if (format.empty() && !session.arguments().two_way) {
    throw Error("--to is required; see `boustro convert --help`");
  }
  const NamedSource source =
      session.take_source({.bytes = format == "mata" || format == "att" || format == "foma"});
  session.expect_operands(0, "");
  session.emit(converted(source, session));
  return 0;
}

}  // namespace boustro::cli
