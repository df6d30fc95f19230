// Spells a set of characters as bytes, so that a pattern reads UTF-8 with no decoding. The range
// from à to ÿ, for example, is the byte C3 and then one of A0 to BF.
#pragma once

#include <map>
#include <vector>

#include "automata/letters.hpp"

namespace boustro::regex {

// The minimal automaton for the UTF-8 spellings of a set of characters. Node 0 is the end, the last
// node is the start, and every move leads to a lower node.
using ByteMoves = std::map<std::uint32_t, LetterSet>;  // by target
using Utf8Automaton = std::vector<ByteMoves>;

Utf8Automaton utf8_automaton(const LetterSet& code_points);

}  // namespace boustro::regex
