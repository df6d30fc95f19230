// The dialect oniguruma, against that library.
#include "tests/support/oniguruma.hpp"

#include <fmt/core.h>
#include <gmock/gmock.h>

#include <sstream>

#include "tests/support/product.hpp"
#include "tests/support/random_patterns.hpp"

namespace boustro::testing {
namespace {

using ::testing::HasSubstr;
using Texts = std::vector<std::string>;

ReadOptions searching(bool bytes = false) {
  return {.format = std::string(pattern_format),
          .search = true,
          .bytes = bytes,
          .dialect = "oniguruma"};
}

Texts split(const std::string& text) {
  std::istringstream stream(text);
  return {std::istream_iterator<std::string>(stream), {}};
}

std::string whole(const std::string& pattern) {
  return fmt::format(R"(\A(?:{})\z)", pattern);
}

void expect_like_oniguruma(const std::string& text, const Texts& words, bool bytes = false) {
  const Oniguruma peer(text, bytes);
  ASSERT_TRUE(peer.is_valid()) << text;
  Product product(source_of(text, searching(bytes)));
  for (const std::string& word : words) {
    ASSERT_EQ(product.verdict(word) == "accept", peer.finds(word))
        << text << " in " << runtime::quoted_text(word);
  }
}

// The first blocks have not changed between the two libraries' versions of Unicode.
Texts characters() {
  Texts all = split(
      "\u0663 \u1680 \u180E \u1FD3 \u200D \u2028 \u2029 \u203F \u2126 \u212A \u2160 \u24D0 "
      "\u3000 中 \uE000 \uFB05 \uFB06 \uFEFF 𝄞 \U0010FFFF");
  for (char32_t code = 0; code < 0x500; ++code) {
    all.push_back(runtime::to_utf8(code));
  }
  return all;
}

TEST(Oniguruma, EveryEscapeAgreesOrIsRefused) {
  Texts words = characters();
  words.insert(words.end(), {"", "\r\n", "e\u0301", "ab"});
  std::string refused;
  for (char sign = ' '; sign <= '~'; ++sign) {
    for (const std::string& text :
         {fmt::format(R"(\A\{}\z)", sign), fmt::format(R"(\A[\{}]\z)", sign)}) {
      if (!Oniguruma(text).is_valid()) {
        continue;
      }
      if (error_of(text, searching()).empty()) {
        expect_like_oniguruma(text, words);
      } else {
        refused += text + " ";
      }
    }
  }
  EXPECT_EQ(refused, R"(\A\c\z \A\x\z \A[\x]\z )");
}

TEST(Oniguruma, EveryNamedClassAgrees) {
  const Texts words = characters();
  for (const std::string& name :
       split("alnum alpha ascii blank cntrl digit graph lower print punct "
             "space upper word xdigit")) {
    for (const char* form :
         {"[[:{}:]]", "(?i)[[:^{}:]]", R"((?i)\p{{{}}})", "(?P)[[:{}:]]", R"((?DSW)\P{{{}}})"}) {
      expect_like_oniguruma(whole(fmt::format(fmt::runtime(form), name)), words);
    }
    expect_like_oniguruma(fmt::format("[[:{}:]]", name), {"a", "A", "1", "$", " ", "\xe9"}, true);
  }
}

TEST(Oniguruma, CodesAndBracketsAgree) {
  const Texts words = characters();
  for (const std::string& text : split(R"(
      \101 \18? \0 \o{351} \x9 \xC3\xA9 \303\251 [\xC3\xA9-\u0100] \x{1D11E} \u00e9 \cA \c? \C-a \c1
      \c\t \c\\ \p{Lu} \p{^Greek} \P{^L} \p{In_Basic_Latin} \p{Any} []a] [^]a] [a-c-e] [--a] [\w-]
      [\w&&[^\d_]] [a&&] [a[b[^\S]]] [^a[^b]] [[:alpha]] [[=a=]] (?W).\b (?W-W)\w
      (?i)k (?i)\uFB05 (?i)\u0390 (?i)\p{Lu} (?i)[\p{Lu}] (?i)[^\P{Lu}] (?i)[[^a]] (?i)[^k]
      (?i)[a-z&&[^A]] (?iW)\w (?iW)[\w] (?iW)[\W] (?m). .\b)")) {
    expect_like_oniguruma(whole(text), words);
  }
}

TEST(Oniguruma, GroupsAndCountsAgree) {
  Texts words = words_over({"a", "b", "A", "\n"}, 4);
  words.insert(words.end(), {"a{,}", "a\vb", "81", "g1"});
  Texts patterns = split(R"(
      a{3,1} a{3,1}a a{3,1}? a{,} a{,2} a{1,2}+a a{2}? a{2,2}? a** a?+a a*+a a++b a+?+ (?>a|ab)b?
      (?>a+?)a (a|b)\g<1> (a)(b)\g'-2' (?<n>a|b)\g<n> (?'n'a)(b)\g<2> a(?#\))b a(?#c)* a(?i)b|a
      ((?i)a)a (?i:a(?-i)a) (*FAIL)|a a\Kb \Ga a$\n^b a\n^ a\Z\n? (?<=a|bb)a .*(?<!a+)b a\12b \81
      \g1 \R\R \N\O)");
  patterns.insert(patterns.end(), {R"(\x{61 62}+)", R"([\x{61 62}]+)", R"(\o{141 142})",
                                   "(?x) a + ? # c\n b", "(?x)a\vb"});
  for (const std::string& text : patterns) {
    expect_like_oniguruma(whole(text), words);
  }
}

TEST(Oniguruma, ClustersAgree) {
  const Texts words = words_over(split("e \u0301 \u200D 👩 🇫 \u1100 \u1161 \u0600"), 3);
  for (const char* text : {R"(\A\X\z)", R"(\A.\y)", R"(\A..\Y)"}) {
    expect_like_oniguruma(text, words);
  }
}

TEST(Oniguruma, RandomPatternsAgree) {
  RandomPatterns patterns(
      5, split(R"(a a b A é . [^a] [a-é&&[^b]] \n \h \N \O ^ $ \A \z \Z (?W:\b) (?W:\w))"), true,
      {"i:", "m:", "-i:", ">", ">", "<n>"});
  const Texts words = words_over({"a", "b", "A", "é", "\n"}, 4);
  int compared = 0;
  for (int round = 0; round < 1000; ++round) {
    const std::string body = patterns.next(1 + round % 4);
    // It repeats no bare assertion, and allows few in a lookbehind.
    if (const std::string text = round % 3 == 0 ? body : whole(body); Oniguruma(text).is_valid()) {
      expect_like_oniguruma(text, words);
      ++compared;
    }
  }
  EXPECT_GT(compared, 700);
}

TEST(Oniguruma, RefusalsNameTheFeature) {
  for (const auto& [text, cause] : {std::pair(R"((a)\1)", "a backreference"),
                                    {R"((?<n>a)\k<n>)", "a backreference"},
                                    {R"((a\g<1>?))", "recursion"},
                                    {"(?~a)", "the absent operator"},
                                    {"(a)(?(1)b)", "conditional group"},
                                    {"(*COUNT)", "verb"},
                                    {R"(\M-a)", "a meta escape"},
                                    {R"(\351)", "not UTF-8"},
                                    {R"(\u{61})", "unknown escape"},
                                    {"(?a)", "its flags are i, m, x, D, P, S, W"}}) {
    EXPECT_THAT(error_of(text, searching()), HasSubstr(cause)) << text;
  }
}

}  // namespace
}  // namespace boustro::testing
