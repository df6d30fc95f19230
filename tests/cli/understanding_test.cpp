// `explain`, `equiv`, `convert`, `info`, `machine` and the warnings.
#include <fmt/core.h>

#include <pugixml.hpp>

#include "tests/support/shell.hpp"

namespace boustro::testing {
namespace {

using ::testing::AllOf;
using ::testing::HasSubstr;
using ::testing::Not;

class Understanding : public ShellTest {
 protected:
  // All the text that a picture shows.
  std::string text_in(const std::string& file) const {
    pugi::xml_document document;
    EXPECT_TRUE(document.load_string(contents(file).c_str())) << file;
    EXPECT_TRUE(document.select_nodes("//script").empty());
    std::string text;
    for (const auto& node : document.select_nodes("//text")) {
      text += std::string(node.node().child_value()) + "\n";
    }
    return text;
  }

  std::string warnings(const std::string& source) const {
    write("a.2nfa", source);
    return sh("boustro run a.2nfa --word a").err;
  }
};

TEST_F(Understanding, ExplainPrintsAShortestPath) {
  write("a.2nfa",
        "start p\nfinal r\np a -> p R\np > -> q L\nq a -> q L\nq a,< -> r R\nr a -> r R\n");
  EXPECT_EQ(output_of("boustro explain a.2nfa --word aa"),
            "A shortest accepting path:\n\nstep  state  tape\n"
            "   0  p      ⊢[a]a ⊣\n   1  p      ⊢ a[a]⊣\n   2  p      ⊢ a a[⊣]\n"
            "   3  q      ⊢ a[a]⊣\n   4  r      ⊢ a a[⊣]\n\naccept\n");
}

TEST_F(Understanding, ExplainShowsWherePathsStickOrLoop) {
  const Outcome stuck = sh("boustro explain examples/third-from-end.2nfa --word bab");
  EXPECT_EQ(stuck.status, 1);
  EXPECT_THAT(stuck.out, AllOf(HasSubstr("   1  b       scan, third (stuck)\n"),
                               HasSubstr("   0  ⊢       -\n"), Not(HasSubstr("loop"))));
  EXPECT_THAT(sh("boustro explain examples/hopcroft-ullman.2nfa --word 011").out,
              HasSubstr("A path can loop for ever"));
  EXPECT_EQ(sh("boustro explain examples/kozen.2nfa --word z").status, 2);
}

TEST_F(Understanding, ExplainFollowsTheMachine) {
  EXPECT_THAT(output_of("boustro explain examples/ends-in-a.2nfa --machine --word aba"),
              AllOf(::testing::ContainsRegex("2  b +0 +1 +[0-9]+  block checked"),
                    ::testing::ContainsRegex("after [0-9]+ steps.\naccept\n$")));
}

TEST_F(Understanding, NamesStayTextInPictures) {
  const std::string name = R"(<script>"&amp;\N]};é)";
  write("a.2nfa",
        fmt::format("start {0}\nfinal {0}\n{0} '<','\"','\\\\','\\x01',& -> {0} R\n", name));
  output_of(
      "boustro convert a.2nfa --to svg -o graph.svg; boustro explain a.2nfa --word $'<&\\x01' "
      "--svg path.svg");
  EXPECT_THAT(text_in("graph.svg"), HasSubstr(name + "\n"));
  EXPECT_THAT(text_in("path.svg"), AllOf(HasSubstr(name + "\n"), HasSubstr("<\n&\n\\x01\n")));
}

TEST_F(Understanding, ADrawingMergesLabelsAndShowsDirections) {
  EXPECT_THAT(output_of("boustro convert examples/kozen.2nfa --to dot"),
              AllOf(HasSubstr("b,⊢ : R"), HasSubstr("⊣ : L")));
}

TEST_F(Understanding, EquivGivesAShortestWord) {
  EXPECT_EQ(output_of("boustro equiv examples/third-from-end.2nfa -e '[ab]*a[ab]{2}'"),
            "equivalent\n");
  EXPECT_EQ(output_of("boustro equiv examples/limited-gap.2nfa -e '[ab]*a[ab]b[ab]*'"),
            "equivalent\n");
  EXPECT_EQ(output_of("boustro equiv examples/utf8.2nfa -e '(?s).*'"), "equivalent\n");
  const Outcome outcome =
      sh("boustro equiv examples/third-from-end.2nfa -e '[ab]*a[ab]{2}|b{5}|b{9}'");
  EXPECT_EQ(outcome.out, "bbbbb\n");
  EXPECT_EQ(outcome.status, 1);
  EXPECT_THAT(outcome.err, HasSubstr("third-from-end.2nfa rejects it"));
  EXPECT_EQ(sh("boustro equiv -e 'a*' -e 'a+'").out, "\n");
  EXPECT_EQ(sh("boustro equiv --complement examples/ends-in-a.2nfa -e '[ab]*a'").out, "c\n");
}

TEST_F(Understanding, EquivComparesTextsWhereLettersDiffer) {
  write("characters.2nfa", "alphabet a é\nstart p\nfinal r\np any -> p R\np > -> q L\nq é -> r R");
  write("names.2nfa", "alphabet go\nstart p\nfinal q\np go -> q R");
  EXPECT_EQ(output_of("boustro equiv characters.2nfa -e '[aé]*é'"), "equivalent\n");
  EXPECT_EQ(sh("boustro equiv characters.2nfa -e 'a*é'").out, "éé\n");
  EXPECT_EQ(output_of(R"(boustro equiv names.2nfa -e '[ \t\r\n]*go[ \t\r\n]*')"), "equivalent\n");
}

TEST_F(Understanding, EquivGivesEachSourceTheOptionsOfItsFormat) {
  write("ab.mata", "@NFA\n%Initial p\n%Final r\np 97 q\nq 98 r\n");
  write("ab.2nfa", "start p\nfinal r\np a -> q R\nq b -> r R\n");
  write("ab.regex", "(?s)\\C*ab\\C*");
  for (const char* arguments : {"ab.mata -e ab --bytes", "ab.mata ab.2nfa --bytes --index 1",
                                "ab.2nfa ab.mata --bytes", "ab.regex -e ab --search"}) {
    EXPECT_EQ(output_of(fmt::format("boustro equiv {}", arguments)), "equivalent\n");
  }
  EXPECT_THAT(refusal("boustro equiv ab.2nfa ab.mata --split-commas"),
              HasSubstr("applies only to JFLAP and DOT"));
  EXPECT_THAT(refusal("boustro equiv ab.2nfa -e ab --index 1"),
              HasSubstr("--index applies only to Mata"));
  EXPECT_THAT(sh("boustro run -e a --index 1 --word a").err, HasSubstr("no effect on -e"));
  EXPECT_EQ(sh("boustro run -e a --from regex --word a").err, "");
}

TEST_F(Understanding, ConvertWritesAnySourceWithByteValues) {
  write("a.2nfa", "start p\nfinal q\np a -> q R\n");
  EXPECT_EQ(output_of("boustro convert a.2nfa --to att --bytes"), "0\t1\t97\n1\n");
  EXPECT_THAT(refusal("boustro convert a.2nfa --to dot --bytes"),
              HasSubstr("--bytes applies only"));
}

TEST_F(Understanding, ConvertWritesTheComplementOnRequest) {
  EXPECT_EQ(sh("boustro convert examples/kozen.2nfa --complement --to att | boustro run - --word "
               "'' --word a")
                .out,
            "reject\naccept\n");
  EXPECT_THAT(refusal("boustro convert examples/kozen.2nfa --to mata"), HasSubstr("one-way"));
}

TEST_F(Understanding, TheComplementOfALimitedSourceIsLimited) {
  write("a.2nfa", "alphabet a b\nwork X\nstart p\nfinal p\np a -> p R write X");
  EXPECT_EQ(sh("boustro machine a.2nfa --complement --emit 1la > b.2nfa; grep -c ^work b.2nfa; "
               "boustro run b.2nfa --word aa --word ab")
                .out,
            "1\nreject\naccept\n");
}

TEST_F(Understanding, WarnsOfLikelyMistakes) {
  EXPECT_EQ(warnings("start p\nfinal p\np a -> p R"), "");
  EXPECT_EQ(warnings("start p\nfinal p\np a -> p R\nlost a -> p R"),
            "a.2nfa: warning: no path from a start state reaches the state 'lost'\n");
  EXPECT_THAT(warnings("start p\np a -> p R"), HasSubstr("the language is empty"));
  EXPECT_THAT(warnings("start p\nfinal p q\np a -> p R\np a -> q L"),
              AllOf(HasSubstr("state 'q' can never accept"), HasSubstr("accept anywhere")));
  EXPECT_THAT(warnings("start p\nfinal r\np a -> s R\ns a -> q L\nq a -> r R"),
              AllOf(HasSubstr("is empty"), HasSubstr("accept anywhere")));
  EXPECT_EQ(sh("boustro run a.2nfa --word a --no-warnings; for f in examples/*.*a "
               "examples/*.regex; do boustro run $f < /dev/null; done")
                .err,
            "");
}

TEST_F(Understanding, APatternGetsNoWarningsAboutStates) {
  EXPECT_EQ(sh("boustro run -e ab --and-not c --word ab").err, "");
  EXPECT_EQ(sh("boustro run -e ab --and c --word ab").err, "ab: warning: the language is empty\n");
}

TEST_F(Understanding, ALargeDrawingGetsAWarningFirst) {
  EXPECT_THAT(refusal("PATH=/nowhere $BUILD/boustro convert -e '(ab){600}' --to svg"),
              HasSubstr("warning: Graphviz may take minutes"));
}

TEST_F(Understanding, InfoIsJsonWithTheEngineAndItsReason) {
  const std::string query =
      " --json | python3 -c 'import json, sys; i = json.load(sys.stdin); "
      "print(i[\"verdicts\"][\"engine\"], "
      "i[\"verdicts\"][\"reason\"][:10], i[\"machine\"][\"reachable_states\"] is None, "
      "i[\"machine\"][\"block\"])'";
  EXPECT_EQ(output_of("boustro info examples/ends-in-a.2nfa" + query), "dfa all 3 dete False 2\n");
  EXPECT_EQ(output_of("boustro info examples/thirtieth-from-end.2nfa" + query),
            "walk determinis True 1089\n");
}

TEST_F(Understanding, ProgressShowsOnATerminalAlone) {
  const std::string slow = "boustro compile examples/ends-in-a.2nfa -o a";
  write("slow", "#!/bin/sh\nsleep 2; exit 1\n");
  output_of("chmod +x slow");
  EXPECT_THAT(sh("CXX=./slow script -qec '" + slow + "' /dev/null").out,
              HasSubstr("running the C++ compiler (1 s)"));
  EXPECT_THAT(refusal("CXX=./slow " + slow), Not(HasSubstr("running")));
}

}  // namespace
}  // namespace boustro::testing
