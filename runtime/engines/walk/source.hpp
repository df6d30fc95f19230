// The source's own moves, for the calls that search its configurations on a word in memory.
#pragma once

#include "runtime/base/span.hpp"

namespace boustro::runtime {

// Its symbols are the classes of letters, then the two endmarkers.
struct SourceTable {
  u32 symbols = 0;
  Span<u8> class_of;
  Span<u32> first_move;  // by state and symbol
  Span<u32> moves;       // twice the target, plus 1 for a right move
  Span<u32> starts;
  Span<u8> is_final;  // by state
};

}  // namespace boustro::runtime
