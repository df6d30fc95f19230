// Patterns and words for comparisons with other engines.
#pragma once

#include <fmt/core.h>

#include <random>
#include <string>
#include <vector>

#include "tests/support/oracle.hpp"

namespace boustro::testing {

inline std::vector<std::string> words_over(const std::vector<std::string>& letters,
                                           std::size_t longest) {
  std::vector<std::string> words;
  for (const std::string& digits :
       oracle::all_words(std::string("01234567").substr(0, letters.size()), longest)) {
    std::string& word = words.emplace_back();
    for (const char digit : digits) {
      word += letters[static_cast<std::size_t>(digit - '0')];
    }
  }
  return words;
}

class RandomPatterns {
 public:
  using Texts = std::vector<std::string>;

  // `groups` are what may stand between (? and a body.
  RandomPatterns(unsigned seed, Texts atoms, bool looks,
                 Texts groups = {"i:", "s:", "m:", "-i:", "im-s:"})
      : random_(seed), atoms_(std::move(atoms)), groups_(std::move(groups)), looks_(looks) {}

  std::string next(int depth) {
    switch (depth == 0 ? 0 : random_() % (looks_ ? 9 : 6)) {
      case 0:
        return pick(atoms_);
      case 1:
      case 2:
        return next(depth - 1) + next(depth - 1);
      case 3:
        return fmt::format("({}|{})", next(depth - 1), random_() % 5 == 0 ? "" : next(depth - 1));
      case 4:
        return fmt::format("(?:{}){}", next(depth - 1),
                           pick({"*", "+", "?", "*?", "{2}", "{0,2}", "{2,}", "{1,3}?", "{0}"}));
      case 5:
        return fmt::format("(?{}{})", pick(groups_), next(depth - 1));
      case 6:
        return fmt::format("(?<{}{})", pick({"=", "!"}), of_fixed_length(depth - 1));
      default:
        return fmt::format("(?{}{}){}", pick({"=", "!"}), next(depth - 1), next(depth - 1));
    }
  }

 private:
  std::string pick(const Texts& choices) { return choices[random_() % choices.size()]; }

  // PCRE2 looks behind by a fixed length only, but allows any look inside.
  std::string of_fixed_length(int depth) {
    std::string text = pick(atoms_);
    if (depth > 0 && random_() % 2 == 0) {
      text += random_() % 2 == 0
                  ? fmt::format("(?{}{})", pick({"=", "!"}), next(depth - 1))
                  : fmt::format("(?<{}{})", pick({"=", "!"}), of_fixed_length(depth - 1));
    }
    return text + (random_() % 2 == 0 ? pick(atoms_) : "");
  }

  std::mt19937 random_;
  Texts atoms_;
  Texts groups_;
  bool looks_;
};

}  // namespace boustro::testing
