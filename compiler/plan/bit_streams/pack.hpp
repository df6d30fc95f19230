// Translates a one-way automaton over bytes into a program of bit streams that judges lines (see
// runtime/engines/bit_streams/record.hpp). Each state's stream is computed from those of its
// predecessors, so it works only if the automaton has no cycles but self-loops.
#pragma once

#include "plan/bit_streams/program.hpp"
#include "plan/plan.hpp"

namespace boustro {

// Nothing if the automaton is large, or has cycles through several states. Those that read one
// UTF-8 character are avoided by a program for ASCII alone.
std::optional<StreamProgram> design_bit_streams(const NormalForm& automaton);

void pack_bit_streams(Plan& plan, const StreamProgram& program);

}  // namespace boustro
