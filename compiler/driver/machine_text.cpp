#include "driver/machine_text.hpp"

#include <fmt/core.h>

#include "formats/writer.hpp"
#include "machine/local_check.hpp"
#include "runtime/io/text.hpp"

namespace boustro {
namespace {

model::Automaton export_table(const std::string& emit, const Options& options,
                              const NormalForm& source, const ExplicitMachine& table,
                              Budget& budget) {
  constexpr std::size_t bytes_per_arc = sizeof(Transition) + 32;  // with its line of text
  Allowance allowance(budget, "writing B");
  allowance.hold(table.graph.arc_count() * bytes_per_arc);
  return emit == "1la" ? as_limited(source, table, options.complement)
                       : with_common_guess(source, table, options.complement);
}

std::string deterministic_text(const std::string& emit, const Options& options,
                               const NormalForm& source, Budget& budget) {
  if (!options.complement || emit == "program") {
    throw Error("--deterministic needs --complement, and --emit 2nfa or 1la");
  }
  const model::Automaton automaton =
      export_table(emit, options, source, local_check(source, budget), budget);
  return fmt::format(
      "# The complement, with {} states. A guess is a set of the source's states, bit q for state "
      "q.\n"
      "# Given the guesses, it is deterministic.\n{}",
      automaton.states.size(), write_2nfa(automaton));
}

std::string listed_text(const std::string& emit, const Options& options, const Machine& machine,
                        Budget& budget) {
  const model::Automaton automaton = export_table(
      emit, options, machine.source, make_explicit(machine, options.max_states, budget), budget);
  return fmt::format("# A self-verifying {} with {} states. A block has {} cells.\n{}",
                     emit == "1la" ? "1-limited automaton" : "2NFA with common guess",
                     automaton.states.size(), machine.scheme.block, write_2nfa(automaton));
}

}  // namespace

std::string machine_text(const Machine& machine, const std::string& emit, const Options& options,
                         Budget& budget) {
  const bool is_program = emit.empty() || emit == "program";
  if (!is_program && emit != "2nfa" && emit != "1la") {
    throw Error("B is written as program, 2nfa or 1la, and not as " + runtime::quoted_text(emit));
  }
  if (options.deterministic) {
    return deterministic_text(emit, options, machine.source, budget);
  }
  return is_program ? print_program(machine, options.complement)
                    : listed_text(emit, options, machine, budget);
}

}  // namespace boustro
