// Equivalence against the oracle's verdicts on all short words.
#include "analysis/equivalence.hpp"

#include <gtest/gtest.h>

#include "lower/table_automaton.hpp"
#include "tests/support/oracle.hpp"
#include "tests/support/product.hpp"

namespace boustro::testing {
namespace {

// One move less seldom changes a language, and often only on long words.
TEST(Equivalence, FindsAShortestWordOrNone) {
  constexpr std::size_t longest = 7;
  const std::vector<std::string> words = oracle::all_words("ab", longest);
  std::mt19937 random(1);
  int equivalent = 0;
  for (int round = 0; round < 150; ++round) {
    const oracle::Automaton first = oracle::random_automaton(random, 5, round % 2 == 0);
    oracle::Automaton second = first;
    second.moves.erase(second.moves.begin() + static_cast<int>(random() % second.moves.size()));
    const auto differs = [&](const std::string& word) {
      return oracle::verdict(first, word) != oracle::verdict(second, word);
    };
    const auto shortest = std::ranges::find_if(words, differs);
    const auto found =
        find_difference(normal(first.text()), normal(second.text()), false, test_budget());
    const std::string word = found ? found->alphabet.spell(found->word) : "";
    ASSERT_EQ(found.has_value(), differs(word)) << first.text();
    ASSERT_EQ(found ? std::min(word.size(), longest + 1) : longest + 1,
              shortest != words.end() ? shortest->size() : longest + 1)
        << first.text();
    equivalent += found ? 0 : 1;
  }
  EXPECT_GT(equivalent, 15);
  EXPECT_LT(equivalent, 135);
}

TEST(Equivalence, ATwoWayAutomatonEqualsItsTableAutomatonAndNotTheComplement) {
  std::mt19937 random(2);
  for (int states = 2; states < 12; ++states) {
    const NormalForm source = normal(oracle::random_automaton(random, states, true).text());
    for (const bool complemented : {false, true}) {
      const NormalForm tables = deterministic_form(source, complemented, test_budget());
      EXPECT_EQ(find_difference(source, tables, false, test_budget()).has_value(), complemented);
    }
  }
}

}  // namespace
}  // namespace boustro::testing
