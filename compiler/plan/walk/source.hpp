// Packs the source's own moves, for the calls that search its configurations.
#pragma once

#include "automata/normal_form.hpp"
#include "plan/plan.hpp"

namespace boustro {

runtime::SourceTable pack_source(Plan& plan, const NormalForm& source, Budget& budget);

}  // namespace boustro
