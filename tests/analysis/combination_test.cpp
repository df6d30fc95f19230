// The regular operations, counting and one-way forms, against the oracle.
#include "analysis/combination.hpp"

#include <gmock/gmock.h>

#include <map>

#include "algorithms/crossings.hpp"
#include "analysis/comparison.hpp"
#include "analysis/counting.hpp"
#include "analysis/properties.hpp"
#include "tests/support/oracle.hpp"
#include "tests/support/product.hpp"

namespace boustro::testing {
namespace {

using Holds = std::function<bool(const std::string&)>;

Holds language_of(const oracle::Automaton& automaton) {
  return [automaton](const std::string& word) {
    return oracle::verdict(automaton, word) == "accept";
  };
}

void expect_language(const model::Automaton& result, const Holds& holds) {
  Product product(result);
  for (const std::string& word : oracle::all_words("abc", 4)) {
    ASSERT_EQ(product.verdict(word) == "accept", holds(word)) << word;
  }
}

bool splits(const std::string& word, std::size_t least, const Holds& first, const Holds& second) {
  for (std::size_t cut = least; cut <= word.size(); ++cut) {
    if (first(word.substr(0, cut)) && second(word.substr(cut))) {
      return true;
    }
  }
  return false;
}

TEST(Combination, AgreesWithTheOracle) {
  std::mt19937 random(1);
  Budget& budget = test_budget();
  for (int round = 0; round < 60; ++round) {
    oracle::Automaton first = oracle::random_automaton(random, 2 + round % 3, round % 2 == 0);
    const oracle::Automaton second = oracle::random_automaton(random, 3, round % 3 == 0);
    first.alphabet += "c";
    first.moves.push_back({0, 'c', 1, 1});
    SCOPED_TRACE(first.text() + second.text());
    const LanguageForm a = language(first.text());
    const LanguageForm b = language(second.text());
    const Holds in_a = language_of(first);
    const Holds in_b = language_of(second);
    const Holds in_star = [&](const std::string& word) {
      return word.empty() || splits(word, 1, in_a, in_star);
    };
    expect_language(combine(a, b, Combination::either, budget),
                    [&](const auto& w) { return in_a(w) || in_b(w); });
    expect_language(combine(a, b, Combination::both, budget),
                    [&](const auto& w) { return in_a(w) && in_b(w); });
    expect_language(combine(a, b, Combination::first_only, budget),
                    [&](const auto& w) { return in_a(w) && !in_b(w); });
    expect_language(combine(a, b, Combination::one_then_other, budget),
                    [&](const auto& w) { return splits(w, 0, in_a, in_b); });
    expect_language(complement_of(a, budget), std::not_fn(in_a));
    expect_language(star_of(a, budget), in_star);
    expect_language(reverse_of(a, budget),
                    [&](const auto& w) { return in_a({w.rbegin(), w.rend()}); });
    expect_language(minimal_of(a, budget), in_a);
  }
}

TEST(Combination, AComplementStaysSmallWhereADfaExplodes) {
  for (const bool two_way : {false, true}) {
    const model::Automaton result =
        complement_of(language(oracle::kth_from_end(30, two_way).text()), test_budget());
    EXPECT_LT(result.states.size(), 140);
    Product product(result);
    EXPECT_EQ(product.verdict("a" + std::string(29, 'b')), "reject");
    EXPECT_EQ(product.verdict("b" + std::string(29, 'a')), "accept");
  }
}

TEST(Counting, AgreesWithTheOracle) {
  std::mt19937 random(2);
  for (int round = 0; round < 40; ++round) {
    const oracle::Automaton source =
        oracle::random_automaton(random, 2 + round % 4, round % 2 == 0);
    std::map<std::size_t, int> counts;
    for (const std::string& word : oracle::all_words("ab", 7)) {
      counts[word.size()] += language_of(source)(word) ? 1 : 0;
    }
    for (const auto& [length, count] : counts) {
      EXPECT_EQ(count_words(language(source.text()), length, test_budget()), std::to_string(count));
    }
  }
}

TEST(Counting, SamplesAreUniform) {
  const LanguageForm form = language("a[a-h]|b[xy]", as_format("regex"));
  std::map<std::string, int> seen;
  for (std::uint64_t seed = 0; seed < 2000; ++seed) {
    ++seen[sample_word(form, 2, seed, test_budget()).value_or("")];
  }
  EXPECT_THAT(seen, ::testing::SizeIs(10));
  EXPECT_THAT(seen, ::testing::Each(
                        ::testing::Pair(::testing::MatchesRegex("a[a-h]|b[xy]"),
                                        ::testing::AllOf(::testing::Gt(140), ::testing::Lt(260)))));
  EXPECT_FALSE(sample_word(form, 3, 0, test_budget()));
}

TEST(Properties, FiniteAndEmpty) {
  const LanguageForm loops_in_place =
      language("start p\nfinal r\np a -> q R\nq > -> p L\np a -> r R\nr < -> r R");
  EXPECT_TRUE(is_finite(loops_in_place, test_budget()));
  EXPECT_FALSE(is_empty(loops_in_place, test_budget()));
  EXPECT_TRUE(is_finite(language("start p\nfinal p\nalphabet a\np < -> p R"), test_budget()));
  EXPECT_FALSE(is_finite(language("ab*", as_format("regex")), test_budget()));
  EXPECT_TRUE(is_empty(language("(?=a)b", as_format("regex")), test_budget()));
}

TEST(Frontiers, KeepTheLanguageWithoutThePairing) {
  std::mt19937 random(3);
  for (int round = 0; round < 300; ++round) {
    const LanguageForm form =
        language(oracle::random_automaton(random, 2 + round % 3, true).text());
    const SymbolAutomaton one_way =
        one_way_by_crossings(form.moves, Crossings::frontiers, SIZE_MAX, test_budget())
            .value_or(form.moves);
    ASSERT_TRUE(one_way.is_one_way());
    ASSERT_LE(one_way.size(), (std::array<std::size_t, 3>{4, 15, 56}.at(form.moves.size() - 2)));
    ASSERT_FALSE(find_difference(form, form.with(one_way), {}, test_budget()));
  }
}

}  // namespace
}  // namespace boustro::testing
