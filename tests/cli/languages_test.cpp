// `subset`, `words`, `convert --to dfa` and `--to regex`, and automata over vectors of bits.
#include <fmt/format.h>

#include "driver/conversion.hpp"
#include "tests/support/oracle.hpp"
#include "tests/support/product.hpp"
#include "tests/support/shell.hpp"

namespace boustro::testing {
namespace {

using ::testing::HasSubstr;
using Languages = ShellTest;

std::string bits(std::string_view moves) {
  return fmt::format("@NFA-bits\n%Initial q0\n%Final q1\n{}", moves);
}

TEST_F(Languages, BitFormulasNameLetters) {
  write("a.mata", bits("q0 !(a2 & !a10) q0 # a comment\nq0 (a2 & \\\n !a10 | \\false)q1\n"));
  EXPECT_EQ(sh("printf '10\\n00 11 01 10\\n01\\n1\\n' | boustro run a.mata").out,
            "accept\naccept\nreject\ninvalid\n");
  EXPECT_THAT(error_of(bits("q0 (a0 & b1) q1\n")), HasSubstr(":4:10: error: expected a variable"));
  EXPECT_THAT(error_of(bits("q0 (a0 a1) q1\n")), HasSubstr("expected &, | or )"));
}

TEST_F(Languages, SidesMayDifferInVariablesLettersAndEmptiness) {
  write("few.mata", bits("q0 a1 q1\n"));
  write("more.mata", bits("q0 (a1 & a0) | (a1 & !a0 & a2) q1\n"));
  write("any.mata", bits("q0 \\true q1\n"));
  write("none.mata", "@NFA-bits\n%Initial\n%Final\n");
  write("short.mata", "@NFA-explicit\n%Initial p\n%Final p\np 0 p\np 1 p\n");
  write("long.mata", "@NFA-explicit\n%Initial p\n%Final p\np 0 p\np 1 p\np 10 p\n");
  EXPECT_EQ(
      sh(R"(for pair in 'more few' 'few more' 'few any' 'none few' 'any none' 'short long' 'long short'; do
    set -- $pair; boustro subset $1.mata $2.mata; done)")
          .out,
      "subset\n010\nsubset\nsubset\n0\nsubset\n10\n");
}

TEST_F(Languages, CharactersInMoreClassesThanAByteHolds) {
  std::string moves;
  for (char32_t letter = 0x100; letter < 0x100 + 600; ++letter) {
    moves += fmt::format("p {0} -> q{0} R\nq{0} {0} -> r{0} L\nr{0} {0} -> s R\n",
                         runtime::to_utf8(letter));
  }
  write("all.2nfa", fmt::format("start p\nfinal s\naccept anywhere\n{}", moves));
  output_of("grep -v '^p Ș' all.2nfa > most.2nfa");
  EXPECT_EQ(sh("boustro run all.2nfa --word ȘȘĀ --word ȘĀ --word x").out,
            "accept\nreject\ninvalid\n");
  EXPECT_EQ(sh("boustro subset most.2nfa all.2nfa; boustro subset all.2nfa most.2nfa").out,
            "subset\nȘȘ\n");
}

TEST_F(Languages, AComparisonThatRunsOutOfMemorySaysWhatItReached) {
  const std::string message = refusal(
      "boustro subset -e '[ab]{60,}' -e "
      "'[ab]*(a[ab]{25}a|b[ab]{25}b)[ab]*|[ab]*(a[ab]{25}b|b[ab]{25}a)' --max-memory 4M");
  EXPECT_THAT(message, HasSubstr("--max-memory"));
  EXPECT_THAT(message, HasSubstr("no word of fewer than"));
}

TEST_F(Languages, WordsComeByLengthAndThenInOrder) {
  std::mt19937 random(1);
  for (int round = 0; round < 40; ++round) {
    const oracle::Automaton automaton =
        oracle::random_automaton(random, 2 + round % 9, round % 2 == 0);
    const bool complement = round % 3 == 0;
    std::string expected;
    for (const std::string& word : oracle::all_words("ab", 6)) {
      if ((oracle::verdict(automaton, word) == "accept") != complement) {
        expected += fmt::format("{}\n", word);
      }
    }
    write("a.2nfa", automaton.text());
    EXPECT_EQ(sh(fmt::format("boustro words a.2nfa --max-length 6 -m 999 {}",
                             complement ? "--complement" : ""))
                  .out,
              expected)
        << automaton.text();
  }
}

TEST_F(Languages, WordsEndWithAFiniteLanguageAndPassAnExplosion) {
  EXPECT_EQ(output_of("boustro words -e 'b|a[cd]|'"), "\nb\nac\nad\n");
  EXPECT_EQ(output_of("boustro words -e '\\C{3,}|\\C?[^b]\\C*|\\C{2}|[^b]|[\\x00-\\xff]\\C' "
                      "--bytes --complement"),
            "\nb\n");
  EXPECT_EQ(output_of("boustro words examples/thirtieth-from-end.2nfa -m 1"),
            fmt::format("{:a<30}\n", ""));
  EXPECT_EQ(sh("boustro words -e aaa --max-length 2").status, 1);
}

TEST_F(Languages, TheDfaIsMinimalAndTheSameForEquivalentSources) {
  const auto states_of = [&](std::string_view source) {
    return output_of(fmt::format(
        "boustro convert {} --to dfa | awk '/->/ {{ print $1 }}' | sort -u | wc -l", source));
  };
  EXPECT_EQ(states_of("examples/third-from-end.2nfa"), "8\n");
  EXPECT_EQ(states_of("examples/kozen.2nfa"), "6\n");
  EXPECT_EQ(output_of("boustro convert -e '(a|b)(c|dd*)' --to dfa"),
            output_of("boustro convert -e 'ac|ad+|bc|bd*d' --to dfa"));
}

TEST_F(Languages, TheExpressionOfARandomSourceHasItsWords) {
  std::mt19937 random(2);
  for (int round = 0; round < 300; ++round) {
    const oracle::Automaton automaton =
        oracle::random_automaton(random, 2 + round % 4, round % 2 == 0);
    const std::string text = converted(read(automaton.text()), {"regex"}, test_budget());
    Product product(source_of(text, as_format("regex")));
    for (const std::string& word : oracle::all_words("ab", 6)) {
      ASSERT_EQ(product.verdict(word), oracle::verdict(automaton, word)) << text << word;
    }
  }
}

TEST_F(Languages, TheExpressionIsTheOneThatAPersonWouldWrite) {
  EXPECT_EQ(output_of("boustro convert examples/third-from-end.2nfa --to regex"),
            "[ab]*a[ab]{2}\n");
  EXPECT_EQ(output_of("boustro convert -e 'a|a{2,}' --to regex"), "a+\n");
}

TEST_F(Languages, AnExpressionReadsBackWhateverItsLetters) {
  write("names.2nfa", "alphabet open é\nstart p\nfinal p\np open -> q R\nq é -> p R\n");
  write("signs.2nfa", "start p\nfinal p\np [\\]\\^\\-é*] -> q R\nq ' ','.','\\n' -> p R\n");
  for (const char* source : {"names.2nfa", "signs.2nfa", "examples/utf8.2nfa", "-e '\\pL.{2}'",
                             "examples/thirtieth-from-end.2nfa", "-e 'a^b'", "-e ''"}) {
    EXPECT_EQ(output_of(fmt::format(
                  "boustro convert {0} --to regex -o a.regex; boustro equiv {0} a.regex", source)),
              "equivalent\n")
        << source;
  }
  EXPECT_EQ(output_of("boustro convert -e 'é+' --search --to regex"), "\\C*\\x{E9}+\\C*\n");
  EXPECT_THAT(refusal("boustro convert examples/csv.2nfa --to regex"), HasSubstr("--bytes"));
  EXPECT_EQ(output_of("boustro convert examples/csv.2nfa --to regex --bytes -o a.regex;"
                      "boustro equiv --bytes a.regex examples/csv.2nfa"),
            "equivalent\n");
  std::mt19937 random(3);
  write("dense.2nfa", oracle::permutation(random, 200, "abc").text());
  EXPECT_THAT(refusal("boustro convert dense.2nfa --to regex"), HasSubstr("limit of 1 MiB"));
}

}  // namespace
}  // namespace boustro::testing
