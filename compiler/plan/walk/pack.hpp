// The lowering of the walk engine, which runs a two-way source itself. It finds the moves that do
// not depend on the letters, the loops that a vector can scan over, and the states in which two
// paths can meet, since only those need to be marked as visited.
#pragma once

#include "automata/normal_form.hpp"
#include "plan/plan.hpp"

namespace boustro {

void pack_walk(Plan& plan, const NormalForm& source, Budget& budget);

// A compact annotation comes from a plain search of the source, so it needs only its moves.
void pack_closed_sets(Plan& plan, const NormalForm& source, Budget& budget);

}  // namespace boustro
