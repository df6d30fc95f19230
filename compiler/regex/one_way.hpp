// Translates a regular expression, with its lookarounds, into a one-way automaton.
#pragma once

#include "automata/normal_form.hpp"
#include "regex/syntax.hpp"

namespace boustro::regex {

// A one-way automaton over all bytes for the words that the expression matches whole.
NormalForm one_way_automaton(const Syntax& syntax, NodeId root, Budget& budget);

// Nothing if it takes more than `work_left`, which it lowers, or meets any other limit.
std::optional<NormalForm> small_one_way_automaton(const Syntax& syntax, NodeId root,
                                                  std::size_t& work_left, Budget& budget);

}  // namespace boustro::regex
