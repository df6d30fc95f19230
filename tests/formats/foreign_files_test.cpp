// The files of standards, courses and toolkits, and the advice on files that mislead.
#include "tests/support/product.hpp"
#include "tests/support/shell.hpp"

namespace boustro::testing {
namespace {

using ::testing::HasSubstr;
using ::testing::Not;
using ForeignFiles = ShellTest;

TEST_F(ForeignFiles, OurDrawingsReadBackWithTheirComplements) {
  EXPECT_EQ(output_of(R"(for name in csv hopcroft-ullman kozen limited-gap utf8; do
      boustro convert examples/$name.2nfa --to dot -o $name.dot
      boustro equiv $name.dot examples/$name.2nfa
      boustro equiv $name.dot examples/$name.2nfa --complement
    done | uniq -c | tr -d ' ')"),
            "10equivalent\n");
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
        {"start p\nfinal q\np a -> p,q R", "a line for each"},
        {"start p\nfinal q\np a -> {p,q} R", "a line for each"},
        {"start p\nfinal q\np a -> p, q R", "a line for each"},
        {"start p\nfinal q\np,q a -> q R", "a line for each"},
        {"start p\nfinal q\np, q a -> q R", "a line for each"},
        {"states p q\nstart p\nfinal q\np a -> p,q R", "a line for each"},
        {"start p\nfinal q\np < -> q R\nq a -> q R", "head left-end"}}) {
    write("a.2nfa", text);
    const std::string message = sh("boustro run a.2nfa --word a").err;
    EXPECT_THAT(message, HasSubstr(advice));
    EXPECT_THAT(message, Not(HasSubstr("accept anywhere")));
  }
}

TEST_F(ForeignFiles, StatesOfTheSubsetConstructionMayHaveCommas) {
  const std::string text = "start p\nfinal q p,q\np a -> p,q R\np b -> q R";
  EXPECT_EQ(warnings_of(text), "");
  EXPECT_EQ(accepted(source_of(text), {"a", "aa"}), "a;");
}

}  // namespace
}  // namespace boustro::testing
