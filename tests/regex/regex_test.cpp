// Patterns, against RE2 and, for lookarounds, against PCRE2.
#include <fmt/core.h>
#include <gmock/gmock.h>
#include <gtest/gtest.h>
#include <re2/re2.h>

#include "tests/support/oracle.hpp"
#include "tests/support/pcre2.hpp"
#include "tests/support/product.hpp"
#include "tests/support/random_patterns.hpp"

namespace boustro::testing {
namespace {

using ::testing::HasSubstr;

ReadOptions pattern(bool search = false, bool bytes = false) {
  return {.format = std::string(pattern_format), .search = search, .bytes = bytes};
}

void expect_like_re2(const std::string& text, const std::vector<std::string>& words, bool bytes) {
  const RE2 peer(text, bytes ? RE2::Latin1 : RE2::DefaultOptions);
  ASSERT_TRUE(peer.ok()) << text;
  Product whole(source_of(text, pattern(false, bytes)));
  Product search(source_of(text, pattern(true, bytes)));
  for (const std::string& word : words) {
    ASSERT_EQ(whole.verdict(word) == "accept", RE2::FullMatch(word, peer))
        << text << " on " << word;
    ASSERT_EQ(search.verdict(word) == "accept", RE2::PartialMatch(word, peer))
        << text << " in " << word;
  }
}

// Annotations and B belong to a translation of the pattern, which verdicts do not use.
TEST(Regex, TheTranslationForAnnotationsHasTheSameLanguage) {
  RandomPatterns patterns(4, {"a", "b", "é", ".", "[^a]", "\\w", "\\b", "^", "$", "\\C"}, true);
  const std::vector<std::string> words = words_over({"a", "b", "é", "\n"}, 4);
  for (int round = 0; round < 600; ++round) {
    const std::string text = patterns.next(1 + round % 4);
    const ReadOptions options = pattern(round % 3 == 0, round % 5 == 0);
    ASSERT_EQ(accepted(read(text, options), words), accepted(source_of(text, options), words))
        << text;
  }
}

TEST(Regex, RandomPatternsAgreeWithRe2) {
  RandomPatterns patterns(
      1, {"a",   "b",   "A",   "é", ".", "[^a]", "[a-é]", "\\n", "\\w",         "\\W",
          "\\s", "\\b", "\\B", "^", "$", "\\A",  "\\z",   "\\C", "[[:upper:]]", "\\xc9"},
      false);
  const std::vector<std::string> words = words_over({"a", "b", "A", "é", "É", "\n"}, 4);
  for (int round = 0; round < 600; ++round) {
    ASSERT_NO_FATAL_FAILURE(expect_like_re2(patterns.next(1 + round % 4), words, round % 5 == 0));
  }
}

TEST(Regex, UnicodeClassesAndFoldingAgreeWithRe2) {
  std::vector<std::string> characters;
  characters.reserve(0x600);
  for (char32_t code = 0; code < 0x500; ++code) {
    characters.push_back(runtime::to_utf8(code));
  }
  characters.insert(characters.end(), {"\u212A", "\u1E9E", "\u1FD3", "\u2126", "日", "𝄞",
                                       "\U0010FFFF", "\uD7FF", "\uE000"});
  for (const char* text : {"\\pL",
                           "\\PL",
                           "\\p{Lu}",
                           "(?i)\\p{Lu}",
                           "(?i)\\P{Ll}",
                           "\\p{^Greek}",
                           "[^\\pN\\p{Han}]",
                           "\\pC",
                           "(?i)k",
                           "(?i)[^s]",
                           "(?i)ß",
                           "(?i)ΐ",
                           "(?i)i",
                           "(?i)\\W",
                           "(?i)[σ-ω]",
                           "[[:^print:]]",
                           "[\\x{100}-\\x{10FFFF}]",
                           "\\p{Any}",
                           "\\Q.\\E",
                           "\\0",
                           "\\17",
                           "[]-a]",
                           "[\\d-z]"}) {
    ASSERT_NO_FATAL_FAILURE(expect_like_re2(text, characters, false));
  }
}

TEST(Regex, RandomTextIsRefusedJustWhenRe2RefusesIt) {
  std::mt19937 random(2);
  for (int round = 0; round < 20000; ++round) {
    const std::string text =
        oracle::random_word(random, R"(ab()[]{}*+?|\^$.-:,120idxQEP)", 1 + random() % 6);
    ASSERT_EQ(error_of(text, pattern()).empty(), RE2(text, RE2::Quiet).ok()) << text;
  }
}

TEST(Regex, RandomLookaroundsAgreeWithPcre2) {
  RandomPatterns patterns(3, {"a", "a", "b", "b", "é", ".", "[^a]", "\\b", "^", "$"}, true);
  const std::vector<std::string> words = words_over({"a", "b", "é"}, 5);
  for (int round = 0; round < 1500; ++round) {
    const std::string text = patterns.next(1 + round % 4);
    const bool search = round % 3 == 0;
    const Pcre2 peer(text, search, PCRE2_DOLLAR_ENDONLY);
    ASSERT_TRUE(peer.is_valid()) << text;
    Product product(source_of(text, pattern(search)));
    for (const std::string& word : words) {
      ASSERT_EQ(product.verdict(word) == "accept", peer.matches(word))
          << text << (search ? " in " : " on ") << word;
    }
  }
}

TEST(Regex, LookbehindsMayHaveAnyLength) {
  EXPECT_EQ(accepted(source_of("(?<=ab*)c", pattern(true)), {"ac", "abbbc", "bbc", "abcb", "c"}),
            "ac;abbbc;abcb;");
  EXPECT_EQ(accepted(source_of("(?:.(?<!^(?:..)+b))*", pattern()), {"aab", "ab", "aaab", "aaaab"}),
            "ab;aaab;");
}

TEST(Regex, IllFormedUtf8MatchesNoCharacter) {
  EXPECT_EQ(accepted(source_of("(?s).|[^a]", pattern()),
                     {"\xc3", "\xc0\x80", "\xe0\x80\x80", "\xed\xa0\x80", "\xf4\x90\x80\x80", "é"}),
            "é;");
}

TEST(Regex, ASearchWithLookaroundsStartsAnywhereButInsideACharacter) {
  EXPECT_EQ(accepted(source_of("(?<=a)|(?m)^(?!#)", pattern(true)), {"\xa9 x", "#a\xa9", "#b"}),
            "\xa9 x;#a\xa9;");
  EXPECT_EQ(accepted(source_of("(?<!^)(?!$)", pattern(true)), {"é", "𝄞", "é\xa9", "ab"}),
            "é\xa9;ab;");
}

TEST(Regex, HasAboutAStateALetter) {
  EXPECT_EQ(normal("((a?){200}){100}", pattern()).edge_count(), 20'000);
  EXPECT_EQ(normal("[ab]*a[ab]{24}", pattern()).size(), 26);
  EXPECT_EQ(normal("(one|two|three)+x{0,100}", pattern()).size(), 109);
  EXPECT_LE(normal(R"(\bfoo\b|^bar$)", pattern()).size(), 8);
}

TEST(Regex, TenConjunctsGiveALinearNumberOfStates) {
  ReadOptions options = pattern(false, true);
  std::string lookaheads;
  for (char letter = 'a'; letter < 'a' + 10; ++letter) {
    options.and_also.push_back(fmt::format(".*{}.*", letter));
    lookaheads += fmt::format("(?=.*{})", letter);
  }
  for (const model::Automaton& automaton :
       {read("[a-z]*", options), read(lookaheads + "[a-z]*", pattern(false, true)),
        read("^" + lookaheads + "[a-z]*$", pattern(true, true))}) {
    EXPECT_LE(automaton.states.size(), 3 * 10 + 2);
    EXPECT_EQ(accepted(automaton, {"jihgfedcba", "abcdefghi", "abcdefghij!"}), "jihgfedcba;");
  }
}

TEST(Regex, ConditionsCombine) {
  ReadOptions options = pattern(true);
  options.and_also = {"q"};
  options.and_not = {"qu", "^x"};
  EXPECT_EQ(accepted(source_of("i", options), {"qi", "quit", "xqi", "iraq", "q"}), "qi;iraq;");
}

TEST(Regex, SweepsPastTheTwoWayLimitBecomeAProduct) {
  const model::Automaton automaton = read("(?=.*b)(?:[ab]{1000}){5}", pattern());
  EXPECT_EQ(accepted(automaton, {std::string(5000, 'a'), std::string(4999, 'b')}), "");
  std::string word(5000, 'a');
  word.back() = 'b';
  EXPECT_EQ(Product(automaton).verdict(word), "accept");
}

TEST(Regex, RefusalsNameTheFeatureAndPointAtIt) {
  const std::vector<std::pair<std::string, std::string>> refusals = {
      {R"((a+)\1)", ":1:5: error: a backreference"},
      {R"((?<n>a)\k<n>)", ":1:8: error: a backreference"},
      {"(?P<n>a)(?P=n)", ":1:9: error: a backreference"},
      {"a(?R)?b", ":1:2: error: recursion"},
      {"a++", ":1:3: error: in the dialect re2, a possessive"},
      {"(?(1)a)", "conditional group"},
      {"a(b|c", ":1:2: error: this group has no closing"},
      {"a{65536}", "limit of 65535"},
      {R"(\p{Klingon})", "unknown Unicode property"},
      {"\xe9", "--bytes"},
      {"(?q)a", "its flags are"},
      {R"(\h)", "--dialect pcre or"},
  };
  for (const auto& [text, cause] : refusals) {
    EXPECT_THAT(error_of(text, pattern()), HasSubstr(cause));
  }
}

TEST(Regex, AFileHoldsOnePattern) {
  EXPECT_EQ(
      accepted(source_of("\xEF\xBB\xBF\r\na+\r\n\r\n", as_format("regex")), {"aa", "aa\r", ""}),
      "aa;");
  EXPECT_THAT(error_of("a\nb\n", as_format("regex")),
              HasSubstr(":2:1: error: a .regex file holds one pattern"));
  EXPECT_THAT(warnings_of("a \n", as_format("regex")),
              HasSubstr("this blank is part of the pattern"));
}

}  // namespace
}  // namespace boustro::testing
