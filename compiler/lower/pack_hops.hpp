// Packs the tables of the walk engine.
#pragma once

#include "automaton/normal_form.hpp"
#include "lower/plan.hpp"

namespace boustro {

// The marks of a chunk, and the branches of a search, each take up to `memory` bytes.
runtime::Hops pack_hops(Plan& plan, const NormalForm& source, std::size_t memory, Budget& budget);

}  // namespace boustro
