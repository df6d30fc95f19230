// Gives the automaton of a pattern, which reads bytes, a smaller alphabet.
#pragma once

#include "automata/automaton.hpp"
#include "support/limits.hpp"

namespace boustro {

// The words of its language that are made of these letters, which are bytes or characters.
model::Automaton over_letters(const model::Automaton& over_bytes, const LetterSet& letters,
                              Budget& budget);

}  // namespace boustro
