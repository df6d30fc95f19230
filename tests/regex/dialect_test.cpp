// Patterns as other engines read them.
#include "regex/dialect.hpp"

#include <fmt/format.h>

#include <sstream>

#include "tests/support/oracle.hpp"
#include "tests/support/pcre2.hpp"
#include "tests/support/product.hpp"
#include "tests/support/shell.hpp"

namespace boustro::testing {
namespace {

using ::testing::HasSubstr;
using Dialects = ShellTest;

ReadOptions in_dialect(const std::string& dialect, bool search = false) {
  return {.format = std::string(pattern_format), .search = search, .dialect = dialect};
}

// By the number of letters and operators in them.
std::vector<std::string> all_patterns(std::size_t largest) {
  std::vector<std::vector<std::string>> by_size = {{}, {"a", "b", ""}};
  std::vector<std::string> all;
  for (std::size_t size = 2; size <= largest; ++size) {
    std::vector<std::string> patterns;
    for (const std::string& body : by_size[size - 1]) {
      patterns.push_back("(?>" + body + ")");
      for (const char* repeat : {"*", "*?", "*+", "??", "?+", "{1,2}"}) {
        patterns.push_back("(?:" + body + ")" + repeat);
      }
    }
    for (std::size_t left = 1; left + 1 < size; ++left) {
      for (const std::string& first : by_size[left]) {
        for (const std::string& second : by_size[size - 1 - left]) {
          patterns.push_back(first + second);
          patterns.push_back(fmt::format("(?:{}|{})", first, second));
        }
      }
    }
    all.insert(all.end(), patterns.begin(), patterns.end());
    by_size.push_back(std::move(patterns));
  }
  return all;
}

void expect_like_pcre2(const std::string& text, const std::vector<std::string>& words) {
  const Pcre2 peer(text, false);
  ASSERT_TRUE(peer.is_valid()) << text;
  Product product(source_of(text, in_dialect("pcre")));
  for (const std::string& word : words) {
    ASSERT_EQ(product.verdict(word) == "accept", peer.matches(word)) << text << " on " << word;
  }
}

TEST_F(Dialects, EverySmallAtomicGroupAgreesWithPcre2) {
  const std::vector<std::string> words = oracle::all_words("ab", 4);
  for (const std::string& body : all_patterns(4)) {
    for (const char* rest : {"", "a", "b?"}) {
      ASSERT_NO_FATAL_FAILURE(expect_like_pcre2(fmt::format("(?>{}){}", body, rest), words));
    }
  }
}

TEST_F(Dialects, PcresOwnSyntaxAgreesWithPcre2) {
  std::vector<std::string> words = oracle::all_words("ab\r\n ", 3);
  words.insert(words.end(),
               {"é", "e\u0301", "e\u0301a", "🇫🇷", "🇫🇷🇫", "👩‍💻", "\u2028", "٣", "각"});
  for (const char* text : {R"(\R+)",
                           R"(\R\n)",
                           R"(\X)",
                           R"(\X\X)",
                           R"((a|ab)(?1))",
                           R"((?<n>a|b )\g<n>)",
                           R"((?(?=a)ab|\s))",
                           R"(a$\n?)",
                           R"(a\Z\s*)",
                           R"((?m)a\n^)",
                           R"((*UCP)\w\b)",
                           R"(\h\v)",
                           "(?x) a [ ] b # c",
                           R"(\N{2})",
                           R"(\cJ|\o{141})",
                           "(?|(a)|(b))+",
                           "(?>a|ab){2}+b?",
                           "(?U)(?>a+)a",
                           "[[:<:]]a[[:>:]].*",
                           "(?xx)[ ^a]",
                           "(?xx)[a- ]",
                           R"([\E^a])",
                           R"([\Q^\Ea])",
                           ".[[:<:]]*a",
                           ".[[:<:]]? ",
                           R"(a\12[\8\ga])",
                           "(?x)a\u2028b",
                           "(*UCP)(?i)[[:upper:]]",
                           R"(.*(?<=(?>a|b)).)"}) {
    expect_like_pcre2(text, words);
  }
}

TEST_F(Dialects, EachReadsItsOwnMeaning) {
  struct Case {
    const char* dialect;
    const char* pattern;
    const char* match;
    const char* other;
  };
  for (const Case& one : std::initializer_list<Case>{
           {"ere", R"(.*\<cat\>.*)", "a cat", "écat"},
           {"ere", R"([\d]a{,2})", "\\aa", "1a"},
           {"xsd", "[a-z-[aeiou]]", "b", "a"},
           {"xsd", R"(^\i\c*\p{IsGreek})", "^a-λ", "a-λ"},
           {"ruby", "[[[:alpha:]]_]", "é", "1"},
           {"ruby", R"(a\n^[\h&&[^a]])", "a\nb", "a\na"},
           {"ruby", "(?m).a{1,2}+a", "\naaaa", "\na"},
           {"ecmascript", R"(\s.)", "\u00A0a", " \r"},
           {"ecmascript", R"([^]\p{Script=Greek}\cj)", "\nλ\n", "\na\n"},
           {"ecmascript", R"(\-..)", "-😀", "-😀a"},
           {"python", R"(\d\w\Z\n?)", "٣é", "1a\n"},
           {"python", R"((?a)\w\N{DIGIT ONE})", "a1", "é1"},
           {"python", R"((?i)\ufb05)", "\uFB06", "s"},
           {"python", R"((?#a\)b)\N{LINE FEED})", "\n", "b\n"},
           {"python", "(?:a|ab){2}+", "aa", "aba"},
           {"ruby", R"(\303\251\12\81)", "é\n81", "Ã©\n81"},
           {"ruby", R"(\c?\c\t\c\\)", "\x1f\t\x1c", "\x7f\t\x1c"},
           {"ruby", R"(\u{ 61 62 }+)", "abb", "abab"},
           {"ruby", "(?i)[a-z&&[^A]][[^a]][[:^upper:]]", "AAA", "1AA"},
           {"ruby", R"((?i)[a-z][\w])", "\u212Ak", "k\u212A"},
           {"ruby", R"((?u)\w[\w])", "²a", "a²"},
           {"ruby", R"(m\b[[:print:]])", "m ", "m²"},
           {"ruby", "[[:print:]]", "\u00A0", "\u2028"},
           {"ecmascript", R"(\g-\8\k<a>(a)\2)", "g-8k<a>a\2", "g-8k<a>aa"},
           {"ecmascript", R"((?i:\P{Lu}\b))", "A", "-"},
           {"ecmascript", R"((?i:\u2126\-))", "\u2126-", "ω-"},
           {"ere", R"(.\<*a\g1)", " ag1", "bag1"},
           {"textbook", "(a + b)* c ∪ λ", "abc", "ab"},
           {"re2", R"((?x) \u00e9 \u{1F600} (?>a|ab) c)", "é😀ac", "é😀abc"}}) {
    Product product(source_of(one.pattern, in_dialect(one.dialect)));
    EXPECT_EQ(product.verdict(one.match), "accept") << one.pattern;
    EXPECT_EQ(product.verdict(one.other), "reject") << one.pattern;
  }
}

TEST_F(Dialects, GrepIgnoresCaseByCapitals) {
  ReadOptions options = in_dialect("ere");
  options.ignore_case = true;
  EXPECT_EQ(accepted(source_of("[[:upper:]]", options), {"a", "中", "1"}), "a;中;");
  EXPECT_EQ(accepted(source_of("[ik]", options), {"K", "\u212A", "ı", "İ"}), "K;ı;");
  EXPECT_EQ(accepted(source_of("[_-{]", options), {"a", "A", "`"}), "`;");
}

TEST_F(Dialects, UcpMakesPcresBytesLatin1) {
  ReadOptions options = in_dialect("pcre");
  options.bytes = true;
  EXPECT_EQ(accepted(source_of(R"((*UCP)\w)", options), {"\xe9", "\xd7"}), "\xe9;");
  EXPECT_EQ(accepted(source_of(R"((*UCP)(?i)\xe9)", options), {"\xc9", "e"}), "\xc9;");
  EXPECT_EQ(accepted(source_of(R"((?i)\w|\xe9)", options), {"\xc9", "e"}), "e;");
}

TEST_F(Dialects, WithoutTheUFlagASearchStartsInsideASurrogatePair) {
  const ReadOptions options = in_dialect("ecmascript", true);
  EXPECT_EQ(accepted(source_of(R"((?<=.)(?=.)\-?)", options), {"😀", "ab", "é"}), "😀;ab;");
  EXPECT_EQ(accepted(source_of("(?<=.)(?=.)", options), {"😀", "ab"}), "ab;");
}

// Stored annotations depend on the states.
TEST_F(Dialects, AHabitThatNoTextShowsLeavesTheAutomatonAlone) {
  EXPECT_EQ(normal("(?:a+b|c){2}+", in_dialect("python")).names,
            normal("(?>(?:a+b|c){2})", in_dialect("python")).names);
  EXPECT_EQ(normal(R"(^(?=a)(?=.b)a\-)", in_dialect("ecmascript", true)).is_one_way(), false);
}

TEST_F(Dialects, WhatIsNotRegularIsRefusedByName) {
  for (const char* dialect : {"pcre", "ecmascript", "python", "ruby", "ere"}) {
    EXPECT_THAT(error_of(R"((a)\1)", in_dialect(dialect)), HasSubstr("backreference")) << dialect;
  }
  EXPECT_THAT(error_of(R"(\1(a))", in_dialect("ecmascript")), HasSubstr("backreference"));
  for (const char* dialect : {"pcre", "ecmascript", "ruby", "oniguruma"}) {
    EXPECT_THAT(error_of(R"(()()()()()()()()()()\10)", in_dialect(dialect)),
                HasSubstr("backreference"))
        << dialect;
  }
  EXPECT_THAT(error_of("(a(?1)?b)", in_dialect("pcre")), HasSubstr("recursion"));
  EXPECT_THAT(error_of("a", in_dialect("perl")), HasSubstr("the dialects are re2, pcre"));
}

TEST_F(Dialects, TheDefaultWarnsOfWhatAnotherEngineWouldReadOtherwise) {
  for (const auto& [text, dialect] : {std::pair(R"(\<cat\>)", "ere"),
                                      {"[a-z-[aeiou]]", "xsd"},
                                      {"[[[:alpha:]]_]", "ruby"},
                                      {"[a-z&&[^b]]", "ruby"}}) {
    EXPECT_THAT(warnings_of(text, in_dialect("")), HasSubstr(fmt::format("--dialect {}", dialect)));
    EXPECT_EQ(warnings_of(text, in_dialect("re2")), "");
  }
}

TEST_F(Dialects, TheManualsTableIsTheParsers) {
  // The comments on the enumerators, in order.
  const std::string features = output_of(
      R"sh(sed -n '/^enum class Feature /,/^}/s|^  [a-z0-9_]*, *// ||p' $ROOT/compiler/regex/dialect.hpp)sh");
  std::vector<std::string> expected;
  for (const regex::Dialect* dialect : regex::dialects()) {
    std::istringstream lines(features);
    std::uint8_t number = 0;
    for (std::string line; std::getline(lines, line); ++number) {
      std::istringstream samples(dialect->has(regex::Feature{number}) ? line : "");
      for (std::string sample; samples >> sample;) {
        expected.push_back(fmt::format("{} {}\n", dialect->name, sample));
      }
    }
    for (const char letter : dialect->letter_escapes) {
      expected.push_back(fmt::format("{} \\{}\n", dialect->name, letter));
    }
  }
  write("expected", fmt::format("{}", fmt::join(expected, "")));
  EXPECT_EQ(output_of(R"sh(set -f; sed -n '/^| Syntax/,/^$/p' $ROOT/docs/patterns.md | grep '^| `' |
    sed -E 's/^\| //; s/ \|$//; s/ \| .* \| /\t/; s/\\\|/|/g; s/`` (\S+) ``/`\1`/' |
    while IFS=$'\t' read -r samples dialects; do
      for s in $samples; do for d in $dialects; do printf '%s %s\n' $d "${s:1:-1}"; done; done
    done | sort | comm -3 - <(sort expected))sh"),
            "");
}

}  // namespace
}  // namespace boustro::testing
