// Signs that a source does not mean what its author thought.
#pragma once

#include <string>
#include <vector>

#include "algorithms/determinize.hpp"
#include "automata/rule_automaton.hpp"
#include "source/source.hpp"

namespace boustro {

// Diagnostics about the source with this name. Deciding emptiness is hard for a two-way automaton,
// so an empty language goes unreported if a short exploration does not settle it. One that does
// leaves its result in `kept`.
std::vector<std::string> suspicions(const std::string& name, const Source& source, Budget& budget,
                                    MinimalDfa* kept = nullptr);

}  // namespace boustro
