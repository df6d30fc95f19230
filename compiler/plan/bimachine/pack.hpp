// The lowering of the bimachine: the circuits of all rules in one set of arrays.
#pragma once

#include <span>

#include "automata/circuit.hpp"
#include "plan/plan.hpp"

namespace boustro {

void pack_bimachine(Plan& plan, std::span<const Circuit> circuits, std::size_t memory_limit);

// Whether a stream would have to keep all its text.
bool keeps_whole_word(std::span<const Circuit> circuits);

}  // namespace boustro
