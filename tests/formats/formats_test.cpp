// JFLAP, Mata and AT&T: reading, and writing what reads back.
#include <fmt/core.h>
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "analysis/comparison.hpp"
#include "analysis/joint_letters.hpp"
#include "driver/conversion.hpp"
#include "formats/writer.hpp"
#include "tests/support/oracle.hpp"
#include "tests/support/product.hpp"

namespace boustro::testing {
namespace {

using ::testing::HasSubstr;

// State 0 is initial, and state 1 final.
std::string jflap(const std::string& type, const std::string& arrows) {
  return fmt::format(R"(<?xml version="1.0"?><structure>&#13;
    <type>{}</type><automaton><state id="0" name="q"><initial/></state><state id="1" name="q"><final/></state>
    <state id="2"/><state id="3"/>{}</automaton></structure>)",
                     type, arrows);
}

std::string arrow(int from, int to, const std::string& read, const std::string& move = "") {
  return fmt::format(
      "<transition><from>{}</from><to>{}</to><read>{}</read><write>~</write><move>{}</move></"
      "transition>",
      from, to, read, move);
}

TEST(Jflap, LabelsAreLiteralStringsOrRanges) {
  const std::vector<std::string> words = {"", "a", "b", "ab", "a,b", " ", "λ", "<"};
  const auto language = [&](const std::string& label, const ReadOptions& options = {}) {
    return accepted(source_of(jflap("fa", arrow(0, 1, label)), options), words);
  };
  EXPECT_EQ(language("") + language("ab") + language("a,b") + language("[a-c]"), ";ab;a,b;a;b;");
  EXPECT_EQ(language(" ") + language("λ") + language("&lt;"), " ;λ;<;");
  EXPECT_EQ(language("a, b", {.split_commas = true}), "a;b;");
}

TEST(Jflap, WarnsOfLabelsThatMislead) {
  for (const auto& [label, remedy] : {std::pair("0,1", "--split-commas"),
                                      {"λ", "empty label"},
                                      {"[abc]", "a range is"},
                                      {"0..9", "a range is"},
                                      {"a ", "blanks"}}) {
    EXPECT_THAT(warnings_of(jflap("fa", arrow(0, 1, label))), HasSubstr(remedy));
  }
  EXPECT_EQ(warnings_of(jflap("fa", arrow(0, 1, "[a-c]") + arrow(0, 1, ",") + arrow(0, 1, "ab"))),
            "");
  const std::string two_initial =
      jflap("fa", R"(<state id="10"><initial/></state>)" + arrow(10, 1, "b") + arrow(0, 1, "a"));
  EXPECT_THAT(warnings_of(two_initial), HasSubstr("highest id"));
  EXPECT_EQ(accepted(source_of(two_initial), {"a", "b"}), "b;");
}

TEST(Jflap, ReadsVersion8AndBlocks) {
  const auto version_8 = [](const std::string& type, const std::string& arrows) {
    return fmt::format(
        R"(<structure type="editor_panel"><structure type="transition_graph"><structure type="{}">
      <structure type="transition_set">{}</structure><structure type="final_states"><state><id>4</id></state></structure>
      <structure type="blank_symbol"><value>□</value></structure><structure type="start_state"><state><id>2</id></state></structure>
      <structure type="state_set"><state><name>p</name><id>2</id></state><state><name>q</name><id>4</id></state></structure>
      <structure type="input_alph"><symbol>a</symbol><symbol>b</symbol></structure></structure></structure></structure>)",
        type, arrows);
  };
  const std::string ends = "<from><id>2</id></from><to><id>4</id></to>";
  Product finite(version_8("fsa", "<fsa_trans><input>a</input>" + ends + "</fsa_trans>"));
  EXPECT_EQ(finite.verdict("a") + finite.verdict("b"), "acceptreject");
  EXPECT_EQ(
      accepted(source_of(version_8(
                   "turing", "<transition><read0>□</read0><write0>□</write0><move0>S</move0>" +
                                 ends + "</transition>")),
               {"", "a"}),
      ";");
  const std::string blocks =
      R"(<structure><type>turing</type><automaton><block id="0"><tag>M0</tag><initial/></block>
    <block id="1"><tag>M1</tag><final/></block>)" +
      arrow(0, 1, "a", "R");
  EXPECT_EQ(accepted(source_of(blocks + "<M0/><M1/></automaton></structure>"), {"", "aa"}), "aa;");
  EXPECT_THAT(error_of(blocks + "<M0><transition/></M0></automaton></structure>"),
              HasSubstr("building block"));
}

// The plain machine gets enough blanks on each side for any trip that four states need.
TEST(Jflap, TuringMachinesMayWanderOverTheBlanks) {
  std::mt19937 random(1);
  for (int round = 0; round < 400; ++round) {
    std::string arrows;
    std::vector<oracle::Move> moves;
    for (int count = 0; count < 8; ++count) {
      const oracle::Move move{std::array{0, 2, 3}.at(random() % 3), "ab___~!"[random() % 7],
                              static_cast<int>(random() % 4), static_cast<int>(random() % 3) - 1};
      arrows += arrow(move.from, move.to,
                      move.cell == '_' ? "" : (move.cell == '!' ? "!a" : std::string{move.cell}),
                      {"LSR"[move.step + 1]});
      moves.push_back(move);
    }
    Product product(source_of(jflap("turing", arrows), {.alphabet = {"[ab]"}}));
    for (const std::string& word : oracle::all_words("ab", 3)) {
      const std::string tape = std::string(20, '_') + word + std::string(20, '_');
      std::vector<std::pair<int, std::size_t>> found = {{0, 20}};
      for (std::size_t done = 0; done < found.size(); ++done) {
        for (const auto& [from, cell, to, step] : moves) {
          const auto [state, head] = found[done];
          const std::pair next(to, head + static_cast<std::size_t>(step));
          const bool reads =
              cell == tape[head] || cell == '~' || (cell == '!' && tape[head] != 'a');
          if (from == state && reads && next.second < tape.size() &&
              std::ranges::count(found, next) == 0) {
            found.push_back(next);
          }
        }
      }
      const bool accepts = std::ranges::count(found, 1, &std::pair<int, std::size_t>::first) > 0;
      ASSERT_EQ(product.verdict(word), accepts ? "accept" : "reject") << word << "\n" << arrows;
    }
  }
}

TEST(Jflap, RefusesWhatIsNoFiniteAutomaton) {
  EXPECT_THAT(error_of(jflap("pda", "")), HasSubstr(":2:6: error: this file's type is 'pda'"));
  EXPECT_THAT(error_of(jflap("fa", arrow(0, 7, "a"))), HasSubstr("no state has the id '7'"));
  EXPECT_THAT(
      error_of(
          jflap("turing",
                "<transition><from>0</from><to>1</to><read>a</read><write>b</write></transition>")),
      HasSubstr("writes 'b' over 'a'"));
  EXPECT_THAT(error_of("<structure><type>turing</type><tapes>2</tapes></structure>"),
              HasSubstr("one tape"));
  EXPECT_THAT(error_of("<structure><type>fa</type></structure>"), HasSubstr("no initial state"));
  EXPECT_THAT(error_of("<structure><type>fa</structure>"), HasSubstr("not well-formed"));
  EXPECT_THAT(error_of(jflap("fa", arrow(0, 1, "\xe9"))), HasSubstr("not UTF-8"));
}

TEST(Mata, FormulasSelectStates) {
  const auto language = [](const std::string& final_line) {
    return accepted(
        read("@NFA\n%Initial q0\n" + final_line + "\nq0 a q1\nq1 a q2\nq2 a \\\n q3 # end"),
        {"", "a", "aa", "aaa"});
  };
  EXPECT_EQ(language("%Final q1 q3"), "a;aaa;");
  EXPECT_EQ(language("%Final q1|q2"), "a;aa;");
  EXPECT_EQ(language("%Final !q0 & !q2"), "a;aaa;");
  EXPECT_EQ(language("%Final !(q0 | q1) & !q3 | q0"), ";aa;");
  EXPECT_EQ(language("%final \\true"), ";a;aa;aaa;");
  EXPECT_EQ(language("%Final \\false") + language("%Final") + language("") +
                language("%Final q1 & \\false"),
            "");
  EXPECT_EQ(language("%Final q1 & q2"), "a;aa;");
  EXPECT_EQ(language("%Final q1 & !q0 & !q2"), "a;");
  EXPECT_EQ(language("%Initial q1 & q2\n%Final q3"), "a;aa;aaa;");
}

TEST(Mata, AndMayStandBeforeTheTarget) {
  for (const std::string rest :
       {"a0 & !a1 & q1", "a0&!a1&q1", "(a0 & !a1) & \"q1\"", "a0 & !a1 & \\\n q1"}) {
    EXPECT_EQ(accepted(source_of("@NFA-bits\n%Initial q0\n%Final q1\nq0 " + rest), {"10", "11"}),
              "10;")
        << rest;
  }
  EXPECT_EQ(
      accepted(source_of("@NFA-explicit\n%Initial p\n%Final q\np a & q\np & q"), {"a", "&", ""}),
      "a;&;");
}

TEST(Mata, WarnsOfWhatItMayMisread) {
  EXPECT_THAT(warnings_of("@NFA\n%Initial p\n%Alias x a\np x p"),
              HasSubstr(":3:1: warning: this key is ignored"));
  EXPECT_THAT(warnings_of("@NFA\n%Initial p\np 4294967295 p"), HasSubstr("%Epsilon"));
  EXPECT_EQ(warnings_of("@NFA\n%Alphabet-auto\n%States-marked\n%Initial p\np a p"), "");
  EXPECT_THAT(error_of("@NFA-bits\n%Initial p\n%Epsilon a0 & a1\np a0 p"),
              HasSubstr("a formula after %Epsilon"));
}

TEST(Mata, SymbolsAreNamesOrBytes) {
  const std::string source =
      "@NFA-explicit\n%Initial p\n%Final r\np 104 q\nq 0105 r\nq e p\n%Epsilon e\n";
  EXPECT_EQ(accepted(source_of(source), {"104 0105", "104 104 0105", "104 105", "hi"}),
            "104 0105;104 104 0105;");
  EXPECT_EQ(accepted(source_of(source, {.bytes = true}), {"104 0105", "hhi"}), "hhi;");
  EXPECT_THAT(error_of("@NFA\n%Initial p\np 256 p", {.bytes = true}),
              HasSubstr(":3:3: error: with --bytes"));
}

TEST(Mata, NamesWhatItCannotRead) {
  const std::string two = "@NFA\n%Initial p\n%Final p\np a p\n@NFA\n%Initial p\n%Final p\np b p\n";
  EXPECT_THAT(error_of(two), HasSubstr(":5:1: error: the file has several automata"));
  EXPECT_EQ(accepted(source_of(two, {.index = 2}), {"a", "b"}), "b;");
  EXPECT_THAT(error_of(two, {.index = 3}), HasSubstr("has 2 automata"));
  EXPECT_THAT(error_of("@AFA-bits\n"), HasSubstr("@AFA-bits is not supported"));
  EXPECT_THAT(error_of("@NFA\np a p"), HasSubstr("no initial state"));
  EXPECT_THAT(error_of("@NFA\n%Initial (p &"), HasSubstr("incomplete"));
  EXPECT_THAT(error_of("@NFA\n%Initial p\np a"), HasSubstr("SOURCE SYMBOL TARGET"));
}

TEST(Att, TheFourthColumnIsWhatTheFileSettles) {
  const std::vector<std::string> words = {"a", "ab", "b", " ", "R"};
  EXPECT_EQ(accepted(source_of("3 1 a\n1 2 <eps>\n2 4 b\n4\n1 0.5\n"), words), "a;ab;");
  EXPECT_EQ(accepted(source_of("0\t1\ta\ta\n0\t1\t \t \n1\n"), words), "a; ;");
  EXPECT_EQ(accepted(source_of("0 1 a 0.5\n0 1 b Infinity\n1\n"), words), "a;");
  EXPECT_EQ(accepted(source_of("0 1 a R\n1 2 b L\n2 3 a R\n3 4 b R\n0 4 b L\n4\n"), words), "ab;");
  EXPECT_THAT(error_of("0 1 a b\n1\n"), HasSubstr("--fourth-column"));
  EXPECT_THAT(error_of("0 1 1 2\n1\n"), HasSubstr("may be a weight or an output"));
  EXPECT_THAT(error_of("0 1 L L\n1\n"), HasSubstr("may be a direction or an output"));
  EXPECT_EQ(accepted(source_of("0 1 a b\n1\n", {.fourth_column = "output"}), words), "a;");
  EXPECT_THAT(error_of("0 1 a R\n1 0 b\n"), HasSubstr(":2:5: error: expected a direction"));
}

TEST(Formats, OptionsThatWouldHaveNoEffectAreRefused) {
  EXPECT_THAT(error_of("start q", {.search = true}), HasSubstr("only to regular expressions"));
  EXPECT_THAT(error_of("start q", {.bytes = true}), HasSubstr("--alphabet bytes"));
  EXPECT_THAT(error_of("start q", {.index = 2}), HasSubstr("--index applies only to Mata"));
  EXPECT_THAT(error_of(" \n"), HasSubstr("the source is empty"));
}

TEST(Formats, AnAddedNameThatChangesHowWordsAreReadGetsAWarning) {
  const std::string source = "start q\nq a -> q R\nq é -> q R";
  for (const char* letters : {"xyz", "bytes"}) {
    EXPECT_THAT(warnings_of(source, {.alphabet = {letters}}), HasSubstr("separated by blanks"));
  }
  EXPECT_EQ(warnings_of(source, {.alphabet = {"[xyz]"}}), "");
  EXPECT_EQ(warnings_of("alphabet open\nstart q", {.alphabet = {"close"}}), "");
}

std::string written(const NormalForm& automaton, const std::string& format, bool bytes = false) {
  return converted(to_automaton(automaton), {.format = format, .bytes = bytes}, test_budget());
}

void expect_same(const NormalForm& original, const std::string& text,
                 const ReadOptions& options = {}) {
  const NormalForm again = normal(text, options);
  EXPECT_FALSE(find_difference(to_language_form(original, test_budget()),
                               to_language_form(again, test_budget()), {}, test_budget()))
      << text;
  EXPECT_TRUE(same_alphabet(original.alphabet, again.alphabet)) << text;
}

TEST(Formats, WhatIsWrittenReadsBackAsTheSameLanguage) {
  std::mt19937 random(2);
  std::vector<std::string> sources = {"alphabet a b\nstart q",
                                      "alphabet a\nstart p q\nfinal q\np a -> p R\nq < -> p R",
                                      "alphabet a\nhead left-end\nstart q\nfinal q",
                                      "alphabet é ' ' '\"' '#' '\\\\' '<' & [0-9] '[' ','\nstart "
                                      "a(b\nfinal %c\na(b any -> %c R\n%c ' ',é -> %c R"};
  for (int states = 2; states < 12; ++states) {
    sources.push_back(oracle::random_automaton(random, states, false).text());
  }
  for (const std::string& source : sources) {
    expect_same(normal(source), written(normal(source), "jff"));
  }
  const NormalForm bytes = normal(".\\n[^a]", as_format("regex"));
  expect_same(bytes, written(bytes, "mata", true), {.bytes = true});
  expect_same(bytes, written(bytes, "att", true), {.bytes = true});
  sources.insert(sources.end(), {write_2nfa(to_automaton(bytes)),
                                 "alphabet open x unused\nstart p\nfinal p\np x,open -> p R",
                                 "alphabet 'form\\x0cfeed'\nstart p\nfinal p\np any -> p R"});
  for (const std::string& source : sources) {
    expect_same(normal(source), write_2nfa(to_automaton(normal(source))));
    expect_same(normal(source), written(normal(source), "mata"));
    expect_same(normal(source), written(normal(source), "att"));
  }
  const NormalForm ill_formed = normal("alphabet 'a\\xff'\nstart p");
  EXPECT_THROW(written(ill_formed, "mata"), Error);
  EXPECT_THROW(written(ill_formed, "att"), Error);
  EXPECT_THROW(written(bytes, "jff"), Error);
  EXPECT_THROW(written(normal(sources.back()), "jff"), Error);
}

}  // namespace
}  // namespace boustro::testing
