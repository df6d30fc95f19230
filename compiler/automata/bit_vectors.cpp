#include "automata/bit_vectors.hpp"

#include <algorithm>
#include <bit>

namespace boustro {
namespace {

Cube with_positions(Cube cube, const Variables& from, const Variables& to) {
  Cube moved;
  for (std::size_t bit = 0; bit < from.size(); ++bit) {
    const auto position = std::ranges::lower_bound(to, from[bit]) - to.begin();
    moved.fixed |= (cube.fixed >> bit & 1) << position;
    moved.values |= (cube.values >> bit & 1) << position;
  }
  return moved;
}

}  // namespace

LetterSet letters_of(Cube cube, std::size_t variables) {
  // The free bits below the lowest fixed one make a range, and each choice of the others another.
  const std::uint32_t count = 1U << variables;
  const std::uint32_t length = 1U << std::countr_zero(cube.fixed | count);
  const std::uint32_t free = ~cube.fixed & (count - length);
  std::vector<LetterSet::Range> ranges;
  std::uint32_t choice = 0;
  do {
    const Letter first = first_name + (cube.values | choice);
    ranges.push_back({first, first + length - 1});
    choice = (choice - free) & free;
  } while (choice != 0);
  return LetterSet(std::move(ranges));
}

LetterSet widened(const LetterSet& letters, const Variables& from, const Variables& to) {
  LetterUnion result;
  for (const auto& [first, last] : letters.ranges()) {
    // An aligned block whose length is a power of two is a cube.
    for (std::uint32_t at = first - first_name; at <= last - first_name;) {
      const std::uint32_t room = std::bit_floor(last - first_name - at + 1);
      const std::uint32_t length = 1U << std::countr_zero(at | room);
      result.add(letters_of(with_positions({~(length - 1), at}, from, to), to.size()));
      at += length;
    }
  }
  return result.set();
}

}  // namespace boustro
