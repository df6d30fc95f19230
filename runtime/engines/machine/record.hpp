// The table of the machine engine, which searches the self-verifying machine B.
#pragma once

#include "runtime/base/span.hpp"
#include "runtime/base/verdict.hpp"

namespace boustro::runtime {

// B's own transition table. Its symbols are each class with each guess, then the two endmarkers.
struct MachineTable {
  u32 states = 0;
  u32 symbols = 0;
  u32 start = 0;
  u32 accept = 0;
  u32 reject = 0;
  u32 roaming = 0;  // if not 0, the states below this may leave the window, to accept
  u32 offset_bits = 0;
  u32 move_bits = 0;
  Span<u8> class_of;
  Span<u64> first_move;  // bit-packed, by state and symbol
  Span<u64> moves;       // bit-packed: target << 2 | head movement + 1
  // The interpreter searches B's program instead of a table.
  Verdict (*search_program)(const void* program, Bytes classes, const u8* bits) = nullptr;
  const void* program = nullptr;
};

}  // namespace boustro::runtime
