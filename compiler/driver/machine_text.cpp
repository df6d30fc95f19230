#include "driver/machine_text.hpp"

#include <fmt/core.h>

#include "algorithms/backward_search.hpp"
#include "algorithms/limited.hpp"
#include "formats/writer.hpp"
#include "machine/local_check.hpp"
#include "plan/forms.hpp"
#include "runtime/io/text.hpp"

namespace boustro {
namespace {

model::Automaton export_table(const std::string& emit, const Options& options,
                              const NormalForm& source, const ExplicitMachine& table,
                              Budget& budget) {
  constexpr std::size_t bytes_per_arc = sizeof(Transition) + 32;  // with its line of text
  Allowance allowance(budget, "writing B");
  allowance.hold(table.graph.arc_count() * bytes_per_arc);
  model::Automaton guessing = with_common_guess(source, table, options.complement);
  return emit == "1la" ? as_limited(std::move(guessing), source.classes) : guessing;
}

std::string branching_text(const std::string& emit, const Options& options,
                           const model::Automaton& source, Budget& budget) {
  if (!options.complement || emit == "program") {
    throw Error("--construction branching needs --complement, and --emit 2nfa or 1la");
  }
  if (options.deterministic || options.guess_bits != 1) {
    throw Error("--construction branching takes neither --deterministic nor --guess-bits");
  }
  const LanguageForm form = language_form(source, budget);
  OrTooLarge<model::Automaton> complement = branching_complement(form, budget);
  if (!complement) {
    throw LimitError(fmt::format(
        "more than {0} states have a choice on one letter, and the limit for listing is 2^{0} "
        "guesses; --construction compact has two",
        complement.why().limit));
  }
  if (emit == "1la" && complement->is_limited()) {
    *complement = as_limited(std::move(*complement), form.classes);
  }
  return fmt::format(
      "# The complement, with {} states. A guess marks which states with a choice may be reached.\n"
      "# Given the guesses, it is deterministic, and it halts.\n{}",
      complement->states.size(), write_2nfa(*complement));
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

std::string machine_text(const Source& source, const std::string& emit, const Options& options,
                         Budget& budget) {
  const bool is_program = emit.empty() || emit == "program";
  if (!is_program && emit != "2nfa" && emit != "1la") {
    throw Error("B is written as program, 2nfa or 1la, and not as " + runtime::quoted_text(emit));
  }
  if (options.construction == Construction::branching) {
    return branching_text(emit, options, source.automaton(budget), budget);
  }
  Forms forms(source, options, budget);
  const Machine& machine = *forms.machine();
  if (options.deterministic) {
    return deterministic_text(emit, options, machine.source, budget);
  }
  return is_program ? print_program(machine, options.complement)
                    : listed_text(emit, options, machine, budget);
}

}  // namespace boustro
