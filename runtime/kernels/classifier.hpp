// Maps symbols to the classes of letters that an automaton tells apart, several at a time.
#pragma once

#include "runtime/base/span.hpp"

namespace boustro::runtime {

// Turns `stride` symbols into one *index*: their classes, read as the digits of a number in base
// `classes`, times `scale`.
struct Classifier {
  Span<u8> class_of;  // for each of the 256 symbols
  u32 classes = 0;
  u32 stride = 0;        // 1, 2 or 4
  u32 scale = 0;         // the length of a table's row, if that fits, so that an index is an offset
  u32 high_nibbles = 0;  // bit h is clear if all symbols from 16h to 16h + 15 are in class 0
};

}  // namespace boustro::runtime
