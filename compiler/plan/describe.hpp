// The kernels that a plan will run on this processor, in words, for `info`.
#pragma once

#include <string>

#include "runtime/plan/plan.hpp"

namespace boustro {

std::string describe_filter(const runtime::Tables& tables);
std::string describe_word_kernel(const runtime::Tables& tables);
std::string describe_line_kernel(const runtime::Tables& tables);

}  // namespace boustro
