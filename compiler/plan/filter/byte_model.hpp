// How likely a position of real text is to hold a byte of a set. The figures are round guesses at
// prose, code and logs, fitted to no file. They only steer choices: a filter that they mislead
// gives way at run time.
#pragma once

#include "automata/rule_automaton.hpp"

namespace boustro {

double likelihood(std::size_t byte);
// At most 1.
double likelihood(const ByteSet& bytes);

}  // namespace boustro
