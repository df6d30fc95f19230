// The commands that read words. Compiled executables have them too, so runtime/tool does the work.
#include "cli/commands.hpp"
#include "runtime/tool/annotate.hpp"
#include "runtime/tool/classify.hpp"
#include "runtime/tool/filter.hpp"
#include "runtime/tool/longest.hpp"
#include "runtime/tool/run.hpp"

namespace boustro::cli {
namespace {

template <class Command, class Make>
int read_words(Session& session, Make make_runner) {
  // Stored annotations belong to the source just as it is written.
  constexpr bool annotates = std::is_same_v<Command, runtime::AnnotateCommand> ||
                             std::is_same_v<Command, runtime::CheckCommand>;
  const auto runner = make_runner(
      session.compile(annotates ? session.take_source() : session.take_source_for_words()));
  const runtime::ToolOptions options = session.tool_options();
  session.progress().stop();
  return Command(*runner, options)();
}

auto verdicts(const Compilation& compilation) {
  return compilation.verdict_kernels();
}

auto rules(const Compilation& compilation) {
  return compilation.verdict_kernels(Call::classify);
}

std::shared_ptr<const runtime::Instance> prefixes(const Compilation& compilation) {
  const auto plan = std::make_shared<LoadedPlan>(compilation.plan(Call::longest));
  return {plan, plan->instance()};
}

}  // namespace

int run(Session& session) {
  return read_words<runtime::RunCommand>(session, verdicts);
}

int filter(Session& session) {
  return read_words<runtime::FilterCommand>(session, verdicts);
}

int classify(Session& session) {
  return session.arguments().tool.longest ? read_words<runtime::LongestCommand>(session, prefixes)
                                          : read_words<runtime::ClassifyCommand>(session, rules);
}

int annotate(Session& session) {
  return read_words<runtime::AnnotateCommand>(session,
                                              std::mem_fn(&Compilation::annotation_kernels));
}

int check(Session& session) {
  return read_words<runtime::CheckCommand>(session, std::mem_fn(&Compilation::annotation_kernels));
}

}  // namespace boustro::cli
