// The search of one word for a source with common guess. It needs no L-tables, so it also serves
// machines of a million states.
//
// It guesses from left to right, and keeps the configurations that the guesses so far allow. When
// no path goes further, it takes the last guess back. It also remembers why a prefix failed, so a
// machine that looks back a bounded way, as B does, is searched in linear time.
#pragma once

#include "algorithms/limited_search.hpp"

namespace boustro {

// Null unless the source has common guess, or is 1-limited and only guesses in its first sweep.
std::shared_ptr<const LimitedSearch> guess_search(const model::Automaton& source);

}  // namespace boustro
