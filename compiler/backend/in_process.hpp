// Makes a plan runnable in this process.
#pragma once

#include <memory>

#include "boustro/options.hpp"
#include "plan/plan.hpp"
#include "runtime/tool/kernels.hpp"

namespace boustro {

// `automatic` interprets until enough input has passed to pay for a compilation.
// The kernels own the plan and their code, and may be shared between threads.
std::unique_ptr<runtime::VerdictKernels> verdict_kernels(Plan plan, Backend backend);
std::unique_ptr<runtime::AnnotationKernels> annotation_kernels(Plan plan, Backend backend);

}  // namespace boustro
