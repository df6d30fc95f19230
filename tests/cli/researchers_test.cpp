// Listed complements as sources, large alphabets, and what a course needs.
#include <fmt/core.h>
#include <gmock/gmock.h>

#include <random>

#include "tests/support/oracle.hpp"
#include "tests/support/shell.hpp"

namespace boustro::testing {
namespace {

using ::testing::AllOf;
using ::testing::HasSubstr;
using ::testing::Not;

class Researchers : public ShellTest {
 protected:
  void list_complement(const std::string& example) const {
    output_of("boustro machine examples/" + example +
              ".2nfa --complement --construction compact --emit 2nfa -o b.2nfa");
  }

  std::string states_of(const std::string& arguments) const {
    return output_of("boustro convert " + arguments +
                     " | awk '/^states/ { n += NF - 1 } END { printf n }'");
  }
};

TEST_F(Researchers, AListedComplementIsASourceAgain) {
  list_complement("kozen");
  EXPECT_EQ(output_of("boustro convert examples/kozen.2nfa --complement --to dfa -o d.2nfa; "
                      "boustro equiv b.2nfa d.2nfa"),
            "equivalent\n");
  write("word", std::string(9'999, 'a') + "bb\n");
  EXPECT_EQ(sh("boustro run b.2nfa word").out, "reject\n");
}

TEST_F(Researchers, WhereNoOneWayFormFitsWordsAreSearched) {
  list_complement("last-letter-repeats");
  const std::string source = " examples/last-letter-repeats.2nfa ";
  EXPECT_EQ(output_of("boustro words b.2nfa -m 12"),
            output_of("boustro words --complement -m 12" + source));
  output_of("boustro convert --complement --to dfa -o d.2nfa" + source);
  const Outcome same = sh("boustro equiv b.2nfa d.2nfa --max-length 3");
  EXPECT_EQ(same.out, "equivalent\n");
  EXPECT_THAT(same.err, HasSubstr("only the words of up to 3 letters"));
  write("short.regex", ".{0,2}\n");
  EXPECT_EQ(sh("boustro subset b.2nfa short.regex --max-length 3").out.size(), 4);
  EXPECT_THAT(output_of("boustro info b.2nfa"),
              AllOf(HasSubstr("common guess"), HasSubstr("engine            machine")));
  EXPECT_THAT(output_of("boustro explain b.2nfa --word ab"), HasSubstr("An accepting path"));
}

TEST_F(Researchers, MaxLengthIgnoresLongerDifferences) {
  EXPECT_EQ(sh("boustro equiv -e 'a{0,3}' -e 'a*' --max-length 3").status, 0);
  EXPECT_EQ(sh("boustro equiv -e 'a{0,3}' -e 'a*' --max-length 4").out, "aaaa\n");
}

TEST_F(Researchers, ExplainShowsTheSourcesOwnTurnsWritesAndGuesses) {
  write("l.2nfa",
        "alphabet a\nwork X Y\nstart go\nfinal yes\ngo a -> go R write X\ngo a -> go R write Y\n"
        "go > -> back L\nback Y -> yes R\n");
  EXPECT_EQ(output_of("boustro explain l.2nfa --word aa"),
            "An accepting path:\n\nstep  state  tape\n   0  go     ⊢[a]a ⊣\n   1  go     ⊢ Y[a]⊣\n"
            "   2  go     ⊢ Y Y[⊣]\n   3  back   ⊢ Y[Y]⊣\n   4  yes    ⊢ Y Y[⊣]\n\naccept\n");
  EXPECT_THAT(sh("boustro explain l.2nfa --word=").out,
              HasSubstr("No path accepts, whatever it writes"));
  write("g.2nfa", "alphabet a\nguess 0 1\nstart p\nfinal q\np a/0 -> p R\np a/1 -> q R\n");
  EXPECT_THAT(output_of("boustro explain g.2nfa --word aa --svg p.svg"), HasSubstr("⊢ a/0[a/1]⊣"));
  EXPECT_THAT(contents("p.svg"), HasSubstr(">a/1<"));
}

TEST_F(Researchers, TheBranchingComplementOfMooresAutomaton) {
  const std::string machine = "boustro machine examples/moore.2nfa --construction branching ";
  output_of("boustro convert examples/moore.2nfa --complement --to dfa -o d.2nfa");
  for (const char* form : {"2nfa", "1la"}) {
    EXPECT_EQ(output_of(machine + "--complement -o c.2nfa --emit " + form +
                        "; boustro equiv c.2nfa d.2nfa"),
              "equivalent\n");
  }
  EXPECT_THAT(refusal(machine), HasSubstr("needs --complement"));
  EXPECT_THAT(refusal("boustro run -e a --word a --construction branching"),
              HasSubstr("`machine --complement`"));
  EXPECT_THAT(output_of("boustro machine examples/moore.2nfa --complement --deterministic"),
              Not(HasSubstr("reject")));
}

TEST_F(Researchers, AnNfaKeepsTheBoundOfFrontiers) {
  constexpr std::array bounds = {0, 1, 4, 15, 56};
  std::mt19937 random(1);
  for (int round = 0; round < 24; ++round) {
    const int states = 2 + round % 3;
    write("s.2nfa", oracle::random_automaton(random, states, true).text());
    EXPECT_LE(std::stoi(states_of("s.2nfa --to nfa")), bounds.at(static_cast<std::size_t>(states)));
    EXPECT_EQ(
        output_of(
            "boustro convert s.2nfa --to nfa -o n.2nfa; grep -c ' L$' n.2nfa || true; boustro "
            "equiv s.2nfa n.2nfa"),
        "0\nequivalent\n");
  }
  EXPECT_EQ(states_of("examples/thirtieth-from-end.2nfa --to nfa"), "31");
}

// A letter is a relation on three nodes. Some path must cross the word, and with `returns` some
// path must also lead back from node 0.
std::string liveness(bool returns) {
  std::string text = "alphabet";
  std::string moves = returns ? "final yes\nyes any -> yes R\n" : "final 0 1 2\n";
  for (int code = 0; code < 512; ++code) {
    text += fmt::format(" r{}", code);
    for (int bit = 0; bit < 9; ++bit) {
      if ((code >> bit & 1) != 0) {
        moves += fmt::format("{} r{} -> {} R\n", bit / 3, code, bit % 3);
        moves += returns ? fmt::format("b{} r{} -> b{} L\n", bit / 3, code, bit % 3) : "";
      }
    }
  }
  for (int node = 0; node < 3 && returns; ++node) {
    moves += fmt::format("{0} > -> b0 L\nb{0} < -> yes R\n", node);
  }
  return text + "\nstart 0 1 2\n" + moves;
}

TEST_F(Researchers, MoreClassesThanAByteHolds) {
  write("live.2nfa", liveness(false));
  write("back.2nfa", liveness(true));
  EXPECT_EQ(states_of("live.2nfa --to dfa"), "8");
  EXPECT_EQ(output_of("boustro words live.2nfa -m 3"), "\nr1\nr2\n");
  EXPECT_THAT(output_of("boustro info live.2nfa"), HasSubstr("letter classes    512"));
  // r2 is 0→1, r256 is 2→2, r257 is 0→0 and 2→2, and r8 is 1→0.
  write("words", "r2 r8\nr2 r256\nr257 r256\nr256 r257\nr257 r257\nr512\n\n");
  for (const std::string engine : {"auto", "dfa", "bits", "lazy", "walk"}) {
    EXPECT_EQ(sh("boustro run live.2nfa words --engine " + engine).out,
              "accept\nreject\naccept\naccept\naccept\ninvalid\naccept\n")
        << engine;
    EXPECT_EQ(sh("boustro run back.2nfa words --engine " + engine).out,
              "reject\nreject\nreject\nreject\naccept\ninvalid\naccept\n")
        << engine;
  }
  for (const std::string format : {"nfa", "normal", "mata", "att"}) {
    EXPECT_EQ(
        output_of(fmt::format(
            "boustro convert live.2nfa --to {} -o again; boustro equiv live.2nfa again", format)),
        "equivalent\n");
  }
  EXPECT_THAT(refusal("boustro annotate live.2nfa --word r1"), HasSubstr("limit of 256"));
}

TEST_F(Researchers, TheLimitOnStatesCanBeSet) {
  EXPECT_THAT(refusal("boustro run examples/moore.2nfa --word a --max-source-states 11"),
              HasSubstr("--max-source-states"));
  EXPECT_THAT(refusal("boustro convert examples/moore.2nfa --to dfa --max-source-states 4000"),
              HasSubstr("--max-source-states"));
  EXPECT_EQ(states_of("examples/moore.2nfa --to dfa --max-source-states 4096"), "4096");
}

using Teaching = Researchers;

TEST_F(Teaching, APatternOverItsOwnLetters) {
  EXPECT_EQ(states_of("--dialect textbook --over '[ab]' -e '(a+b)*abb' --to dfa"), "4");
  EXPECT_EQ(sh("boustro run --over '[αβ]' -e '.*α' --word βα --word αβ --word a").out,
            "accept\nreject\ninvalid\n");
  EXPECT_EQ(output_of("boustro words --over a --alphabet b -e '.(?<!a).' --complement -m 5"),
            "\na\nb\naa\nab\n");
  EXPECT_THAT(refusal("boustro words --over ab -e a"), HasSubstr("[xyz]"));
  EXPECT_THAT(refusal("boustro words --over a -e a -e b"), HasSubstr("one pattern"));
  EXPECT_THAT(refusal("boustro words --over a examples/kozen.2nfa"), HasSubstr("applies only to"));
}

TEST_F(Teaching, GradesEachFileOfAFolder) {
  output_of("mkdir class; cp examples/ends-in-a.2nfa class/ann.2nfa; touch class/.hidden");
  write("class/bo.regex", "a+\n");
  write("class/cy.2nfa", "start p\np a ->\n");
  const Outcome graded =
      sh("boustro equiv examples/ends-in-a.2nfa class gone.2nfa --over '[ab]' | cut -c1-40");
  EXPECT_THAT(graded.out,
              ::testing::StartsWith("class/ann.2nfa\tequivalent\t\nclass/"
                                    "bo.regex\tdifferent\tba\nclass/cy.2nfa\terror\tline 2: "));
  EXPECT_THAT(graded.out, HasSubstr("\ngone.2nfa\terror\t"));
  EXPECT_EQ(sh("boustro equiv -e '[ab]*a' class").status, 2);
  EXPECT_EQ(sh("rm class/cy.2nfa; boustro equiv -e '[ab]*a' class").status, 1);
  EXPECT_EQ(sh("rm class/bo.regex; boustro equiv -e '[ab]*a' class").status, 0);
}

TEST_F(Teaching, InfoTellsDeterministicAndMinimal) {
  const auto answers = [&](const std::string& moves) {
    write("s.2nfa", "alphabet a b\nstart p\nfinal q\n" + moves);
    return output_of(
        "boustro info s.2nfa --json --no-warnings | grep -E 'deterministic\"|minimal' | tr -d ' "
        "\\n\"'");
  };
  EXPECT_EQ(answers("p a -> q R\n"), "deterministic:true,minimal:true,");
  EXPECT_EQ(answers("p a -> q R\np b -> r R\n"), "deterministic:true,minimal:false,");
  EXPECT_EQ(answers("p a -> q R\np b -> r R\nq any -> r R\nr any -> r R\n"),
            "deterministic:true,minimal:true,");
  EXPECT_EQ(answers("p a -> q R\np any -> p R\n"), "deterministic:false,minimal:null,");
  EXPECT_EQ(answers("p any,> -> q S\n"), "deterministic:false,minimal:null,");
  EXPECT_EQ(answers("p a -> q R\nq a -> p L\n"), "deterministic:true,minimal:null,");
}

TEST_F(Teaching, PicturesDrawEmptyMovesAndReadBack) {
  write("s.2nfa", "alphabet a ε\nstart p\nfinal r\np a -> q R\nq any,> -> r S\nr ε -> r R\n");
  const std::string dot = output_of("boustro convert s.2nfa --to dot | tee s.dot");
  EXPECT_THAT(dot, AllOf(HasSubstr("\" a \""), HasSubstr("\" ε \""), HasSubstr("\" 'ε' \""),
                         Not(HasSubstr(" : "))));
  EXPECT_EQ(output_of("boustro equiv s.2nfa s.dot"), "equivalent\n");
  EXPECT_THAT(output_of("boustro convert examples/kozen.2nfa --to dot"), HasSubstr(" : R"));
}

TEST_F(Teaching, LatexBuildsTikzWithAnyNames) {
  if (sh("kpsewhich tikz.sty").status != 0) {
    GTEST_SKIP() << "LaTeX with TikZ is not installed";
  }
  write("odd.2nfa",
        "alphabet '\\\\' '%' '#' { } $ é ж '\\x01'\nstart \\input{x}\nfinal a_b^c&~\n"
        "\\input{x} '\\\\','%' -> a_b^c&~ R\na_b^c&~ { -> \\input{x} L\na_b^c&~ any,> -> q0 S\nq0 "
        "é,ж -> q0 R\nq0 [}$#] -> q0 L\n");
  write("all.tex",
        "\\documentclass{article}\\usepackage{tikz}\\usetikzlibrary{automata}\\begin{document}"
        "\\input{odd}\\input{kozen}\\input{limited-gap}\\end{document}\n");
  output_of(
      "for f in odd.2nfa examples/kozen.2nfa examples/limited-gap.2nfa; do "
      "boustro convert $f --to tikz -o $(basename $f .2nfa).tex || exit; done; pdflatex "
      "-halt-on-error all.tex");
  EXPECT_THAT(contents("all.pdf"), ::testing::StartsWith("%PDF"));
}

TEST_F(Teaching, ExpressionsInTheTextbooksNotation) {
  const std::string convert = "boustro convert --to regex --to-dialect textbook ";
  EXPECT_EQ(output_of(convert + "-e '[ab]*abb'"), "(a+b)*abb\n");
  EXPECT_EQ(output_of(convert + "-e 'a{1,2}\\+'"), "a(ε+a)\\+\n");
  EXPECT_EQ(output_of(convert + "-e '' ; " + convert + "-e 'a^' --no-warnings"), "ε\n∅\n");
  EXPECT_EQ(output_of(convert + "examples/kozen.2nfa -o k.regex; boustro equiv --dialect textbook "
                                "k.regex examples/kozen.2nfa"),
            "equivalent\n");
  EXPECT_THAT(refusal(convert + "-e ."), HasSubstr("--over"));
  EXPECT_THAT(refusal("boustro convert --to dfa --to-dialect textbook -e a"),
              HasSubstr("--to regex"));
}

}  // namespace
}  // namespace boustro::testing
