// The source's own moves, for the engines that search its configurations on a word in memory.
#pragma once

#include "runtime/base/span.hpp"

namespace boustro::runtime {

struct SourceTable {
  u32 symbols = 0;    // the classes of letters, then the left and the right endmarker
  Span<u8> class_of;  // by symbol of the text
  // The moves of state q on symbol s start at first_move[q * symbols + s], and end where the next
  // list starts. A move is twice its target, plus 1 if it goes right.
  Span<u32> first_move;
  Span<u32> moves;
  Span<u32> starts;
  Span<u8> is_final;  // by state

  constexpr Span<u32> moves_on(size_t state, size_t symbol) const {
    const u32* const first = first_move.data + state * symbols + symbol;
    return {moves.data + first[0], first[1] - first[0]};
  }
};

}  // namespace boustro::runtime
