// The `explain` command: a path of the source or, with --machine, of B.
#include <fmt/core.h>

#include "cli/commands.hpp"
#include "machine/guide.hpp"
#include "runtime/tool/foreign.hpp"

namespace boustro::cli {
namespace {

using runtime::Verdict;

// The word's letters and their classes, if it is valid.
struct Word {
  std::vector<std::string> letters;
  std::vector<Symbol> classes;
};

Word split_word(const NormalForm& automaton, std::string_view text) {
  Word word;
  for (const std::string_view spelling : automaton.alphabet.split(text)) {
    word.letters.push_back(runtime::printable(spelling));
    word.classes.push_back(
        automaton.class_of(automaton.alphabet.find(spelling).value_or(0)).value_or(0));
  }
  return word;
}

bool follow_machine(Session& session, const Machine& machine, const Word& word,
                    const std::vector<std::uint8_t>& bits) {
  const std::vector<std::uint8_t> classes(word.classes.begin(), word.classes.end());
  const Tape tape{classes, bits.data()};
  const auto say = [&](const std::string& line) {
    session.progress().interrupt([&] { runtime::print(line); });
  };
  say(
      fmt::format("B counts the {} of each prefix, and checks a block every {} cells.\n\n{:>6}  "
                  "{:<6}  bit  {:>5}  {:>14}\n",
                  machine.two_way ? "pairs in the L-table" : "reachable states", machine.block,
                  "cell", "letter", "count", "steps so far"));
  const GuidedRun run = run_guided(machine, tape, session.budget(), [&](const GuidedStep& step) {
    const std::size_t cell = step.position - 1;
    say(fmt::format("{:>6}  {:<6}  {:>3d}  {:>5}  {:>14}{}\n", cell, word.letters[cell - 1],
                    tape[cell].bit, step.count, step.steps,
                    cell % machine.block == 0 ? "  block checked" : ""));
    session.progress().describe(fmt::format("following B: {} of {} cells", cell, classes.size()));
  });
  say(fmt::format("\nThe path reaches its verdict after {} steps.\n", run.steps));
  return run.accepts;
}

}  // namespace

int explain(Session& session) {
  const Compilation compilation = session.compile(session.take_source().automaton);
  session.expect_operands(0, "");
  const std::string& text = session.arguments().tool.words.at(0);
  const NormalForm& automaton = compilation.machine().source;
  const auto kernels = compilation.annotation_kernels();
  if (!runtime::count_letters(*kernels->tables(), text)) {
    session.emit(runtime::verdict_line(Verdict::invalid));
    runtime::report(runtime::describe_foreign(*kernels->tables(), text, {"--word"}, "error"));
    return runtime::error_status;
  }
  const Word word = split_word(automaton, text);
  std::vector<std::uint8_t> bits(text.size() / 8 + 1);
  runtime::Workspace space(kernels->tables(), false);
  runtime::Track track = runtime::writing_track(bits.data());
  kernels->annotate(space.cursor(), runtime::as_bytes(text), track);
  const bool accepted =
      follow_machine(session, compilation.machine(), word, bits) != session.arguments().complement;
  session.emit(runtime::verdict_line(accepted ? Verdict::accept : Verdict::reject));
  return accepted ? 0 : 1;
}

}  // namespace boustro::cli
