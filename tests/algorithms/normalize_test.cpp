#include "algorithms/normalize.hpp"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "tests/support/oracle.hpp"
#include "tests/support/product.hpp"

namespace boustro::testing {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;

const std::vector<std::string> short_words = oracle::all_words("ab", 2);

TEST(Normalize, AcceptAnywhereAddsOneStateAtTheEnd) {
  const std::string source = "alphabet a b\naccept anywhere\nstart p\nfinal q\np a -> q L";
  EXPECT_THAT(normal(source).names, ElementsAre("p", "q", "accepted"));
  EXPECT_EQ(accepted(source_of(source), short_words), "a;aa;ab;");
}

TEST(Normalize, HeadOnTheLeftEndReplacesTheStartStates) {
  const NormalForm moved =
      normal("head left-end\nstates p q r\nstart p\np < -> q S\nq < -> r R\np a -> p R");
  EXPECT_THAT(moved.starts, ElementsAre(2));
  EXPECT_EQ(moved.size(), 3);
  EXPECT_EQ(accepted(source_of("alphabet a b\nhead left-end\nstart p\nfinal p\np any -> p R"),
                     short_words),
            "");
}

TEST(Normalize, StayMovesKeepTheLanguageAndTheStates) {
  std::mt19937 random(1);
  for (int round = 0; round < 200; ++round) {
    oracle::Automaton automaton = oracle::random_automaton(random, 4, round % 2 == 0);
    for (int stay = 0; stay < 5; ++stay) {
      automaton.moves.push_back({static_cast<int>(random() % 4), "ab<>"[random() % 4],
                                 static_cast<int>(random() % 4), 0});
    }
    ASSERT_EQ(normal(automaton.text()).size(), 4);
    Product product(automaton.text());
    for (const std::string& word : oracle::all_words("ab", 5)) {
      ASSERT_EQ(product.verdict(word), oracle::verdict(automaton, word)) << word << "\n"
                                                                         << automaton.text();
    }
  }
}

TEST(Normalize, LettersThatActAlikeFormOneClass) {
  EXPECT_EQ(normal("alphabet [a-z]\nstart p\np a -> p R\np b -> p R\np c -> p L").classes.size(),
            3);
}

TEST(Normalize, AllBytesMayDifferButNoMoreClasses) {
  std::string bytes = "start p\nfinal q255\n";
  std::string names = "start p\n";
  for (int letter = 0; letter < 256; ++letter) {
    bytes += "p '" + runtime::escape_byte(static_cast<char>(letter)) + "' -> q" +
             std::to_string(letter) + " R\n";
    names += "alphabet n" + std::to_string(letter) + "\np n" + std::to_string(letter) + " -> q" +
             std::to_string(letter) + " R\n";
  }
  for (const auto engine : {Engine::dfa, Engine::bits}) {
    EXPECT_EQ(
        Product(bytes, with(engine)).verdicts().count_lines(runtime::as_bytes("\xff\n\xfe\n\xff")),
        2);
    EXPECT_EQ(Product(names + "final q255", with(engine)).verdict("n255"), "accept");
  }
  EXPECT_THAT(error_of(names + "alphabet more"),
              HasSubstr("more classes of letters apart than the limit of 256"));
}

TEST(LetterSets, CombineAsSetsDo) {
  const LetterSet set = LetterSet('a', 'f') | LetterSet('g') | LetterSet('x', 'z');
  EXPECT_EQ(set.ranges().size(), 2);
  EXPECT_THAT((set - LetterSet('b', 'y')).letters(), ElementsAre('a', 'z'));
  EXPECT_THAT((set & LetterSet('g', 'x')).letters(), ElementsAre('g', 'x'));
  EXPECT_EQ(LetterSet::bytes().size(), 256);
}

}  // namespace
}  // namespace boustro::testing
