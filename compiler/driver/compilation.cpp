#include "driver/compilation.hpp"

#include "analysis/warnings.hpp"
#include "driver/table_streams.hpp"
#include "formats/writer.hpp"
#include "plan/bimachine/pack.hpp"
#include "plan/cost_model.hpp"
#include "plan/pack.hpp"
#include "plan/prefixes/pack.hpp"

namespace boustro {

std::vector<std::string> Compilation::warnings(const std::string& name) const {
  return suspicions(name, forms_->source(), forms_->budget(), &forms_->minimal_dfa());
}

Plan Compilation::plan(Call call, Target target, Rung rung) const {
  Plan plan = pack(choose_strategy(*forms_, call, target, rung), call, target);
  if (target == Target::this_process && call != Call::longest &&
      forms_->options().engine == Engine::automatic &&
      keeps_whole_word(forms_->source().circuits())) {
    plan.tables = table_streams(forms_->source(), forms_->options(), forms_->budget());
  }
  return plan;
}

std::unique_ptr<runtime::VerdictKernels> Compilation::verdict_kernels(Call call, Rung rung) const {
  return boustro::verdict_kernels(plan(call, Target::this_process, rung),
                                  forms_->options().backend);
}

std::unique_ptr<runtime::AnnotationKernels> Compilation::annotation_kernels() const {
  return boustro::annotation_kernels(plan(Call::annotate), forms_->options().backend);
}

Artifact Compilation::artifact(const std::string& name, const std::string& source) const {
  Artifact result{name, source, calls_named(forms_->options().calls)};
  const auto wants = [&](Call call) {
    return result.calls.contains(call);
  };
  Forms& streaming = wants(Call::stream) ? choose_for_streams(*forms_) : *forms_;
  const auto generated = [&](Call call) {
    Forms& forms = call == Call::longest || call == Call::annotate ? *forms_ : streaming;
    return pack(choose_strategy(forms, call, Target::generated_code), call, Target::generated_code);
  };
  const bool names_calls = !forms_->options().calls.empty();
  const bool shares_verdicts = wants(Call::classify) && rule_count() == 1;
  if (wants(Call::recognize) || wants(Call::lines) || wants(Call::stream) || shares_verdicts) {
    result.verdicts = generated(wants(Call::lines) ? Call::lines : Call::recognize);
  }
  if (wants(Call::classify)) {
    result.rules = shares_verdicts ? result.verdicts : generated(Call::classify);
  }
  if (names_calls && wants(Call::stream) && !result.has(Call::stream)) {
    throw LimitError(
        "a lookahead without a bound would make a stream keep the whole word, and it has no tables "
        "within the memory limit; leave `stream` out of --calls, or bound the lookahead");
  }
  if (wants(Call::longest)) {
    if (const std::optional<Error>& refusal = forms_->source().caveats().for_lexers) {
      throw Error(*refusal);
    }
    result.prefixes = generated(Call::longest);
  }
  if (wants(Call::annotate) &&
      (names_calls || forms_->tables_within(cost::tables_share(
                          forms_->options(), Target::generated_code)) != nullptr)) {
    result.annotations = result.verdicts.block != 0 ? result.verdicts : generated(Call::annotate);
  }
  return result;
}

std::string Compilation::header(const std::string& name, const std::string& source) const {
  const Options& options = forms_->options();
  if (options.optimize == Optimize::speed) {
    return generate_header(artifact(name, source), options.shared_verdict);
  }
  const Artifact artifact{name, source, calls_named(options.calls)};
  if (options.engine != Engine::automatic && options.engine != Engine::dfa) {
    throw Error("--optimize size writes one table, so its only engine is dfa");
  }
  if (!options.calls.empty() && artifact.calls.contains(Call::annotate)) {
    throw Error("--optimize size writes one table, so --calls cannot ask for annotate");
  }
  if (artifact.calls.contains(Call::longest) && forms_->source().readings().tokens) {
    throw Error(
        "--optimize size writes one table, which cannot look past a token; drop it or "
        "--trailing-context");
  }
  constexpr std::size_t most_entries = 1'000'000;
  OrTooLarge<Dfa> dfa = whole_word_dfa(forms_->tables(), most_entries);
  if (!dfa) {
    throw LimitError("--optimize size needs one table, and building it " + dfa.why().describe() +
                     "; the default header takes any source");
  }
  return generate_small_header(artifact, *dfa, options);
}

runtime::Subject Compilation::subject() const {
  // Numbers for names, so that renaming a state leaves certificates as they are.
  model::Automaton automaton = to_automaton(machine().source);
  for (State state = 0; state < automaton.states.size(); ++state) {
    automaton.states[state] = std::to_string(state);
  }
  return {machine().has_l_tables(), write_2nfa_exactly(automaton)};
}

}  // namespace boustro
