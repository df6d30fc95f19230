// Writes a one-way automaton as a regular expression.
#pragma once

#include <string>

#include "automata/automaton.hpp"

namespace boustro {

// It has only right moves, and its letters are bytes or characters. Unless `as_bytes`, the pattern
// is for UTF-8, and lacks the words that only single bytes past ASCII can spell.
std::string write_regex(const model::Automaton& one_way, bool as_bytes);

}  // namespace boustro
