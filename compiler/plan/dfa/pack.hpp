// Lays a deterministic automaton out for the kernels: with entries of as few bytes as will do, with
// a second table that reads several letters a step, and for few states in the forms that shifts and
// shuffles take.
#pragma once

#include "plan/symbol_dfa.hpp"

namespace boustro {

// The sinks must come first. The outputs, if there are any, are the numbers of blocks.
void pack_dfa(Plan& plan, const SymbolDfa& dfa, Purpose purpose);

void pack_line_dfa(Plan& plan, const SymbolDfa& lines);

}  // namespace boustro
