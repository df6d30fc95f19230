#include "regex/utf8.hpp"

#include <array>

namespace boustro::regex {
namespace {

class Builder {
 public:
  Utf8Automaton build(const LetterSet& code_points) {
    struct Length {
      Letter first, last, lead;
    };
    constexpr std::array<Length, 4> lengths = {
        {{0, 0x7F, 0}, {0x80, 0x7FF, 0xC0}, {0x800, 0xFFFF, 0xE0}, {0x10000, 0x10FFFF, 0xF0}}};
    ByteMoves targets;
    for (std::uint32_t trailing = 0; trailing < lengths.size(); ++trailing) {
      const auto [first, last, lead] = lengths.at(trailing);
      add_moves(code_points & LetterSet(first, last), trailing, lead, targets);
    }
    nodes_.push_back(std::move(targets));
    return std::move(nodes_);
  }

 private:
  // The next byte is `lead` plus the bits above those of the `trailing` bytes after it.
  void add_moves(const LetterSet& values, std::uint32_t trailing, Letter lead, ByteMoves& targets) {
    const Letter span = 1U << (6 * trailing);
    // By a range of digits, which is longer than one only where anything may follow them.
    std::map<LetterSet::Range, std::vector<LetterSet::Range>> remainders;
    for (const auto& [first, last] : values.ranges()) {
      for (Letter digit = first / span; digit <= last / span;) {
        const Letter base = digit * span;
        const LetterSet::Range rest{std::max(first, base) - base, std::min(last - base, span - 1)};
        const bool is_whole = rest.first == 0 && rest.last == span - 1;
        const Letter end = is_whole ? (last + 1) / span : digit + 1;
        remainders[{digit, end - 1}].push_back(rest);
        digit = end;
      }
    }
    for (const auto& [digits, ranges] : remainders) {
      targets[node_for(LetterSet(ranges), trailing)] |=
          LetterSet(lead + digits.first, lead + digits.last);
    }
  }

  // Recurses once for each of at most three trailing bytes.
  std::uint32_t node_for(const LetterSet& values, std::uint32_t trailing) {
    if (trailing == 0) {
      return 0;
    }
    const auto [known, is_new] = numbers_.try_emplace({trailing, values});
    if (is_new) {
      ByteMoves targets;
      add_moves(values, trailing - 1, 0x80, targets);
      known->second = static_cast<std::uint32_t>(nodes_.size());
      nodes_.push_back(std::move(targets));
    }
    return known->second;
  }

  Utf8Automaton nodes_ = Utf8Automaton(1);
  std::map<std::pair<std::uint32_t, LetterSet>, std::uint32_t> numbers_;
};

}  // namespace

Utf8Automaton utf8_automaton(const LetterSet& code_points) {
  return Builder().build(code_points);
}

}  // namespace boustro::regex
