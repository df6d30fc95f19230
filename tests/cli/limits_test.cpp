// The limits, under a cap on memory and on processor time that a runaway would hit.
#include <fmt/core.h>

#include "runtime/io/text.hpp"
#include "tests/support/oracle.hpp"
#include "tests/support/shell.hpp"

namespace boustro::testing {
namespace {

using ::testing::AllOf;
using ::testing::HasSubstr;

const std::string capped = "ulimit -v 2000000 -t 60 -s 2048; ";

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
  expect_limit("run -e 'a{65536}'", "65535");
  expect_limit("run -e '(\\pL{1000}){100}' --max-memory 200M", "--max-memory");
  expect_limit("run -e '(?<=a.{40})b' --search --engine sparse --max-memory 100M", "--max-memory");
  expect_limit("run -e '.*' --and-not '[ab]*a[ab]{40}' --engine sparse", "negated condition");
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
  EXPECT_EQ(sh(capped + "boustro equiv a.2nfa -e '[ab]*a[ab]{299}' --max-memory 100M").out,
            "equivalent\n");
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

// Each of these would take many minutes if its cost grew with the square of its size.
class Scale : public Limits {
 protected:
  static constexpr std::size_t size = 300'000;

  // In each item, {0} is its number, {1} the next, and {2} a character that joins no range.
  static std::string items(const std::string& pattern) {
    std::string all;
    for (std::size_t at = 0; at < size; ++at) {
      all += fmt::format(fmt::runtime(pattern), at, at + 1,
                         runtime::to_utf8(static_cast<char32_t>(0x10000 + 2 * at)));
    }
    return all;
  }

  std::string verdict(const std::string& file, const std::string& source,
                      const std::string& word = "a") const {
    write(file, source);
    const Outcome outcome =
        sh(fmt::format("{}boustro run {} --no-warnings --word '{}'", capped, file, word));
    return outcome.out + outcome.err;
  }
};

TEST_F(Scale, ChainsAndCyclesOfEmptyMoves) {
  const std::string end = fmt::format("{0} 0 a\n0\n", size);
  EXPECT_EQ(verdict("forward.att", items("{0} {1} <eps>\n") + end), "accept\n");
  EXPECT_EQ(verdict("backward.att", "0 0 a\n" + items("{1} {0} <eps>\n") + "0\n"), "accept\n");
  EXPECT_EQ(verdict("both.att", items("{0} {1} <eps>\n{1} {0} <eps>\n") + end), "accept\n");
}

TEST_F(Scale, ScatteredLetters) {
  const std::string head = "start q\nfinal q\nq a -> q R\n";
  EXPECT_EQ(verdict("lines.2nfa", head + "alphabet a\n" + items("alphabet {2}\n")), "accept\n");
  EXPECT_EQ(verdict("list.2nfa", head + "alphabet a" + items(",{2}")), "accept\n");
  EXPECT_EQ(verdict("inferred.2nfa", head + items("q {2} -> q R\n")), "accept\n");
  EXPECT_EQ(verdict("a.mata", "@NFA\n%Initial q\n%Final q\nq a q\n%Alphabet" + items(" {2}")),
            "accept\n");
  EXPECT_THAT(verdict("classes.2nfa", head + items("p{0} [{2}-\U0010FFFF] -> q R\n")),
              HasSubstr("finding the classes of letters takes more than the limit"));
}

TEST_F(Scale, Formulas) {
  const std::string head = "@NFA\n%Initial q0\nq0 a q0\n%Final ";
  EXPECT_EQ(verdict("list.mata", head + "!(" + items("q{0} ") + ") " + items("r{0} ")), "reject\n");
  EXPECT_EQ(verdict("nested.mata", head + items("(q{0} ") + repeated(")", size)), "accept\n");
  EXPECT_THAT(verdict("open.regex", repeated("[[:", 3 * size)), HasSubstr("no closing ]"));
}

TEST_F(Scale, JflapStatesAndTripsOverTheBlanks) {
  EXPECT_EQ(verdict("states.jff",
                    "<structure><type>fa</type>" + items("<state id='{1}'/>") +
                        "<state id='0'><initial/><final/></state></structure>",
                    ""),
            "accept\n");
  constexpr int states = 4000;
  std::string machine = "<structure><type>turing</type><state id='0'><initial/></state>";
  for (int state = 1; state <= states; ++state) {
    machine += fmt::format(
        "<state "
        "id='{0}'>{2}</state><transition><from>{1}</from><to>{0}</to><move>{3}</move></transition>",
        state, state - 1, state == states ? "<final/>" : "", state <= states / 2 ? 'R' : 'L');
  }
  EXPECT_EQ(verdict("trips.jff", machine + "</structure>", ""), "accept\n");
}

TEST_F(Limits, LongLinesAndNamesCountAgainstTheMemory) {
  write("line.2nfa", "start" + repeated(" q", 5'000'000));
  write("line.mata", "@NFA\n%Initial" + repeated(" q", 5'000'000));
  write("name.2nfa", "start q\nalphabet " + repeated("a", 5'000'000));
  for (const std::string file : {"line.2nfa", "line.mata", "name.2nfa"}) {
    expect_limit("run --max-memory 50M --no-warnings " + file, "--max-memory");
  }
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
