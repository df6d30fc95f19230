// The kernels that a plan will run on this processor, in words, for `info`.
#pragma once

#include <string>

#include "runtime/plan/instance.hpp"

namespace boustro {

std::string describe_filter(const runtime::Instance& plan);
std::string describe_word_kernel(const runtime::Instance& plan);
std::string describe_line_kernel(const runtime::Instance& plan);

}  // namespace boustro
