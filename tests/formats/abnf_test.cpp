// Grammars as RFCs have them.
#include <fmt/core.h>
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "tests/support/oracle.hpp"
#include "tests/support/product.hpp"

namespace boustro::testing {
namespace {

using ::testing::HasSubstr;

std::string language(const std::string& grammar, const std::vector<std::string>& words,
                     std::size_t max_depth = 0) {
  return accepted(source_of(grammar, {.format = "abnf", .max_depth = max_depth}), words);
}

TEST(Abnf, ReadsAsAnRfcPrintsIt) {
  const std::string grammar =
      "   Pair   = KEY \"=\"   ; a comment with \" in it\r\n"
      "              1*2value [ %s\"X\" / %x21.21 ]\r\n\r\n"
      "Author                   Standards Track                    [Page 3]\r\n\f\r\n"
      "RFC 9999                      Pairs                      April 2000\r\n\r\n"
      "   key    = \"id\" 0<anything>\r\n   value  = DIGIT\r\n   VALUE  =/ %d97-98\r\n";
  EXPECT_EQ(accepted(source_of(grammar, as_format("abnf")),
                     {"id=1", "ID=abX", "id=1x", "id=123", "id=b!!", "id=A", "id="}),
            "id=1;ID=abX;id=b!!;");
  EXPECT_EQ(accepted(source_of(grammar, {.format = "abnf", .rule = "Value"}), {"a", "id=1"}), "a;");
}

TEST(Abnf, ValuesAreBytesUnlessOneIsLarger) {
  EXPECT_EQ(accepted(source_of("a = %xE9", as_format("abnf")), {"\xE9", "é"}), "\xE9;");
  EXPECT_EQ(accepted(source_of("a = %xE9 / %x100", as_format("abnf")), {"\xE9", "é"}), "é;");
}

TEST(Abnf, ErrorsNameTheirCause) {
  for (const auto& [text, cause] :
       {std::pair("a = b\nb = \"(\" [A] \")\"", "recursive: a -> b -> A"),
        {"a = \"x\" *a", "--max-depth N"},
        {"a = [a] \"x\"", "--max-depth N"},
        {"a = \"x\" (a / \"y\") \"z\"", "--max-depth N"},
        {"a = <a>", "prose"},
        {"a = <a, see [URI]>", "the rule a is not defined"},
        {"a = <ALPHA, except x>", "prose"},
        {"a =/ \"x\"", "adds to a rule that is not defined"},
        {"a = b", ":1:5: error: the rule b is not defined"},
        {"a = <a date>", "prose"},
        {"a = \"x\" | \"y\"", "/ separates"},
        {"a = \"x\"\nA = \"y\"", "defined twice"},
        {"a = 70000\"x\"", "limit of 65535"},
        {"a = 999(999(999\"x\"))", "1000000 states"}}) {
    EXPECT_THAT(error_of(text, as_format("abnf")), HasSubstr(cause));
  }
}

TEST(Abnf, RulesThatAreNotUsedDoNotChangeTheValues) {
  const std::string grammar = "value = 1*(VCHAR / high)\nhigh = %x80-FF\nwide = %xA0-D7FF";
  EXPECT_EQ(language(grammar, {"€", "\xFF", " "}), "€;\xFF;");
  EXPECT_THAT(warnings_of(grammar, as_format("abnf")),
              HasSubstr(":2:8: warning: this is read as bytes"));
  EXPECT_EQ(warnings_of(grammar, {.format = "abnf", .bytes = true}), "");
  EXPECT_EQ(accepted(source_of(grammar, {.format = "abnf", .rule = "wide"}), {"€", "\xFF"}), "€;");
  EXPECT_THAT(error_of(grammar, {.format = "abnf", .bytes = true, .rule = "wide"}),
              HasSubstr("below 256"));
}

TEST(Abnf, RulesMayBeCopiedInFromOtherDocuments) {
  const std::vector<std::string> words = {":80", ":x", ":_"};
  const std::string port = "port = 1*DIGIT\n";
  const std::string cited = "port = <port, see [URI], Section 3.2.3>\n";
  for (const std::string& rules :
       {cited + port, port + cited, port + port, "port = <a number>\n" + port}) {
    EXPECT_EQ(language("a = \":\" port\n" + rules, words), ":80;") << rules;
  }
  EXPECT_EQ(language("a = \":\" <port, defined in [RFC3986]>\n" + port, words), ":80;");
  EXPECT_EQ(language("a = \":\" port\nport =/ \"x\"\n" + port, words), ":80;:x;");
  EXPECT_EQ(language("a = \":\" ALPHA\nALPHA =/ \"_\"", words), ":x;:_;");
}

TEST(Abnf, TailRecursionIsALoop) {
  EXPECT_EQ(language("list = 1*DIGIT [\",\" list]", {"1", "1,22,3", "1,,3", "1,", ""}),
            "1;1,22,3;");
  EXPECT_EQ(language("list = DIGIT *1(\",\" list)", {"1,2,3", "1,"}, 1), "1,2,3;");
  EXPECT_EQ(language("pair = list \";\" list\nlist = \"x\"\nlist =/ \"y\" list", {"yyx;yx", "x;y"}),
            "yyx;yx;");
  EXPECT_EQ(language("a = \"x\" a", {"", "x", "xx"}) + language("a = a", {"", "x"}), "");
}

// A rule for each state of an automaton, whose moves are tail calls.
TEST(Abnf, MutualTailRecursionIsAnAutomaton) {
  constexpr std::size_t states = 5;
  std::mt19937 random(3);
  for (int round = 0; round < 40; ++round) {
    std::array<std::array<std::size_t, 2>, states> targets{};
    std::string grammar;
    for (std::size_t state = 0; state < states; ++state) {
      const auto [on_a, on_b] = targets.at(state) = {random() % states, random() % states};
      grammar += fmt::format("q{0} = {3}\"a\" q{1} / \"b\" q{2}{4}\n", state, on_a, on_b,
                             "(["[state % 2], ")]"[state % 2]);
    }
    Product product(source_of(grammar, as_format("abnf")));
    for (const std::string& word : oracle::all_words("ab", 6)) {
      std::size_t state = 0;
      for (const char letter : word) {
        state = targets.at(state).at(letter == 'a' ? 0 : 1);
      }
      ASSERT_EQ(product.verdict(word), state % 2 == 1 ? "accept" : "reject") << word << "\n"
                                                                             << grammar;
    }
  }
}

TEST(Abnf, OtherRecursionIsUnrolledToTheGivenDepth) {
  const std::string comments =
      "notes = comment [notes]\ncomment = \"(\" *content \")\"\ncontent = ALPHA / comment";
  const std::vector<std::string> words = {"(a)()()()", "(a(b)c)", "(a(b()))", "(((())))", "(a(b)"};
  EXPECT_EQ(language(comments, words, 1), "(a)()()();");
  EXPECT_EQ(language(comments, words, 2), "(a)()()();(a(b)c);");
  EXPECT_EQ(language(comments, words, 3), "(a)()()();(a(b)c);(a(b()));");
  EXPECT_EQ(language("a = \"-\" a / \"(\" a \")\" / \"x\"", {"---(---x)", "((x))"}, 2),
            "---(---x);");
  EXPECT_THAT(error_of(comments, {.format = "abnf", .max_depth = SIZE_MAX}),
              HasSubstr("a lower --max-depth"));
}

}  // namespace
}  // namespace boustro::testing
