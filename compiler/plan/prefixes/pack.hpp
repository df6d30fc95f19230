// The tables of `longest` and `viable`: a deterministic automaton if it fits, and else the sparse
// engine's, which makes as much of it as the text needs.
#pragma once

#include "automata/rule_automaton.hpp"
#include "plan/plan.hpp"

namespace boustro {

// The automaton's alphabet is all bytes. Embedded tables are written out, so they should be small.
Plan lower_for_prefixes(const RuleAutomaton& automaton, bool embedded, Budget& budget);

}  // namespace boustro
