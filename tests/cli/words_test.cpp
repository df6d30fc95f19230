// `run`, `filter`, `annotate` and `check`, as a user meets them.
#include <fmt/core.h>

#include "tests/support/oracle.hpp"
#include "tests/support/shell.hpp"

namespace boustro::testing {
namespace {

using ::testing::HasSubstr;
using namespace std::string_literals;

class Words : public ShellTest {
 protected:
  Outcome third(const std::string& command, const std::string& rest) {
    return sh("boustro " + command + " examples/third-from-end.2nfa " + rest);
  }
};

TEST_F(Words, RunGivesAVerdictAWordAndAStatus) {
  EXPECT_EQ(third("run", "--word abb --word aaa").status, 0);
  EXPECT_EQ(third("run", "--word abb --word ''").status, 1);
  EXPECT_EQ(third("run", "--word abb --word '' --complement").out, "reject\naccept\n");
  write("w", "abb\nb\nabéb\naaa");
  const Outcome outcome = third("run", "w");
  EXPECT_EQ(outcome.out, "accept\nreject\ninvalid\naccept\n");
  EXPECT_EQ(outcome.status, 2);
  EXPECT_EQ(outcome.err,
            "w:3:3: error: 'é' is not a letter of the alphabet; --alphabet adds letters\n");
  EXPECT_EQ(third("run", "--alphabet '[a,z]' --word az,").out, "accept\n");
}

TEST_F(Words, LinesAreTextUnlessRaw) {
  for (const std::string& saved : {"\xEF\xBB\xBF"
                                   "abb\r\n\r\nbab\r\n"s,
                                   "\xFF\xFE"
                                   "a\0b\0b\0\n\0\n\0b\0"s,
                                   "\xFE\xFF\0a\0b\0b\0\r\0\n\0\n\0b"s}) {
    write("w", saved);
    EXPECT_EQ(third("run", "w").out, "accept\nreject\nreject\n");
    EXPECT_THAT(third("run", "--raw w").out, ::testing::StartsWith("invalid\n"));
  }
  write("w", "b\r\nabb\r\n");
  EXPECT_EQ(third("filter", "w").out, "abb\r\n");
}

TEST_F(Words, ALineThatComesInPiecesLosesItsCrToo) {
  write("w", fmt::format("{:b>3000000}\r\nabb\r\n", "abb"));
  EXPECT_EQ(third("run", "< <(cat w)").out, "accept\naccept\n");
  EXPECT_EQ(third("run", "--raw < <(cat w)").out, "invalid\ninvalid\n");
}

TEST_F(Words, ACrWithoutAnLfIsALetter) {
  EXPECT_EQ(sh(R"(printf 'a\r\na\r' | boustro run -e a)").out, "accept\nreject\n");
  EXPECT_EQ(sh(R"(printf 'a\r\nb\r' | boustro filter --search -e '\r')").out, "b\r\n");
  EXPECT_EQ(third("annotate", R"(< <(printf 'a\r'))").out, "invalid\n");
  write("w", fmt::format("{:b>3000000}\r", "abb"));
  EXPECT_EQ(third("run", "< <(cat w)").out, "invalid\n");
}

TEST_F(Words, AnEmptyValueAfterAnEqualsSignIsEmpty) {
  write("bad", "bad\n");
  EXPECT_EQ(sh("boustro run -e '[a-z]+' --word= bad").out, "reject\naccept\n");
  EXPECT_EQ(sh("boustro run --regex= --word= --word=a").out, "accept\nreject\n");
  EXPECT_EQ(sh("boustro run -e --word= --word --word=").out, "accept\n");
}

TEST_F(Words, WholeTakesTheBytesAndHintsAtAFinalNewline) {
  write("w", "abb\n");
  write("v", "abb");
  EXPECT_EQ(third("run", "--whole v w").out, "accept\ninvalid\n");
  EXPECT_THAT(third("run", "--whole w").err, HasSubstr("only for its final newline"));
  EXPECT_THAT(third("run", "--whole < <(cat w)").err, HasSubstr("(standard input):1:4"));
  EXPECT_THAT(third("run", "--whole < <(cat w w)").err, ::testing::Not(HasSubstr("final newline")));
}

TEST_F(Words, AForeignNameOrCharacterIsShownWhole) {
  write("n.2nfa", "alphabet open close\nstart q\n");
  write("u.2nfa", "alphabet é\nstart q\n");
  EXPECT_THAT(sh("printf 'open\\nopen closed open' | boustro run n.2nfa --whole").err,
              HasSubstr(":2:6: error: 'closed'"));
  EXPECT_THAT(sh("boustro run n.2nfa --word 'open clo'").err, HasSubstr(":1:6: error: 'clo'"));
  EXPECT_THAT(sh("echo ééè | boustro run u.2nfa").err, HasSubstr(":1:3: error: 'è'"));
}

TEST_F(Words, FilterIsLikeGrep) {
  write("w", "abb\nb\nzz\naaa\nz\n");
  write("v", "b\n");
  EXPECT_EQ(third("filter", "w").out, "abb\naaa\n");
  EXPECT_EQ(third("filter", "-vn w").out, "2:b\n");
  EXPECT_EQ(third("filter", "-v --complement -c w").out, "2\n");
  EXPECT_EQ(third("filter", "-vc w v").out, "w:1\nv:1\n");
  EXPECT_EQ(third("filter", "-H v w").out, "w:abb\nw:aaa\n");
  EXPECT_EQ(third("filter", "-q w").out, "");
  EXPECT_EQ(third("filter", "-q w").status, 0);
  EXPECT_EQ(third("filter", "v").status, 1);
  EXPECT_EQ(third("filter", "missing w").status, 2);
  EXPECT_EQ(third("filter", "w").err,
            "w:3:1: warning: skipping invalid words: 'z' is not a letter of the alphabet; "
            "--alphabet adds letters\n");
}

TEST_F(Words, AnnotateAndCheck) {
  EXPECT_EQ(output_of("boustro annotate examples/ends-in-a.2nfa --word abbab --word ''"),
            "abbab\t10110\n\t\n");
  write("w", "abbab\t10110\nabbab\t10111\na\t0\n");
  const Outcome outcome = sh("boustro check examples/ends-in-a.2nfa w");
  EXPECT_EQ(outcome.out, "reject\nabort\naccept\n");
  EXPECT_EQ(outcome.status, 1);
  EXPECT_EQ(third("annotate", "--word z").out, "invalid\n");
  EXPECT_EQ(third("check", "--word $'z\\t0'").status, 2);
  EXPECT_THAT(third("check", "--word ab").err, HasSubstr(":1:3: error: expected a word, a tab"));
  EXPECT_THAT(third("check", "--word $'ab\\t0'").err, HasSubstr("2 letters and 1 bits"));
  EXPECT_THAT(third("check", "--word $'ab\\t0x'").err, HasSubstr(":1:5: error: a bit is 0 or 1"));
}

TEST_F(Words, ThreadsKeepLinesInOrder) {
  std::mt19937 random(1);
  std::string text;
  std::string expected;
  for (int line = 1; text.size() < 5'000'000; ++line) {
    const std::string word =
        oracle::random_word(random, "ab", line == 500 ? 1'500'000 : random() % 40);
    text += word + "\n";
    expected +=
        word.size() >= 3 && word[word.size() - 3] == 'a' ? fmt::format("{}:{}\n", line, word) : "";
  }
  write("w", text + "az\n");
  const std::string count = fmt::format("{}\n", std::ranges::count(expected, '\n'));
  for (const char* input :
       {"--threads 1 w", "--threads 3 w", "< <(cat w)", "--threads 2 --engine lazy w"}) {
    EXPECT_TRUE(third("filter", "-n "s + input).out == expected) << input;
    const Outcome counted = third("filter", "-c "s + input);
    EXPECT_EQ(counted.out, count) << input;
    EXPECT_THAT(counted.err, HasSubstr(fmt::format(":{}:2:", std::ranges::count(text, '\n') + 1)))
        << input;
  }
}

TEST_F(Words, ThreadsAgreeOnOneLongWord) {
  std::mt19937 random(2);
  const std::string word = oracle::random_word(random, "ab", 3'200'001);
  write("w", word);
  write("foreign", word + "z" + word.substr(0, 999));
  for (const int states : {5, 40, 200}) {
    oracle::Automaton automaton = oracle::permutation(random, states, "ab");
    int state = 0;
    for (const char letter : word) {
      state = (automaton.moves.begin() + (letter == 'a' ? 0 : states))[state].to;
    }
    automaton.finals = {state};
    write("a.2nfa", automaton.text());
    for (const char* how : {"--threads 1", "--threads 3", "--threads 3 --engine bits"}) {
      EXPECT_EQ(sh(fmt::format("boustro run a.2nfa --whole {} w foreign", how)).out,
                "accept\ninvalid\n")
          << states << how;
    }
  }
  const std::string expected = word[word.size() - 30] == 'a' ? "accept\n" : "reject\n";
  EXPECT_EQ(sh("boustro run examples/thirtieth-from-end.2nfa --whole --threads 3 w").out, expected);
}

TEST_F(Words, AnEndlessPipeIsLeftOnceItIsInvalid) {
  EXPECT_EQ(third("run", "--whole < <(yes)").out, "invalid\n");
}

TEST_F(Words, AFileInAnotherEncodingDoesNotStopTheRest) {
  write("utf32", "\xFF\xFE\0\0"s);
  write("w", "abb\n");
  const Outcome outcome = third("run", "utf32 w");
  EXPECT_EQ(outcome.out, "accept\n");
  EXPECT_THAT(outcome.err, HasSubstr("UTF-32"));
  EXPECT_THAT(refusal("echo start q | boustro run -"), HasSubstr("used up standard input"));
}

TEST_F(Words, ASlowStreamGetsEachAnswerAtOnce) {
  EXPECT_EQ(output_of("coproc boustro run examples/third-from-end.2nfa\n"
                      "for word in abb b; do echo $word >&${COPROC[1]}; read -t 60 answer "
                      "<&${COPROC[0]}; echo $answer; done"),
            "accept\nreject\n");
}

TEST_F(Words, TheExamplesMeanWhatTheySay) {
  write("good.csv", "a,\"b \"\"c\"\"\n,\",\r\n,x");
  write("bad.csv", "a,b\"c\n");
  EXPECT_EQ(sh("boustro run examples/csv.2nfa --whole good.csv bad.csv").out, "accept\nreject\n");
  write("w", "aé日𝄞\n\xc0\x80\n\xed\xa0\x80\n\xf4\x90\x80\x80\n\xe6\x97\n");
  EXPECT_EQ(sh("boustro filter examples/utf8.2nfa w").out, "aé日𝄞\n");
  EXPECT_EQ(sh("boustro run examples/five-sweeps.2nfa --word aaaaaacccccddddddddddddddaaaaabbb "
               "--word aaaaaaccccc")
                .out,
            "reject\naccept\n");
  EXPECT_EQ(sh("boustro run examples/kozen.2nfa --word ababa --word abab").out, "accept\nreject\n");
  EXPECT_EQ(sh("boustro run examples/hopcroft-ullman.2nfa --word 101001 --word 0110").out,
            "accept\nreject\n");
}

}  // namespace
}  // namespace boustro::testing
