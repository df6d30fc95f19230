// The files of standards, courses and toolkits, and the advice on files that mislead.
#include <fmt/core.h>

#include "tests/support/product.hpp"
#include "tests/support/shell.hpp"

namespace boustro::testing {
namespace {

using ::testing::HasSubstr;
using ::testing::Not;
using ForeignFiles = ShellTest;

TEST_F(ForeignFiles, AbnfReadsAsAnRfcPrintsIt) {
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

TEST_F(ForeignFiles, AbnfValuesAreBytesUnlessOneIsLarger) {
  EXPECT_EQ(accepted(source_of("a = %xE9", as_format("abnf")), {"\xE9", "é"}), "\xE9;");
  EXPECT_EQ(accepted(source_of("a = %xE9 / %x100", as_format("abnf")), {"\xE9", "é"}), "é;");
}

TEST_F(ForeignFiles, AbnfErrorsNameTheirCause) {
  for (const auto& [text, cause] : {std::pair("a = b\nb = \"x\" [A]", "recursive: a -> b -> A"),
                                    {"a = b", ":1:5: error: the rule b is not defined"},
                                    {"a = <a date>", "prose"},
                                    {"a = \"x\" | \"y\"", "/ separates"},
                                    {"a = \"x\"\nA = \"y\"", "defined twice"},
                                    {"a = 70000\"x\"", "limit of 65535"},
                                    {"a = 999(999(999\"x\"))", "1000000 states"}}) {
    EXPECT_THAT(error_of(text, as_format("abnf")), HasSubstr(cause));
  }
}

TEST_F(ForeignFiles, OurDrawingsReadBackWithTheirComplements) {
  EXPECT_EQ(output_of(R"(for name in csv hopcroft-ullman kozen limited-gap utf8; do
      boustro convert examples/$name.2nfa --to dot -o $name.dot
      boustro equiv $name.dot examples/$name.2nfa
      boustro equiv $name.dot examples/$name.2nfa --complement
    done | uniq -c | tr -d ' ')"),
            "10equivalent\n");
}

TEST_F(ForeignFiles, DotOfLearningTools) {
  const model::Automaton automaton = read(R"(digraph g {
    s0 [shape="circle" label="0"]; s1 [shape="doublecircle" label="1"];
    s0 -> s1 [label="open"]; s1 -> s0 [label="close"];
    __start0 [label="" shape="none"]; __start0 -> s0; })");
  EXPECT_EQ(accepted(automaton, {"open", "open close", "open close open"}),
            "open;open close open;");
  EXPECT_THAT(error_of(R"(digraph { __start0 -> s; s -> s [label="a/x"] })"), HasSubstr("Mealy"));
  EXPECT_THAT(error_of("digraph {\n a -> }"), HasSubstr(":2:"));
  EXPECT_THAT(error_of("digraph { a -> b [label=x] }"), HasSubstr("no start state"));
}

TEST_F(ForeignFiles, DotThatIsCutShortDoesNotSpoilTheNextFile) {
  for (const std::string& rest : {std::string(40, '<'), std::string("\"x"), std::string("/* x")}) {
    EXPECT_THAT(error_of(fmt::format("digraph {{}} {}", rest)), HasSubstr("error"));
    EXPECT_EQ(accepted(source_of("digraph { __start0 -> s; s [peripheries=2] }"), {"", "a"}), ";");
  }
}

TEST_F(ForeignFiles, JflapsExpressions) {
  Product product("<structure><type>re</type><expression>(a+b)*c+!</expression></structure>");
  EXPECT_EQ(product.verdict("abc"), "accept");
  EXPECT_EQ(product.verdict(""), "accept");
  EXPECT_EQ(product.verdict("ab"), "reject");
  EXPECT_EQ(product.verdict("+"), "invalid");
}

TEST_F(ForeignFiles, OpenFstsZeroIsSettledByAnOption) {
  const std::string text = "0 1 0\n1 2 1\n2\n";
  EXPECT_THAT(warnings_of(text), HasSubstr("--epsilon 0"));
  EXPECT_EQ(warnings_of(text, {.epsilon = "none"}), "");
  EXPECT_EQ(accepted(source_of(text), {"1", "01"}), "01;");
  EXPECT_EQ(accepted(source_of(text, {.epsilon = "0"}), {"1", "01"}), "1;");
}

TEST_F(ForeignFiles, MataHasComments) {
  EXPECT_EQ(
      accepted(source_of("# one\n@NFA-explicit\n%Initial p # two\n%Final q\np a q\n"), {"a", ""}),
      "a;");
}

TEST_F(ForeignFiles, FormatsThatWeDoNotReadAreNamed) {
  for (const auto& [text, name] :
       {std::pair("Ops a:1 x:0\nAutomaton A\nStates p\nTransitions\nx -> p\n", "Timbuk"),
        {"[p]\na,[p]->[q]\n[q]\n", "BA format"},
        {"@NFA 1 * 0\n0 a 1\n", "FAdo"},
        {"\xD6\xFD\xB2\x7E\x06", "binary FST"},
        {R"({"states": ["p"]})", "JSON"}}) {
    EXPECT_THAT(error_of(text), HasSubstr(name));
  }
}

TEST_F(ForeignFiles, AdviceNamesTheLikelyCause) {
  for (const auto& [text, advice] :
       {std::pair("start p\nfinal q\np a -> p R\np ⊐ -> q L\nq ⊏ -> q R\nq a -> q L",
                  "write < for"),
        {"start p\nfinal q\np ε -> q S\nq a -> q R", "an empty move is a stay move"},
        {"start p\nfinal p,q\np a -> q R", "no commas"},
        {"start p\nfinal q\np < -> q R\nq a -> q R", "head left-end"}}) {
    write("a.2nfa", text);
    const std::string message = sh("boustro run a.2nfa --word a").err;
    EXPECT_THAT(message, HasSubstr(advice));
    EXPECT_THAT(message, Not(HasSubstr("accept anywhere")));
  }
}

}  // namespace
}  // namespace boustro::testing
