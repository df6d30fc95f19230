// Packs the tables of the walk engine, which runs a two-way source itself. It finds the moves that
// do not depend on the letters, the loops that a vector can scan over, and the states in which two
// paths can meet, since only those need to be marked as visited.
#pragma once

#include "automata/normal_form.hpp"
#include "plan/plan.hpp"

namespace boustro {

// The marks of a chunk, and the branches of a search, each take up to `memory` bytes.
runtime::Hops pack_hops(Plan& plan, const NormalForm& source, std::size_t memory, Budget& budget);

}  // namespace boustro
