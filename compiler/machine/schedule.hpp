// The tables that prune the compact construction: for each offset, letter and step, which proofs
// are worth a try. Only facts that can be true and that a later test depends on are listed.
#pragma once

#include "machine/program.hpp"

namespace boustro {

// In the order of `schedule_functions`.
enum class Lookup : std::uint8_t {
  factor,
  constants,
  next_old,
  surplus,
  room_at_old,
  next_gate,
  room_at_gate,
  next_input,
  has_p,
  may_reach,
};

// Stands before the first fact or state of a list, and after the last.
constexpr Value none = -1;

std::vector<FunctionInfo> schedule_functions();

std::unique_ptr<const Functions> make_schedule(const NormalForm& source, Value block,
                                               Budget& budget);

}  // namespace boustro
