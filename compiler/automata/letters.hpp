// Letters of every kind in one range of numbers, and sets of them.
#pragma once

#include <compare>
#include <cstdint>
#include <vector>

namespace boustro {

// A Unicode character is its code point. Above those lie the bytes from 0x80, the endmarkers, and
// letters with names.
using Letter = std::uint32_t;

constexpr Letter raw_bytes = 0x110000;
constexpr Letter left_endmarker = 0x110100;
constexpr Letter right_endmarker = 0x110101;
constexpr Letter first_name = 0x110200;

constexpr Letter byte_letter(std::uint32_t byte) {
  return byte < 0x80 ? byte : raw_bytes + byte;
}

constexpr bool is_byte(Letter letter) {
  return letter < 0x80 || (letter >= raw_bytes && letter < left_endmarker);
}

constexpr std::uint8_t byte_of(Letter letter) {
  return static_cast<std::uint8_t>(letter);
}

class LetterSet {
 public:
  struct Range {
    Letter first;
    Letter last;
    auto operator<=>(const Range&) const = default;
  };

  LetterSet() = default;
  explicit LetterSet(Letter letter) : LetterSet(letter, letter) {}
  LetterSet(Letter first, Letter last) : ranges_{{first, last}} {}
  // The ranges may overlap and come in any order.
  explicit LetterSet(std::vector<Range> ranges);

  static LetterSet bytes(std::uint32_t first = 0, std::uint32_t last = 0xFF);
  // Leaves out the surrogates, which UTF-8 cannot spell.
  static LetterSet characters(Letter first = 0, Letter last = 0x10FFFF);
  static LetterSet endmarkers() { return {left_endmarker, right_endmarker}; }

  // Sorted, and with gaps between them.
  const std::vector<Range>& ranges() const { return ranges_; }
  bool empty() const { return ranges_.empty(); }
  std::size_t size() const;
  Letter front() const { return ranges_.front().first; }
  bool contains(Letter letter) const;
  std::vector<Letter> letters() const;

  LetterSet operator|(const LetterSet& other) const;
  LetterSet operator&(const LetterSet& other) const;
  LetterSet operator-(const LetterSet& other) const;
  LetterSet& operator|=(const LetterSet& other) { return *this = *this | other; }
  bool operator==(const LetterSet&) const = default;
  bool operator<(const LetterSet& other) const { return ranges_ < other.ranges_; }

 private:
  std::vector<Range> ranges_;
};

// The union of many sets. `|` in a loop would copy the result so far at each step.
class LetterUnion {
 public:
  void add(const LetterSet& letters);
  LetterSet set() const { return LetterSet(ranges_); }

 private:
  std::vector<LetterSet::Range> ranges_;
  std::size_t merged_ = 0;  // how many ranges there were after the last merge
};

// The coarsest partition of `alphabet` in which each set is a union of classes.
struct LetterClasses {
  std::vector<LetterSet> classes;                    // in order of their first letters
  std::vector<std::vector<std::uint32_t>> contents;  // the classes of each set
};

// Gives the error for the limit on classes as soon as there are more than `most_classes`.
LetterClasses partition_letters(const LetterSet& alphabet, const std::vector<LetterSet>& sets,
                                std::size_t most_classes = SIZE_MAX);

// Whether that partition keeps the limit for one normal form.
bool has_few_classes(const LetterSet& alphabet, const std::vector<LetterSet>& sets);

}  // namespace boustro
