// The lowering of the dfa engine. It lays a deterministic automaton out for the kernels: with
// entries of as few bytes as will do, with a second table that reads several letters a step, and
// for few states in the forms that shifts and shuffles take.
#pragma once

#include "automata/dfa.hpp"
#include "plan/plan.hpp"

namespace boustro {

// The automaton reads symbols. Its outputs, if there are any, are the numbers of blocks.
void pack_dfa(Plan& plan, const Dfa& unsorted, const std::vector<runtime::u64>& blocks);

// LF leads back to the start, and puts out 1 after an accepted line. Rule 1 stands for "accepted".
Dfa over_lines(const Dfa& dfa, bool complement, Budget& budget);
void pack_line_dfa(Plan& plan, const Dfa& lines);

}  // namespace boustro
