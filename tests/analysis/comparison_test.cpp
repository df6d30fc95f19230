// Inclusion and equivalence against the oracle's verdicts on all short words.
#include "analysis/comparison.hpp"

#include <gtest/gtest.h>

#include "algorithms/determinize.hpp"
#include "tests/support/oracle.hpp"
#include "tests/support/product.hpp"

namespace boustro::testing {
namespace {

constexpr std::size_t longest = 7;

// Returns whether the claim holds.
bool expect_oracle(const oracle::Automaton& first, const oracle::Automaton& second,
                   const Question& question) {
  const std::string inside = question.complements ? "reject" : "accept";
  const auto refutes = [&](const std::string& word) {
    const bool in_first = oracle::verdict(first, word) == inside;
    return in_first != (oracle::verdict(second, word) == inside) &&
           (in_first || question.claim == Claim::equal);
  };
  const std::vector<std::string> words =
      oracle::all_words(second.alphabet, longest - second.alphabet.size());
  const auto shortest = std::ranges::find_if(words, refutes);
  const auto found =
      find_difference(language(first.text()), language(second.text()), question, test_budget());
  if (shortest != words.end()) {
    EXPECT_EQ(found ? found->word.size() : SIZE_MAX, shortest->size())
        << first.text() << second.text();
  }
  EXPECT_TRUE(!found || refutes(found->word)) << first.text() << second.text();
  return !found;
}

// One move less seldom changes a language, and often only on long words.
TEST(Comparison, FindsAShortestWordOrNone) {
  std::mt19937 random(1);
  int holding = 0;
  for (int round = 0; round < 600; ++round) {
    const oracle::Automaton first = oracle::random_automaton(random, 2 + round % 5, round % 2 == 0);
    oracle::Automaton second = round % 7 == 0 ? oracle::random_automaton(random, 3, true) : first;
    second.moves.erase(second.moves.begin() + static_cast<int>(random() % second.moves.size()));
    second.alphabet += round % 11 == 0 ? "c" : "";
    const Question question{round % 3 == 0 ? Claim::equal : Claim::subset, round % 4 == 3};
    holding += expect_oracle(first, second, question) ? 1 : 0;
  }
  EXPECT_GT(holding, 100);
  EXPECT_LT(holding, 500);
}

TEST(Comparison, SearchesTheTablesOfLargerTwoWaySources) {
  std::mt19937 random(3);
  for (int round = 0; round < 12; ++round) {
    const oracle::Automaton first = oracle::random_automaton(random, 14, true);
    oracle::Automaton second = first;
    second.moves.erase(second.moves.begin() + static_cast<int>(random() % second.moves.size()));
    expect_oracle(first, second, {Claim::subset});
    EXPECT_TRUE(expect_oracle(second, first, {Claim::subset}));
  }
}

TEST(Comparison, TheThirtiethLetterFromTheEndEitherWay) {
  const LanguageForm two_way = language(oracle::kth_from_end(30, true).text());
  const auto against = [&](int k) {
    const LanguageForm one_way = language(oracle::kth_from_end(k, false).text());
    return find_difference(two_way, one_way, {}, test_budget()).value_or(Difference{}).word;
  };
  EXPECT_EQ(against(30), "");
  EXPECT_EQ(against(8).size(), 8);
}

TEST(Comparison, ATwoWayAutomatonEqualsItsTableAutomatonAndNotTheComplement) {
  std::mt19937 random(2);
  for (int states = 2; states < 12; ++states) {
    const LanguageForm source = language(oracle::random_automaton(random, states, true).text());
    for (const bool complemented : {false, true}) {
      const LanguageForm tables =
          source.with(deterministic_form(source.moves, complemented, test_budget()));
      EXPECT_EQ(find_difference(source, tables, {}, test_budget()).has_value(), complemented);
    }
  }
}

}  // namespace
}  // namespace boustro::testing
