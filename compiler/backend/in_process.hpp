// Makes a plan runnable in this process.
#pragma once

#include <memory>

#include "boustro/options.hpp"
#include "plan/plan.hpp"
#include "runtime/tool/kernels.hpp"

namespace boustro::runtime {
// Compiled once, in interpreter.cpp.
extern template class DirectVerdicts<const Instance*>;
extern template class DirectAnnotations<const Instance*>;
}  // namespace boustro::runtime

namespace boustro {

// Owns an instance: its plan, and the caches that calls leave on its shelf.
class LoadedPlan {
 public:
  explicit LoadedPlan(Plan plan, runtime::Isa isa = runtime::Isa::detect);
  LoadedPlan(const LoadedPlan&) = delete;
  LoadedPlan& operator=(const LoadedPlan&) = delete;
  ~LoadedPlan();

  const runtime::Instance* instance() const { return &instance_; }

 private:
  Plan plan_;
  runtime::Shelf shelf_ = {};
  runtime::Instance instance_;
};

// `automatic` interprets until enough input has passed to pay for a compilation.
// The kernels own the plan and their code, and may be shared between threads.
std::unique_ptr<runtime::VerdictKernels> verdict_kernels(Plan plan, Backend backend,
                                                         runtime::Isa isa = runtime::Isa::detect);
std::unique_ptr<runtime::AnnotationKernels> annotation_kernels(
    Plan plan, Backend backend, runtime::Isa isa = runtime::Isa::detect);

}  // namespace boustro
