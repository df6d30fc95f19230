// Follows one path of B to its verdict. The source's tables say which element each enumeration must
// find next, and a search whether a proof exists. The plain interpreter takes every step, and would
// abort on a wrong choice.
#pragma once

#include <functional>

#include "machine/interpreter.hpp"

namespace boustro {

struct GuidedStep {
  std::size_t position;  // that the head has just entered for the first time
  Value count;           // m: the size of the set or table of the prefix before it
  std::uint64_t steps;   // head moves so far
};

struct GuidedRun {
  bool accepts;
  std::uint64_t steps;
};

// The tape must carry the word's annotation.
GuidedRun run_guided(const Machine& machine, Tape tape, Budget& budget,
                     const std::function<void(const GuidedStep&)>& on_advance);

}  // namespace boustro
