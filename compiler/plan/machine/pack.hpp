// The lowering of the machine engine. Generated code and the JIT search B's listed table. The
// interpreter searches its program, or the guesses of a source that has its own.
#pragma once

#include "algorithms/limited_search.hpp"
#include "machine/machine.hpp"
#include "plan/plan.hpp"

namespace boustro {

void pack_machine(Plan& plan, const std::shared_ptr<const Machine>& machine, const Options& options,
                  Target target, Budget& budget);
void pack_limited_search(Plan& plan, const std::shared_ptr<const LimitedSearch>& search,
                         Budget& budget);

}  // namespace boustro
