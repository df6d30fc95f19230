// The `convert` command.
#include <fmt/core.h>

#include "cli/commands.hpp"
#include "driver/conversion.hpp"

namespace boustro::cli {
namespace {

void announce_drawing(const model::Automaton& automaton, Session& session) {
  constexpr std::size_t many_transitions = 1000;
  if (automaton.transitions.size() > many_transitions) {
    session.warn(
        {fmt::format("warning: Graphviz may take minutes and gigabytes for {} transitions, and "
                     "--max-memory does not bind it; --to dot leaves the layout to you",
                     automaton.transitions.size())});
  }
  session.progress().describe("running Graphviz");
}

}  // namespace

int convert(Session& session) {
  const Arguments& arguments = session.arguments();
  const std::string& format = arguments.emit;
  if (format.empty() && !arguments.compile.two_way) {
    throw Error("--to is required; see `boustro convert --help`");
  }
  const bool writes_bytes =
      format == "mata" || format == "att" || format == "foma" || format == "regex";
  const NamedSource source = session.take_source(writes_bytes ? scope::written_bytes : 0);
  session.expect_operands(0, "");
  if (const RuleAutomaton* rules = source.source.rules();
      rules != nullptr && rules->rule_count > 1) {
    session.warn(
        {fmt::format("warning: the output is the union of the {} rules, without their "
                     "numbers; `classify` needs the rules themselves",
                     rules->rule_count)});
  }
  session.warn_about(source);
  const Conversion how{.format = format,
                       .options = arguments.compile,
                       .bytes = arguments.read.bytes,
                       .before_drawing = [&](const model::Automaton& drawn) {
                         announce_drawing(drawn, session);
                       }};
  session.emit(converted(session.automaton(source), how, session.budget()));
  return 0;
}

}  // namespace boustro::cli
