// The interpreter back end: the runtime's kernels on a plan's tables, with no code generation.
#pragma once

#include <memory>

#include "plan/plan.hpp"
#include "runtime/tool/kernels.hpp"

namespace boustro::runtime {
// Compiled once, in interpreter.cpp.
extern template class DirectVerdicts<const Tables*>;
extern template class DirectAnnotations<const Tables*>;
}  // namespace boustro::runtime

namespace boustro {

// Keeps the plan alive for its kernels.
template <class Kernels>
class Interpreted : public Kernels {
 public:
  explicit Interpreted(std::shared_ptr<const Plan> plan)
      : Kernels(&plan->tables), plan_(std::move(plan)) {}

 private:
  std::shared_ptr<const Plan> plan_;
};

using InterpretedVerdicts = Interpreted<runtime::DirectVerdicts<const runtime::Tables*>>;
using InterpretedAnnotations = Interpreted<runtime::DirectAnnotations<const runtime::Tables*>>;

}  // namespace boustro
