// The `info` command: sizes, and the choices of the cost model with their reasons.
#include <fmt/core.h>

#include "algorithms/normalize.hpp"
#include "analysis/properties.hpp"
#include "cli/commands.hpp"
#include "machine/code.hpp"
#include "machine/explicit.hpp"
#include "plan/describe.hpp"

namespace boustro::cli {
namespace {

// Facts in sections, as aligned text or as JSON. No value holds text of the user's.
class Report {
 public:
  explicit Report(bool json) : json_(json) {}

  void section(std::string_view name) {
    if (json_) {
      text_ += fmt::format("{}\n  \"{}\": {{", text_.empty() ? "{" : "\n  },", name);
    } else {
      text_ += fmt::format("{}{}\n", text_.empty() ? "" : "\n", name);
    }
  }

  void text(std::string_view key, std::string_view value) {
    add(key, json_ ? fmt::format("\"{}\"", value) : std::string(value));
  }

  void number(std::string_view key, std::size_t value) { add(key, std::to_string(value)); }
  void answer(std::string_view key, bool yes) {
    add(key, yes ? (json_ ? "true" : "yes") : (json_ ? "false" : "no"));
  }
  void unknown(std::string_view key, std::string_view why) { add(key, json_ ? "null" : why); }
  std::string finish() const { return json_ ? text_ + "\n  }\n}\n" : text_; }

 private:
  void add(std::string_view key, std::string_view value) {
    if (json_) {
      text_ += fmt::format("{}\n    \"{}\": {}", text_.back() == '{' ? "" : ",", key, value);
    } else {
      std::string label(key);
      std::ranges::replace(label, '_', ' ');
      text_ += fmt::format("  {:<18}{}\n", label, value);
    }
  }

  bool json_;
  std::string text_;
};

void describe_source(Report& report, const model::Automaton& automaton, const Machine* machine,
                     Budget& budget) {
  constexpr std::array encodings = {"bytes", "unicode", "names"};
  const LetterSet& letters = automaton.alphabet.letters();
  if (automaton.is_limited()) {
    report.text("kind", automaton.work.empty() ? "common guess" : "1-limited");
  } else {
    report.text("kind", automaton.is_one_way() ? "one-way" : "two-way");
  }
  report.number("states", automaton.states.size());
  report.number("transitions", automaton.transitions.size());
  if (!automaton.is_translated) {
    report.answer("deterministic", is_deterministic(automaton));
    const std::optional<bool> minimal = is_minimal(automaton, budget);
    minimal ? report.answer("minimal", *minimal) : report.unknown("minimal", "only a DFA can be");
  }
  report.text("words", encodings.at(static_cast<std::size_t>(automaton.alphabet.encoding())));
  report.number("letters", letters.size());
  if (machine != nullptr) {
    report.number("letter_classes", machine->source.classes.size());
    report.number("normal_states", machine->source.size());
  } else {
    report.number("letter_classes", automaton.is_limited()
                                        ? LimitedMoves(automaton, false).letters().classes.size()
                                        : normalize_any_classes(automaton, budget).classes.size());
  }
}

void describe_machine(Report& report, const Machine& machine, std::size_t max_states,
                      Budget& budget) {
  report.section("machine");
  report.text("construction", machine.scheme.name);
  report.number("n", machine.scheme.n);
  report.number("block", machine.scheme.block);
  report.number("guess_bits", machine.scheme.guess_bits);
  report.number("variables", machine.scheme.program.variables.size());
  report.number("instructions", flatten(machine.scheme.program).size());
  // As text, since it may pass what a reader of JSON holds exactly.
  report.text("state_bound", machine.scheme.bound());
  try {
    const ExplicitMachine table = make_explicit(machine, max_states, budget);
    report.number("reachable_states", table.reachable);
    report.number("merged_states", table.graph.size());
  } catch (const LimitError&) {
    report.unknown("reachable_states", fmt::format("not counted; --max-states is {}", max_states));
  }
}

void describe_plan(Report& report, const std::string& section, const Plan& plan) {
  report.section(section);
  report.text("engine", engine_name(plan.engine));
  report.text("reason", plan.reason);
  if (plan.bimachine != nullptr) {
    report.number("gates", plan.bimachine->gates.size - plan.bimachine->circuits.size);
  } else if (plan.dfa != nullptr) {
    report.number("states", plan.dfa->states);
    report.number("classes", plan.dfa->moves.letters.classes);
  } else if (plan.sparse != nullptr) {
    report.number("states", plan.sparse->nfa.endings.size);
    report.number("classes", plan.sparse->classes);
  } else if (plan.bits != nullptr) {
    report.number("table_words", plan.bits->start.size);
  }
  report.number("table_bytes", plan.bytes());
  if (const runtime::Instance instance{plan, {}}; plan.block == 0) {
    report.text("instructions", runtime::isa_name(runtime::resolve(instance.host.isa)));
    report.text("filter", describe_filter(instance));
    report.text("word_kernel", describe_word_kernel(instance));
    report.text("line_kernel", describe_line_kernel(instance));
  }
}

// Generated code keeps its tables small, so `compile` may choose otherwise.
void describe_plans(Report& report, const std::string& section, Call call,
                    const Compilation& compilation) {
  const Plan in_process = compilation.plan(call);
  describe_plan(report, section, in_process);
  // The machine engine's table may be too large to list, and `compile` has no choice there.
  if (in_process.engine == Engine::machine) {
    return;
  }
  const Plan generated = compilation.plan(call, Target::generated_code);
  if (generated.engine != in_process.engine) {
    describe_plan(report, "compiled_" + section, generated);
  }
}

}  // namespace

int info(Session& session) {
  const NamedSource source = session.take_source();
  session.expect_operands(0, "");
  const Compilation compilation = session.compile(source);
  Report report(session.arguments().json);
  // For verdicts alone, a set of rules may pass the limit on states.
  const RuleAutomaton* const rules = source.source.rules();
  const Machine* const machine = compilation.forms().quick_machine();
  report.section("source");
  if (rules == nullptr || machine != nullptr) {
    describe_source(report, session.automaton(source), machine, session.budget());
  } else {
    report.number("states", rules->size());
  }
  if (compilation.rule_count() != 1) {
    report.number("rules", compilation.rule_count());
  }
  if (machine != nullptr) {
    describe_machine(report, *machine, session.arguments().compile.max_states, session.budget());
  }
  describe_plans(report, "verdicts", Call::lines, compilation);
  if (compilation.rule_count() != 1) {
    describe_plans(report, "rules", Call::classify, compilation);
  }
  if (machine != nullptr) {
    describe_plans(report, "annotations", Call::annotate, compilation);
  }
  session.emit(report.finish());
  return 0;
}

}  // namespace boustro::cli
