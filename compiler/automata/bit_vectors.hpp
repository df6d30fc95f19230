// Letters that are vectors of bits, as in Mata's @NFA-bits. Variable i of the sorted list is bit i
// of a number, and the letter is first_name plus that number. So no letter needs a stored name, and
// a range of characters that a tool wrote as bits is one range of letters again.
#pragma once

#include <cstdint>
#include <vector>

#include "automata/letters.hpp"

namespace boustro {

// Their numbers, in order.
using Variables = std::vector<std::uint32_t>;

// A conjunction of literals: the numbers that equal `values` on the bits of `fixed`.
struct Cube {
  std::uint32_t fixed = 0;
  std::uint32_t values = 0;
};

LetterSet letters_of(Cube cube, std::size_t variables);

// The same set over more variables, on which it does not depend.
LetterSet widened(const LetterSet& letters, const Variables& from, const Variables& to);

}  // namespace boustro
