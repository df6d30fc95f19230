// Translates a regular expression, with its lookarounds, into a one-way automaton.
#pragma once

#include "automata/normal_form.hpp"
#include "regex/syntax.hpp"

namespace boustro::regex {

// A one-way automaton over all bytes for the words that the expression matches whole.
NormalForm one_way_automaton(const Syntax& syntax, NodeId root, Budget& budget);

}  // namespace boustro::regex
