// The `explain` command: a path of the source or, with --machine, of B.
#include <fmt/core.h>

#include "analysis/explanation.hpp"
#include "cli/commands.hpp"
#include "machine/guide.hpp"
#include "plan/alphabet.hpp"
#include "runtime/calls/prefixes.hpp"
#include "runtime/io/output_file.hpp"
#include "runtime/tool/foreign.hpp"

namespace boustro::cli {
namespace {

using runtime::Verdict;

std::string heading_of(const Scheme& scheme) {
  if (scheme.annotation == Annotation::closed_set) {
    return fmt::format(
        "B accepts by running the source. To reject, it counts the true facts on each cell, "
        "and\ntests a set every {} cells.",
        scheme.block);
  }
  return fmt::format(
      "B counts the {} of each prefix, and checks a block every {} cells.",
      scheme.annotation == Annotation::l_table ? "pairs in the L-table" : "reachable states",
      scheme.block);
}

bool follow_machine(Session& session, const Machine& machine, std::string_view word,
                    const std::vector<std::uint8_t>& bits) {
  const std::vector<std::string> letters = shown_letters(machine.source.alphabet, word);
  const std::vector<Symbol> symbols = machine.source.classes_of(word);
  const std::vector<std::uint8_t> classes(symbols.begin(), symbols.end());
  const Tape tape{classes, bits.data(), machine.scheme.guess_bits};
  const auto say = [&](const std::string& line) {
    session.progress().interrupt([&] { runtime::print(line); });
  };
  say(fmt::format("{}\n\n{:>6}  {:<6}  bit  {:>5}  {:>14}\n", heading_of(machine.scheme), "cell",
                  "letter", "count", "steps so far"));
  const GuidedRun run = run_guided(machine, tape, session.budget(), [&](const GuidedStep& step) {
    const std::size_t cell = step.position - 1;
    say(fmt::format("{:>6}  {:<6}  {:>3d}  {:>5}  {:>14}{}\n", cell, letters[cell - 1],
                    tape[cell].guess, step.count, step.steps,
                    cell % machine.scheme.block == 0 ? "  block checked" : ""));
    session.progress().describe(fmt::format("following B: {} of {} cells", cell, classes.size()));
  });
  say(fmt::format("\nThe path reaches its verdict after {} steps.\n", run.steps));
  return run.accepts;
}

std::vector<std::uint8_t> annotation_of(const Compilation& compilation, std::string_view text) {
  const auto kernels = compilation.annotation_kernels();
  std::vector<std::uint8_t> bits(text.size() * kernels->plan()->guess_bits / 8 + 1);
  runtime::Workspace space(kernels->plan());
  runtime::Track track = runtime::writing_track(bits.data());
  kernels->annotate(space.cursor(), runtime::as_bytes(text), track);
  return bits;
}

bool follow_source(Session& session, const model::Automaton& automaton, std::string_view word) {
  const Explanation explanation(automaton, word, session.budget());
  if (!session.arguments().svg.empty()) {
    runtime::write_file(session.arguments().svg, explanation.svg());
  }
  session.emit(explanation.text());
  return explanation.accepts();
}

// Where a rejected word leaves every word of the language. Empty if that is not known.
std::string place_of_error(const Compilation& compilation, std::string_view text) {
  if (compilation.forms().search()) {
    return "";
  }
  // The smaller table is the quicker to build.
  const LoadedPlan plan(compilation.plan(Call::longest, Target::generated_code));
  if (plan.instance()->parts == 0 || uses(*plan.instance(), Part::bimachine)) {
    return "";
  }
  const std::size_t viable = runtime::viable_prefix(plan.instance(), runtime::as_bytes(text));
  if (viable == text.size()) {
    return text.empty() ? ""
                        : "The word ends too soon: a longer one that begins so is accepted.\n\n";
  }
  // The byte may lie inside a character.
  std::size_t start = viable;
  while (start > 0 && runtime::utf8_prefix(text.substr(0, start)) < start &&
         runtime::utf8_prefix(text) > viable) {
    --start;
  }
  const std::string before = runtime::printable(text.substr(0, start));
  const auto column =
      1 + std::ranges::count_if(before, [](char byte) { return (byte & 0xC0) != 0x80; });
  return fmt::format(
      "No word of the language goes on as this one does after {} byte{}:\n\n  {}{}\n  {:>{}}\n\n",
      viable, viable == 1 ? "" : "s", before, runtime::printable(text.substr(start)), "^", column);
}

}  // namespace

int explain(Session& session) {
  const Arguments& arguments = session.arguments();
  const NamedSource source = session.take_source();
  const Compilation compilation = session.compile(source);
  session.expect_operands(0, "");
  if (arguments.tool.words.size() > 1) {
    throw Error("`explain` takes one --word");
  }
  const std::string& text = arguments.tool.words.at(0);
  const model::Automaton& automaton = session.automaton(source);
  Plan letters;
  pack_alphabet(letters, {automaton.alphabet, {automaton.alphabet.letters()}}, session.budget());
  if (!runtime::count_letters({letters, {}}, text)) {
    session.emit(runtime::verdict_line(Verdict::invalid));
    runtime::report(runtime::describe_foreign({letters, {}}, text, {"--word"}, "error"));
    return runtime::error_status;
  }
  const bool accepts =
      arguments.follow_machine
          ? follow_machine(session, compilation.machine(), text, annotation_of(compilation, text))
          : follow_source(session, automaton, text);
  if (!accepts && !arguments.follow_machine) {
    session.emit(place_of_error(compilation, text));
  }
  const Verdict verdict = runtime::swapped_if(arguments.compile.complement,
                                              accepts ? Verdict::accept : Verdict::reject);
  session.emit(runtime::verdict_line(verdict));
  return verdict == Verdict::accept ? 0 : 1;
}

}  // namespace boustro::cli
