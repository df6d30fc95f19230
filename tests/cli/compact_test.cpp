// The compact construction and the deterministic complements, as a user meets them.
#include <fmt/core.h>

#include "backend/llvm/llvm.hpp"
#include "tests/support/oracle.hpp"
#include "tests/support/shell.hpp"

namespace boustro::testing {
namespace {

using ::testing::HasSubstr;

class Compact : public ShellTest {
 protected:
  Compact() {
    std::string words;
    for (const std::string& word : oracle::all_words("ab", 6)) {
      words += word + "\n";
    }
    write("words", words + std::string(45, 'a') + "\n" + std::string(46, 'a') + "\n");
    verdicts = sh("boustro run examples/kozen.2nfa words").out;
  }

  std::string verdicts;
};

TEST_F(Compact, EverySmallExampleListsItsMachine) {
  EXPECT_EQ(output_of(R"(for source in examples/*.2nfa; do
      if (($(boustro info --max-states 1 $source | awk '/normal states/ { print $3 }') <= 8)); then
        boustro machine $source --construction compact --guess-bits 2 --emit 2nfa -o b && basename $source .2nfa
      fi
    done | grep -c -e kozen -e hopcroft -e third-from -e csv)"),
            "4\n");
  EXPECT_LE(
      std::stoi(output_of(
          "boustro info examples/kozen.2nfa --construction compact | awk '/merged/ { print $3 }'")),
      20'000);
}

TEST_F(Compact, AnnotateAndCheckTakeSeveralDigitsALetter) {
  const std::string source = "examples/kozen.2nfa --construction compact --guess-bits 3";
  EXPECT_EQ(output_of(fmt::format("boustro annotate {0} words | boustro check {0}", source)),
            verdicts);
  EXPECT_EQ(sh(fmt::format(R"(printf 'aab\t000000000\n' | boustro check {})", source)).out,
            "abort\n");
  EXPECT_THAT(refusal(fmt::format(R"(printf 'ab\t00\n' | boustro check {})", source)),
              HasSubstr("3 bits a letter"));
}

TEST_F(Compact, TheTableOfBRunsAsNativeCode) {
  const std::string source = "examples/kozen.2nfa --construction compact --engine machine";
  output_of(fmt::format("boustro compile {} --guess-bits 2 -o kozen", source));
  EXPECT_EQ(sh("./kozen run words").out, verdicts);
  EXPECT_EQ(sh("./kozen annotate words | ./kozen check").out, verdicts);
  EXPECT_THAT(refusal("./kozen certify words -o c"), HasSubstr("--construction compact"));
  EXPECT_EQ(sh(fmt::format("boustro run {} --backend {} words", source,
                           has_llvm() ? "jit" : "interpreter"))
                .out,
            verdicts);
}

TEST_F(Compact, WhatDoesNotTakeItSaysSo) {
  for (const char* command :
       {"certify examples/kozen.2nfa words -o c", "verify examples/kozen.2nfa words words",
        "machine examples/kozen.2nfa --halting"}) {
    EXPECT_THAT(refusal(fmt::format("boustro {} --construction compact", command)),
                HasSubstr("compact"));
  }
  EXPECT_THAT(refusal("boustro run -e a --guess-bits 2 --word a"),
              HasSubstr("--construction compact"));
  EXPECT_THAT(refusal("boustro machine examples/kozen.2nfa --deterministic"),
              HasSubstr("--complement"));
  EXPECT_THAT(refusal("boustro convert examples/ends-in-a.2nfa --complement --two-way"),
              HasSubstr("has several moves on 'a'"));
}

TEST_F(Compact, TheRefusalOfThePapersMachineNamesOneThatFits) {
  const std::string message = refusal("boustro machine examples/kozen.2nfa --emit 2nfa");
  const std::size_t first = message.find("`--construction") + 1;
  ASSERT_NE(first, 0) << message;
  output_of("boustro machine examples/kozen.2nfa --emit 2nfa " +
            message.substr(first, message.find('`', first) - first));
}

TEST_F(Compact, EveryComplementIsASourceAgain) {
  for (const char* command :
       {"machine --construction compact --emit 2nfa", "machine --construction compact --emit 1la",
        "machine --deterministic", "convert --two-way"}) {
    output_of(fmt::format("boustro {} examples/kozen.2nfa --complement -o not.2nfa", command));
    EXPECT_EQ(sh("boustro run not.2nfa --complement words").out, verdicts) << command;
  }
}

TEST_F(Compact, ThePapersMachineOfCsvIsASourceToo) {
  EXPECT_EQ(sh(R"(boustro machine examples/csv.2nfa --emit 2nfa -o b.2nfa
                  boustro run b.2nfa --word ab --word 'a"' --word '"one","two ""2""",three')")
                .out,
            "accept\nreject\naccept\n");
}

}  // namespace
}  // namespace boustro::testing
