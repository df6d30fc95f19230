// Packs a linear update of any size: shifts for the common distances, lists for the other moves.
#include <algorithm>
#include <map>

#include "plan/bits/pack.hpp"
#include "runtime/base/bitset.hpp"
#include "support/interner.hpp"

namespace boustro {
namespace {

using runtime::u32;
using runtime::u64;

// As WideUpdate stores it, if a shift can span it.
std::optional<runtime::u8> biased_distance(State from, State to) {
  const bool near = to + 64 > from && to < from + 64;
  return near ? std::optional(static_cast<runtime::u8>(to + 64 - from)) : std::nullopt;
}

// A shift costs something for each word of the set, so it must serve many entries.
std::vector<runtime::u8> common_distances(const NormalForm& entries) {
  constexpr std::size_t most_mask_words = std::size_t{1} << 16;
  const std::size_t words = runtime::words_for(entries.size());
  std::map<runtime::u8, std::size_t> counts;
  for (State entry = 0; entry < entries.size(); ++entry) {
    for (const Edge& edge : entries.edges[entry]) {
      if (const auto distance = biased_distance(entry, edge.to)) {
        ++counts[*distance];
      }
    }
  }
  std::vector<runtime::u8> distances;
  for (const auto& [distance, count] : counts) {
    if (2 * count >= words || (distance == 64 && words <= 8)) {
      distances.push_back(distance);
    }
  }
  std::ranges::sort(distances, std::greater(),
                    [&](runtime::u8 distance) { return std::pair(counts[distance], distance); });
  const std::size_t affordable =
      std::max(most_mask_words, 4 * entries.edge_count()) / words / entries.classes.size();
  distances.resize(std::min({distances.size(), runtime::most_wide_shifts, affordable}));
  return distances;
}

}  // namespace

void pack_wide(Plan& plan, runtime::Bits& bits, const NormalForm& entries) {
  const std::size_t words = runtime::words_for(entries.size());
  const std::vector<runtime::u8> distances = common_distances(entries);
  std::vector<u64> masks(entries.classes.size() * words * distances.size());
  std::vector<u64> irregular(words);
  std::vector<u32> first_move = {0};
  std::vector<u32> moves;
  Interner<u64> class_sets;
  for (State entry = 0; entry < entries.size(); ++entry) {
    for (const Edge& edge : entries.edges[entry]) {
      const std::vector<Symbol> letters = symbols_in(edge.symbols & entries.letters());
      const auto shift = std::ranges::find(distances, biased_distance(entry, edge.to).value_or(0));
      if (shift == distances.end()) {
        runtime::set_bit(irregular.data(), entry);
        moves.insert(moves.end(),
                     {edge.to, class_sets.intern(as_bitset(letters, limits::letter_classes)).id});
        continue;
      }
      const auto number = static_cast<std::size_t>(shift - distances.begin());
      for (const Symbol letter : letters) {
        masks[(letter * words + entry / 64) * distances.size() + number] |= u64{1} << (entry % 64);
      }
    }
    first_move.push_back(static_cast<u32>(moves.size() / 2));
  }
  plan.add(Part::wide);
  bits.wide = {plan.keep(distances),  plan.keep(masks), plan.keep(irregular),
               plan.keep(first_move), plan.keep(moves), plan.keep(class_sets.all_items())};
}

}  // namespace boustro
