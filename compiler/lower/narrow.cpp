// Covers the moves of at most 64 entries by a few rotations and fans, greedily.
#include <algorithm>
#include <bit>

#include "lower/symbols.hpp"
#include "lower/update.hpp"

namespace boustro {
namespace {

using runtime::u64;
using Successors = std::array<u64, 64>;

struct Fan {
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

  bool complete(std::size_t most_terms) {
    while (std::ranges::any_of(uncovered_,
                               [](const Successors& rest) { return rest != Successors{}; })) {
      if (rotations_.size() + fans_.size() == most_terms) {
        return false;
      }
      add_best_term();
    }
    return true;
  }

  const std::vector<runtime::u8>& rotations() const { return rotations_; }
  std::size_t fans() const { return fans_.size(); }

  void append_row(std::size_t letter, std::vector<u64>& rows) const {
    rows.push_back(0);
    for (const runtime::u8 distance : rotations_) {
      rows.push_back(rotated_targets(moves_[letter], distance));
    }
    for (const std::vector<Fan>& fan : fans_) {
      rows.insert(rows.end(), {fan[letter].sources, fan[letter].targets});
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

  // The largest fan of a class that has all of `targets`, and how many uncovered moves it holds.
  std::pair<Fan, int> grow_fan(std::size_t letter, u64 targets) const {
    Fan fan{0, ~u64{0}};
    for (std::size_t entry = 0; entry < size_; ++entry) {
      if (targets != 0 && (moves_[letter][entry] & targets) == targets) {
        fan.sources |= u64{1} << entry;
        fan.targets &= moves_[letter][entry];
      }
    }
    int gain = 0;
    for (std::size_t entry = 0; entry < size_; ++entry) {
      gain += (fan.sources >> entry & 1) != 0
                  ? std::popcount(uncovered_[letter][entry] & fan.targets)
                  : 0;
    }
    return {fan, gain};
  }

  std::pair<Fan, int> best_fan(std::size_t letter) const {
    std::pair<Fan, int> best;
    for (std::size_t entry = 0; entry < size_; ++entry) {
      for (const u64 targets : {uncovered_[letter][entry], u64{1} << entry}) {
        const auto candidate = grow_fan(letter, targets);
        best = candidate.second > best.second ? candidate : best;
      }
    }
    return best;
  }

  void add_best_term() {
    std::array<int, 64> gains = {};
    for (std::size_t distance = 0; distance < gains.size(); ++distance) {
      gains.at(distance) = rotation_gain(static_cast<int>(distance));
    }
    const auto* const best = std::ranges::max_element(gains);
    std::vector<Fan> fan;
    int fan_gain = 0;
    for (std::size_t letter = 0; letter < moves_.size(); ++letter) {
      const auto [part, gain] = best_fan(letter);
      fan.push_back(part);
      fan_gain += gain;
    }
    // A fan takes about half as many instructions again as a rotation.
    if (2 * fan_gain > 3 * *best || rotations_.size() == runtime::most_narrow_terms) {
      add_fan(std::move(fan));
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

  void add_fan(std::vector<Fan> fan) {
    for (std::size_t letter = 0; letter < moves_.size(); ++letter) {
      for (std::size_t entry = 0; entry < size_; ++entry) {
        uncovered_[letter][entry] &=
            (fan[letter].sources >> entry & 1) != 0 ? ~fan[letter].targets : ~u64{0};
      }
    }
    fans_.push_back(std::move(fan));
  }

  std::size_t size_;
  std::vector<Successors> moves_;  // by class
  std::vector<Successors> uncovered_;
  std::vector<runtime::u8> rotations_;
  std::vector<std::vector<Fan>> fans_;  // by term and class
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

bool pack_narrow(Plan& plan, const NormalForm& entries, std::size_t most_terms, bool with_lines) {
  Cover cover(entries);
  if (!cover.complete(most_terms)) {
    return false;
  }
  runtime::Bits& bits = plan.tables.bits;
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
    rows.push_back(bits.start[0]);
    rows.resize((classes + 1) * row);
  }
  bits.narrow.rotations = plan.keep(cover.rotations());
  bits.narrow.fans = static_cast<runtime::u32>(cover.fans());
  bits.narrow.rows = plan.keep(rows);
  bits.narrow.columns = plan.keep(transposed(rows, row));
  return true;
}

}  // namespace boustro
