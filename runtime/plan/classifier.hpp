// The table that maps symbols to classes of letters, which every engine starts from.
#pragma once

#include "runtime/base/span.hpp"

namespace boustro::runtime {

// Turns `stride` symbols into one index: their classes, read as digits, times `scale`.
struct Classifier {
  Span<u8> class_of;
  u32 classes = 0;
  u32 stride = 0;
  u32 scale = 0;
  u32 high_nibbles = 0;  // bit h is clear if all symbols from 16h to 16h + 15 are in class 0
};

}  // namespace boustro::runtime
