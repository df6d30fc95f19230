// Checks what the comments on the records state about their fields. Kernels index the arrays
// without a test, so a fault in packing must end here, and not in a wrong verdict.
#pragma once

#include "runtime/plan/plan.hpp"

namespace boustro {

// Gives an internal error unless the plan is sound.
void check_invariants(const runtime::Plan& plan);

}  // namespace boustro
