// Automata as other tools draw them.
#include <fmt/core.h>
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "tests/support/product.hpp"

namespace boustro::testing {
namespace {

using ::testing::HasSubstr;

// The vertex s is the start, and f is final.
std::string graph(const std::string& statements) {
  return fmt::format("digraph {{ i [shape=point]; f [shape=doublecircle]; i -> s; {} }}",
                     statements);
}

std::string letters_of(const std::string& label, const ReadOptions& options = {}) {
  return accepted(source_of(graph("s -> f [label=" + label + "]"), options),
                  {"", "a", "b", "a1", "+", ",", " ", "\\", "<", "&", "é", "α"});
}

TEST(Dot, OfLearningTools) {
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

TEST(Dot, AFileThatIsCutShortDoesNotSpoilTheNextFile) {
  for (const std::string& rest : {std::string(40, '<'), std::string("\"x"), std::string("/* x")}) {
    EXPECT_THAT(error_of(fmt::format("digraph {{}} {}", rest)), HasSubstr("error"));
    EXPECT_EQ(accepted(source_of("digraph { __start0 -> s; s [peripheries=2] }"), {"", "a"}), ";");
  }
}

TEST(Dot, LabelsAreReadAsTheyAreDrawn) {
  for (const auto& [label, letters] :
       {std::pair(R"("&#949;")", ";"),
        {R"("&#x3BB;")", ";"},
        {"<&epsilon;>", ";"},
        {R"("<eps>")", ";"},
        {R"("&lt;\n&amp;\n&#233;\n&alpha;")", "<;&;é;α;"},
        {R"("&")", "&;"},
        {R"("a\lb\r")", "a;b;"},
        {"\"a\nb\"", "a;b;"},
        {R"("\\")", "\\;"},
        {"<<i>a</i><BR/>b>", "a;b;"},
        {"<a<sub>1</sub>>", "a1;"},
        {"<<table><tr><td>a</td></tr>\n <tr><td>b</td></tr>\n </table>>", "a;b;"}}) {
    EXPECT_EQ(letters_of(label), letters) << label;
  }
  EXPECT_THAT(warnings_of(graph(R"(s -> f [label="&rarr;"])")), HasSubstr("entity"));
  EXPECT_THAT(warnings_of(graph("s -> f [label=eps]")), HasSubstr("--epsilon eps"));
  EXPECT_EQ(warnings_of(graph("s -> f [label=eps]"), {.epsilon = "none"}), "");
}

TEST(Dot, AListMayHoldCommasBlanksAndBackslashes) {
  for (const auto& [label, letters] : {std::pair("+,,,a", "a;+;,;"),
                                       {",,a", "a;,;"},
                                       {"+,,", "+;,;"},
                                       {",", ",;"},
                                       {R"(\,a)", "a;\\;"},
                                       {" ,a", "a; ;"},
                                       {"a, ", "a; ;"},
                                       {"a, ,b", "a;b; ;"},
                                       {"a, ,, b", "a;b;,;"},
                                       {R"(a,\nb)", "a;b;"},
                                       {"a,ε", ";a;"}}) {
    EXPECT_EQ(letters_of(fmt::format("\"{}\"", label), {.split_commas = true}), letters) << label;
  }
  EXPECT_THAT(error_of(graph(R"(s -> f [label="a,,b"])"), {.split_commas = true}),
              HasSubstr("a letter is missing"));
}

TEST(Dot, ArrowsAreReadAsTheyAreDrawn) {
  const auto language = [](const std::string& arrows) {
    return accepted(source_of(graph(arrows)), {"", "a", "b", "aaa"});
  };
  EXPECT_EQ(language("f -> s [label=a, dir=back]"), "a;");
  EXPECT_EQ(language("s -> f [label=a, dir=both]"), "a;aaa;");
  EXPECT_EQ(language("s -> f [label=a]; s -> f [label=b, style=invis]; f -> s [style=invis]"),
            "a;");
  EXPECT_EQ(language("s -> f [label=a]; t [shape=plaintext]; t -> f [label=b]"), "a;");
  EXPECT_EQ(language("s -> f [label=a]; t [shape=plaintext]; t -> f [label=start]"), ";a;");
}

TEST(Dot, ALabelledArrowMarksAStartOnlyWithAWarning) {
  const std::string text =
      "// A comment.\ndigraph { i [shape=none]; f [peripheries=2]; i -> f [label=go] }";
  EXPECT_EQ(accepted(source_of(text), {"", "go"}), ";");
  EXPECT_THAT(warnings_of(text), HasSubstr("its label is ignored"));
}

TEST(Dot, MachinesWithoutALanguageAreNamed) {
  const auto error = [](const std::string& first, const std::string& second) {
    return error_of(fmt::format(
        R"(digraph {{ __start0 -> s; s -> s [label="{}"]; s -> t [label="{}"] }})", first, second));
  };
  EXPECT_THAT(error("coin:0.9", "coin:1e-01"), HasSubstr("Markov"));
  EXPECT_THAT(error("coin : 1", "tea : 1.0"), HasSubstr("Markov"));
  EXPECT_THAT(error("0.25", "0.75"), HasSubstr("Markov"));
  EXPECT_THAT(error("a", "( / push(x)"), HasSubstr("pushdown"));
  EXPECT_EQ(error("0", "1") + error("a:b", "port:80"), "");
}

}  // namespace
}  // namespace boustro::testing
