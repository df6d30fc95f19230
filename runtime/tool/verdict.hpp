// Verdicts as the commands print them.
#pragma once

#include <string_view>

#include "runtime/plan/plan.hpp"

namespace boustro::runtime {

inline Verdict swapped_if(bool swap, Verdict verdict) {
  if (!swap || verdict == Verdict::invalid) {
    return verdict;
  }
  return verdict == Verdict::accept ? Verdict::reject : Verdict::accept;
}

inline std::string_view verdict_line(Verdict verdict) {
  if (verdict == Verdict::invalid) {
    return "invalid\n";
  }
  return verdict == Verdict::accept ? "accept\n" : "reject\n";
}

}  // namespace boustro::runtime
