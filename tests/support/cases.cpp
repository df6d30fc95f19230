#include "tests/support/cases.hpp"

namespace oracle {

std::vector<Sample> Case::samples() const {
  std::mt19937 random(7);
  const bool two_way = automaton.moves_left();
  const std::size_t block = block_length(automaton, two_way);
  std::vector<std::string> words = all_words(automaton.alphabet, 4);
  for (const std::size_t length : {block - 1, block, block + 1, 2 * block, 2 * block + 1}) {
    words.push_back(random_word(random, automaton.alphabet, length));
  }
  for (std::size_t length = 20; length < 200 && !tiny; length += 13) {
    words.push_back(random_word(random, automaton.alphabet, length));
  }
  words.insert(words.end(), {"z", words.back() + "z", "z" + words.back()});
  std::vector<Sample> samples;
  for (const std::string& word : words) {
    Sample& sample = samples.emplace_back(Sample{word, verdict(automaton, word), "invalid", ""});
    if (sample.verdict != "invalid") {
      sample.forged = sample.annotation = annotation(automaton, word, two_way);
    }
    if (!sample.forged.empty()) {
      sample.forged[random() % word.size()] ^= 1;
    }
  }
  return samples;
}

const std::vector<Case>& cases() {
  static const std::vector<Case> all = [] {
    std::mt19937 random(1);
    return std::vector<Case>{
        {"nothing", Automaton{}, false, true},
        {"second_from_end", kth_from_end(2, false), false, true},
        {"tiny_two_way", random_automaton(random, 1, true), false, true},
        {"third_from_end", kth_from_end(3, true)},
        {"two_way_4", random_automaton(random, 4, true)},
        {"two_way_7", random_automaton(random, 7, true)},
        {"one_way_9", random_automaton(random, 9, false)},
        {"permutation_40", permutation(random, 40, "abc")},
        {"permutation_300", permutation(random, 300, "ab")},
        {"one_way_70", random_automaton(random, 70, false), true},
        {"two_way_14", random_automaton(random, 14, true), true},
        {"from_end_24", kth_from_end(24, true), true},
        {"from_end_100", kth_from_end(100, false), true},
    };
  }();
  return all;
}

}  // namespace oracle
