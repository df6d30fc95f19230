#pragma once

#include "automaton/normal_form.hpp"
#include "lower/plan.hpp"

namespace boustro {

// Fills plan.tables.literal if every word that the automaton accepts contains some literal of a few
// bytes. The automaton is reduced, one-way and over bytes.
void pack_literal(Plan& plan, const NormalForm& automaton);

}  // namespace boustro
