// The passes in order: a source is brought into its forms, a strategy is chosen for each call and
// packed into a plan, and a back end takes the plan.
#pragma once

#include "backend/cpp/generate.hpp"
#include "backend/in_process.hpp"
#include "plan/forms.hpp"
#include "plan/strategy.hpp"
#include "runtime/tool/certificate.hpp"

namespace boustro {

class Compilation {
 public:
  Compilation(Source source, const Options& options, Budget& budget)
      : forms_(std::make_unique<Forms>(std::move(source), options, budget)) {}

  const Machine& machine() const { return *forms_->machine(); }
  Forms& forms() const { return *forms_; }
  std::size_t rule_count() const { return forms_->rule_count(); }
  // What the author of a source with this name should know.
  std::vector<std::string> warnings(const std::string& name) const;

  // It is empty if no engine can serve the call, which happens only to `longest`.
  Plan plan(Call call, Target target = Target::this_process, Rung rung = Rung::top) const;

  // The call is `lines`, whose plan serves all verdicts, or `classify`.
  std::unique_ptr<runtime::VerdictKernels> verdict_kernels(Call call = Call::lines,
                                                           Rung rung = Rung::top) const;
  std::unique_ptr<runtime::AnnotationKernels> annotation_kernels() const;

  // These have the calls that the options name. `source` is for a comment.
  Artifact artifact(const std::string& name, const std::string& source) const;
  std::string header(const std::string& name, const std::string& source) const;

  // What a certificate says about the automaton.
  runtime::Subject subject() const;

 private:
  std::unique_ptr<Forms> forms_;
};

}  // namespace boustro
