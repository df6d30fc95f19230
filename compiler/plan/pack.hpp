// Turns a strategy into a plan, by the lowering in its engine's folder.
#pragma once

#include "plan/strategy.hpp"

namespace boustro {

Plan pack(const Strategy& strategy, Call call, Target target);

// The plan for calls on one word, so that a program with no other calls holds no more.
Plan without_lines(Plan plan);

}  // namespace boustro
