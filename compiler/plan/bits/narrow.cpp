// Makes the masks of runtime/engines/bits/narrow.hpp. Every move of the automaton must be made by
// some rotation or biclique, and each of those costs instructions on every letter. That is a set
// cover problem, solved greedily: take whichever makes the most moves that are still missing.
#include <algorithm>
#include <bit>

#include "plan/alphabet.hpp"
#include "plan/bits/pack.hpp"

namespace boustro {
namespace {

using runtime::u64;
using Successors = std::array<u64, 64>;

struct Biclique {
  u64 sources = 0;
  u64 targets = 0;
};

class Cover {
 public:
  explicit Cover(const NormalForm& entries)
      : size_(entries.size()), moves_(entries.classes.size()) {
    for (State entry = 0; entry < size_; ++entry) {
      for (const Edge& edge : entries.edges[entry]) {
        for (const Symbol letter : symbols_in(edge.symbols & entries.letters())) {
          moves_[letter][entry] |= edge.move == Move::right ? u64{1} << edge.to : 0;
        }
      }
    }
    uncovered_ = moves_;
  }

  bool complete(std::size_t most_operations) {
    while (std::ranges::any_of(uncovered_,
                               [](const Successors& rest) { return rest != Successors{}; })) {
      if (rotations_.size() + bicliques_.size() == most_operations) {
        return false;
      }
      add_best_operation();
    }
    return true;
  }

  const std::vector<runtime::u8>& rotations() const { return rotations_; }
  std::size_t bicliques() const { return bicliques_.size(); }

  void append_row(std::size_t letter, std::vector<u64>& rows) const {
    rows.push_back(0);
    for (const runtime::u8 distance : rotations_) {
      rows.push_back(rotated_targets(moves_[letter], distance));
    }
    for (const std::vector<Biclique>& biclique : bicliques_) {
      rows.insert(rows.end(), {biclique[letter].sources, biclique[letter].targets});
    }
  }

 private:
  u64 rotated_targets(const Successors& moves, int distance) const {
    u64 targets = 0;
    for (std::size_t entry = 0; entry < size_; ++entry) {
      targets |= moves[entry] & std::rotl(u64{1} << entry, distance);
    }
    return targets;
  }

  int rotation_gain(int distance) const {
    int gain = 0;
    for (const Successors& rest : uncovered_) {
      gain += std::popcount(rotated_targets(rest, distance));
    }
    return gain;
  }

  // The largest biclique of a class that has all of `targets`, and how many uncovered moves it
  // holds.
  std::pair<Biclique, int> grow_biclique(std::size_t letter, u64 targets) const {
    Biclique biclique{0, ~u64{0}};
    for (std::size_t entry = 0; entry < size_; ++entry) {
      if (targets != 0 && (moves_[letter][entry] & targets) == targets) {
        biclique.sources |= u64{1} << entry;
        biclique.targets &= moves_[letter][entry];
      }
    }
    int gain = 0;
    for (std::size_t entry = 0; entry < size_; ++entry) {
      gain += (biclique.sources >> entry & 1) != 0
                  ? std::popcount(uncovered_[letter][entry] & biclique.targets)
                  : 0;
    }
    return {biclique, gain};
  }

  std::pair<Biclique, int> best_biclique(std::size_t letter) const {
    std::pair<Biclique, int> best;
    for (std::size_t entry = 0; entry < size_; ++entry) {
      for (const u64 targets : {uncovered_[letter][entry], u64{1} << entry}) {
        const auto candidate = grow_biclique(letter, targets);
        best = candidate.second > best.second ? candidate : best;
      }
    }
    return best;
  }

  void add_best_operation() {
    std::array<int, 64> gains = {};
    for (std::size_t distance = 0; distance < gains.size(); ++distance) {
      gains.at(distance) = rotation_gain(static_cast<int>(distance));
    }
    const auto* const best = std::ranges::max_element(gains);
    std::vector<Biclique> biclique;
    int biclique_gain = 0;
    for (std::size_t letter = 0; letter < moves_.size(); ++letter) {
      const auto [part, gain] = best_biclique(letter);
      biclique.push_back(part);
      biclique_gain += gain;
    }
    // A biclique takes about half as many instructions again as a rotation.
    if (2 * biclique_gain > 3 * *best || rotations_.size() == runtime::most_narrow_operations) {
      add_biclique(std::move(biclique));
    } else {
      add_rotation(static_cast<int>(best - gains.begin()));
    }
  }

  void add_rotation(int distance) {
    rotations_.push_back(static_cast<runtime::u8>(distance));
    for (Successors& rest : uncovered_) {
      for (std::size_t entry = 0; entry < size_; ++entry) {
        rest[entry] &= ~std::rotl(u64{1} << entry, distance);
      }
    }
  }

  void add_biclique(std::vector<Biclique> biclique) {
    for (std::size_t letter = 0; letter < moves_.size(); ++letter) {
      for (std::size_t entry = 0; entry < size_; ++entry) {
        uncovered_[letter][entry] &=
            (biclique[letter].sources >> entry & 1) != 0 ? ~biclique[letter].targets : ~u64{0};
      }
    }
    bicliques_.push_back(std::move(biclique));
  }

  std::size_t size_;
  std::vector<Successors> moves_;  // by class
  std::vector<Successors> uncovered_;
  std::vector<runtime::u8> rotations_;
  std::vector<std::vector<Biclique>> bicliques_;  // each has one for every class
};

std::vector<u64> transposed(const std::vector<u64>& rows, std::size_t row) {
  constexpr std::size_t height = runtime::most_column_classes;
  if (rows.size() > height * row) {
    return {};
  }
  std::vector<u64> columns(height * row);
  for (std::size_t at = 0; at < rows.size(); ++at) {
    columns[at % row * height + at / row] = rows[at];
  }
  return columns;
}

}  // namespace

bool pack_narrow(Plan& plan, runtime::Bits& bits, const NormalForm& entries,
                 std::size_t most_operations, bool with_lines) {
  Cover cover(entries);
  if (!cover.complete(most_operations)) {
    return false;
  }
  const std::size_t classes = entries.classes.size();
  std::vector<u64> rows;
  for (std::size_t letter = 0; letter < classes; ++letter) {
    cover.append_row(letter, rows);
  }
  const std::size_t row = rows.size() / classes;
  ClassMap class_of;
  std::ranges::copy(bits.class_of, class_of.begin());
  bits.narrow.letters = pack_classifier(plan, class_of, classes, 1, row);
  if (with_lines && classes < class_of.size()) {
    // The line end gets a class of its own, whose row sets the start entries and nothing else.
    class_of['\n'] = static_cast<std::uint8_t>(classes);
    bits.narrow.line_letters = pack_classifier(plan, class_of, classes + 1, 1, row);
    plan.add(Part::narrow_lines);
    rows.push_back(bits.start[0]);
    rows.resize((classes + 1) * row);
  }
  bits.narrow.rotations = plan.keep(cover.rotations());
  bits.narrow.bicliques = static_cast<runtime::u32>(cover.bicliques());
  bits.narrow.rows = plan.keep(rows);
  bits.narrow.columns = plan.keep(transposed(rows, row));
  return true;
}

}  // namespace boustro
