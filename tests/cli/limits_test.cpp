// The limits, under a cap on memory and on processor time that a runaway would hit.
#include <fmt/core.h>

#include "tests/support/oracle.hpp"
#include "tests/support/shell.hpp"

namespace boustro::testing {
namespace {

using ::testing::AllOf;
using ::testing::HasSubstr;

const std::string capped = "ulimit -v 2000000 -t 60 -s 2048; ";

std::string repeated(const std::string& text, std::size_t count) {
  std::string all;
  while (count-- > 0) {
    all += text;
  }
  return all;
}

class Limits : public ShellTest {
 protected:
  void expect_limit(const std::string& arguments, const std::string& detail) const {
    EXPECT_THAT(refusal(capped + "boustro " + arguments),
                AllOf(HasSubstr("limit"), HasSubstr(detail)));
  }
};

TEST_F(Limits, Patterns) {
  write("deep.regex", repeated("(", 30'000) + "a" + repeated(")", 30'000));
  expect_limit("run deep.regex", ":1:1001:");
  expect_limit("run -e '((a{1000}){1000}){1000}'", "1000000 states");
  expect_limit("run -e '(((){1000}){1000}){1000}'", "1000000 states");
  expect_limit("run -e 'a{1001}'", "1000");
  expect_limit("run -e '(\\pL{1000}){100}' --max-memory 200M", "--max-memory");
  expect_limit("run -e '(?<=a.{40})b' --search --max-memory 100M", "--max-memory");
  expect_limit("run -e '.*' --and-not '[ab]*a[ab]{40}'", "negated condition");
}

TEST_F(Limits, TheDeepestPatternsThatAreAllowedWork) {
  write("looks.regex", "a" + repeated("(?=(?<=", 500) + "a" + repeated("))", 500));
  write("groups.regex", repeated("(a|", 1000) + "b" + repeated(")*", 1000));
  EXPECT_EQ(
      output_of(capped + "boustro run looks.regex --word a; boustro run groups.regex --word ab"),
      "accept\naccept\n");
}

TEST_F(Limits, States) {
  write("big.2nfa", oracle::kth_from_end(5000, true).text());
  expect_limit("run big.2nfa", "4096");
  write("long.2nfa", oracle::kth_from_end(5000, false).text());
  expect_limit("run long.2nfa --construction two-way", "4096");
  expect_limit("run - --from att < <(seq 1100000 | sed 's/.*/0 & a/')", "1000000");
  output_of("truncate -s 257M huge");
  expect_limit("run huge", "256 MiB");
}

TEST_F(Limits, TheThreeHundredthLetterFromTheEnd) {
  write("w", "a" + std::string(299, 'b') + "\n" + std::string(400, 'b') + "\n");
  for (const bool two_way : {false, true}) {
    write("a.2nfa", oracle::kth_from_end(300, two_way).text());
    expect_limit("run a.2nfa w --engine dfa", "--max-memory");
    expect_limit("machine a.2nfa --emit 2nfa", "--max-states");
    EXPECT_EQ(sh(capped + "boustro run a.2nfa w").out, "accept\nreject\n");
    EXPECT_EQ(sh(capped + "boustro run a.2nfa w --max-memory 1M").out, "accept\nreject\n");
  }
  expect_limit("equiv a.2nfa -e '[ab]*a[ab]{299}' --max-memory 100M", "--max-memory");
}

TEST_F(Limits, DeeplyNestedXmlAndFormulas) {
  write("deep.jff", "<structure><type>fa</type>" + repeated("<a>", 1'000'000) +
                        repeated("</a>", 1'000'000) + "</structure>");
  EXPECT_THAT(refusal(capped + "boustro run deep.jff"), HasSubstr("no initial state"));
  expect_limit("run deep.jff --max-memory 50M", "--max-memory");
  write("deep.mata",
        "@NFA\n%Initial q\n%Final " + repeated("!(", 200'000) + "q" + repeated(")", 200'000));
  EXPECT_EQ(output_of(capped + "boustro run deep.mata --word ''"), "accept\n");
}

TEST_F(Limits, OffsetsPast32BitsFromAPipe) {
  write("a.2nfa", "alphabet '\\x00'\nstart q\nfinal q\nq any -> q R");
  const Outcome outcome =
      sh(capped + "(head -c 4294967300 /dev/zero; printf z) | boustro run a.2nfa --whole");
  EXPECT_EQ(outcome.out, "invalid\n");
  EXPECT_THAT(outcome.err, HasSubstr(":1:4294967301: error: 'z'"));
}

}  // namespace
}  // namespace boustro::testing
