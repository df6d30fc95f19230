#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "formats/writer.hpp"
#include "tests/support/oracle.hpp"
#include "tests/support/product.hpp"

namespace boustro::testing {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using namespace std::string_literals;

TEST(TwoNfa, ADiagnosticHasPlaceLineCaretAndRemedy) {
  EXPECT_EQ(error_of("start q\nq\té -> q up # why\n"),
            "test:2:10: error: unknown move 'up'\n  q é -> q up # why\n           ^~\n  help: a "
            "move is L, R or S");
}

TEST(TwoNfa, NamesTheCauseOfEachFault) {
  const std::vector<std::pair<std::string, std::string>> faults = {
      {"q a -> q R", "1:1: error: there is no start state"},
      {"start q\nq a -> q", "2:9: error: the move (L, R or S) is missing"},
      {"start q\nq a->q R", "2:1: error: 'q' is not a declaration"},
      {"start q\nq a b -> q R", "2:5: error: expected -> here"},
      {"start q\nq a, -> q R", "2:5: error: a letter is missing"},
      {"start q\nq > -> q R", "2:3: error: this moves right, past the right endmarker"},
      {"start q\nq a,< -> q L", "2:5: error: this moves left, past the left endmarker"},
      {"start q\nq any -> q R", "2:3: error: 'any' needs an alphabet"},
      {"start q\nq [^a] -> q R", "needs an alphabet"},
      {"start q\nq ab -> q R", "2:3: error: ab is not in the alphabet"},
      {"alphabet a\nstart q\nq [x-z] -> q R", "3:3: error: [x-z] is not in the alphabet"},
      {"start q\nq [a-z -> q R", "2:3: error: this class has no closing ]"},
      {"start q\nq [z-a] -> q R", "2:4: error: this range runs backwards"},
      {"start q\nq 'a -> q R", "this quote is not closed"},
      {"start q\nq '\\q' -> q R", "2:4: error: unknown escape"},
      {"start q\nq '\\x4' -> q R", "two hexadecimal digits"},
      {"states a b\nstart c", "2:7: error: unknown state 'c'"},
      {"alphabet bytes\nstart q\nq [^é] -> q R",
       "3:3: error: this class has a character of several bytes"},
      {"states a a\nstart a", "listed twice"},
      {"start a, b", "separated by blanks"},
      {"start q\naccept q", "final STATE"},
      {"start q\nhead left-end\nhead first-letter", "contradicts"},
      {"start q\nq \xe9 -> q R", "2:3: error: the byte \\xe9 is not UTF-8"},
      {"guess 0\nstart q\nq a/1 -> q R", "3:5: error: unknown guess"},
      {"work A\nstart q\nq a -> q R", "must end with `write W`"},
      {"work A\nstart q\nq A -> q R write A", "only an input letter"},
      {"start q\nq a -> q R write A", "not a work letter"},
      {"alphabet a\nwork a\nstart q", "both an input letter and a work letter"},
  };
  for (const auto& [source, cause] : faults) {
    EXPECT_THAT(error_of(source), HasSubstr(cause)) << source;
  }
}

TEST(TwoNfa, NumbersStatesByFirstAppearanceUnlessTheyAreListed) {
  EXPECT_THAT(read("final z\nb a -> q' R\nstart a b").states, ElementsAre("z", "b", "q'", "a"));
  EXPECT_THAT(read("start b\nstates a b").states, ElementsAre("a", "b"));
}

TEST(TwoNfa, ReadsEveryFormOfLetter) {
  const auto language = [](const std::string& letters) {
    return accepted(source_of("alphabet bytes\nstart p\nfinal q\np " + letters + " -> q R"),
                    {"a", "b", "<", " ", "#", "\n", "\0"s, "\xff", "]", "-", "'", ","});
  };
  EXPECT_EQ(language("a,'<',' ','#'"), "a;<; ;#;");
  EXPECT_EQ(language(R"('\n','\x00','\xff','\'',',')"), "\n;\0;\xff;';,;"s);
  EXPECT_EQ(language(R"([a-b\]\-])"), "a;b;];-;");
  EXPECT_EQ(language(R"([^\x00-\x7f])"), "\xff;");
  EXPECT_EQ(language("[ #-]"), " ;#;-;");
}

TEST(TwoNfa, FilesAsPeopleSaveThemReadAlike) {
  const std::string clean = write_2nfa(read("alphabet a é\nstart p\nfinal q\np any -> q R\n"));
  std::string utf16 = "\xff\xfe";
  for (const char byte : "alphabet a \xe9\nstart p\nfinal q\np any -> q R\n"s) {
    utf16 += {byte, '\0'};
  }
  for (const std::string& saved :
       {"\xEF\xBB\xBF"
        "alphabet a é\r\nstart p\r\n\r\nfinal q\r\np any -> q R"s,
        "ALPHABET\ta\té\rStart p # caf\xe9\rFINAL q#c\r  p ANY -> q right\r"s, utf16,
        utf16.substr(2)}) {
    EXPECT_EQ(write_2nfa(read(saved)), clean);
  }
}

TEST(TwoNfa, WhatIsWrittenReadsBack) {
  for (
      const std::string& source :
      {"alphabet bytes\nstart p\nfinal q\np [^a],< -> q R\nq '\\x00',> -> p L\nq [\\x70-\\x90] -> q S"s,
       "alphabet open 'any' 'a,b' é '<'\nstart p q\nhead left-end\naccept anywhere\np open,'any' -> q R\np 'a,b','<' -> p L"s,
       "alphabet a b\nguess 0 1\nstart p\nreject q\np any/1,a -> q R"s,
       "alphabet a\nwork A Marked\nstart p\np a -> p R write Marked\np A,Marked -> p L"s}) {
    const std::string written = write_2nfa(read(source));
    EXPECT_EQ(write_2nfa(read(written)), written);
    EXPECT_EQ(read(written).transitions.empty(), false);
  }
}

TEST(TwoNfa, WordsAreBytesOrCharactersOrNames) {
  Product characters("alphabet a é [一-龥]\nstart p\nfinal q\np any -> p R\np é,日 -> q R");
  EXPECT_EQ(characters.verdict("a本é") + characters.verdict("日a") +
                characters.verdict_in_chunks("é日", 1),
            "acceptrejectaccept");
  for (const char* word : {"b", "\xc3", "è", "\xe9", "a\xa9"}) {
    EXPECT_EQ(characters.verdict(word), "invalid") << word;
  }
  EXPECT_EQ(characters.annotation("日本é"), "100");

  Product names("alphabet op open x\nstart p\nfinal q\np any -> p R\np open -> q R");
  EXPECT_EQ(names.verdict(" op\tx  open") + names.verdict("open op ") +
                names.verdict_in_chunks("x open", 1),
            "acceptrejectaccept");
  for (const char* word : {"ope", "opens", "xx", "x o"}) {
    EXPECT_EQ(names.verdict(word), "invalid") << word;
  }
  EXPECT_EQ(names.annotation("x open"), "11");
}

}  // namespace
}  // namespace boustro::testing
