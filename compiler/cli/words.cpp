// The commands that read words. Compiled executables have them too, so runtime/tool does the work.
#include "cli/commands.hpp"
#include "runtime/tool/annotate.hpp"
#include "runtime/tool/classify.hpp"
#include "runtime/tool/filter.hpp"
#include "runtime/tool/longest.hpp"
#include "runtime/tool/run.hpp"

namespace boustro::cli {
namespace {

template <class Command, class Kernels>
int read_words(Session& session, std::unique_ptr<Kernels> (Compilation::*make_kernels)() const) {
  const std::unique_ptr<Kernels> kernels = (session.compile(session.take_source()).*make_kernels)();
  const runtime::ToolOptions options = session.tool_options();
  session.progress().stop();
  return Command(*kernels, options)();
}

}  // namespace

int run(Session& session) {
  return read_words<runtime::RunCommand>(session, &Compilation::verdict_kernels);
}

int filter(Session& session) {
  return read_words<runtime::FilterCommand>(session, &Compilation::verdict_kernels);
}

int classify(Session& session) {
  if (session.arguments().tool.longest) {
    const Plan plan = session.compile(session.take_source()).prefix_plan();
    const runtime::ToolOptions options = session.tool_options();
    session.progress().stop();
    return runtime::LongestCommand(plan.tables, options)();
  }
  return read_words<runtime::ClassifyCommand>(session, &Compilation::rule_kernels);
}

int annotate(Session& session) {
  return read_words<runtime::AnnotateCommand>(session, &Compilation::annotation_kernels);
}

int check(Session& session) {
  return read_words<runtime::CheckCommand>(session, &Compilation::annotation_kernels);
}

}  // namespace boustro::cli
