// What a user of grep types, and what would otherwise be misread without a word.
#include "tests/support/shell.hpp"

namespace boustro::testing {
namespace {

using ::testing::HasSubstr;

class GrepHabits : public ShellTest {
 protected:
  GrepHabits() { write("text", "foo\nbar\nbaz\n"); }
};

TEST_F(GrepHabits, AListOfFixedStringsIsOneRule) {
  write("list", "foo\r\nbaz\r\n");
  EXPECT_EQ(output_of(R"sh(boustro filter -F -e "$(cat list)" text)sh"), "foo\nbaz\n");
  EXPECT_EQ(output_of(R"sh(boustro classify -F -e bar -e "$(cat list)" text)sh"), "2\n1\n2\n");
  EXPECT_EQ(output_of(R"(boustro filter -cF --search -e $'x\n' text)"), "3\n");
}

TEST_F(GrepHabits, AnLfIsALetterWhereWordsAreNoLines) {
  for (const std::string input : {"--whole text", R"(--word $'r\nb')"}) {
    const Outcome outcome = sh(R"(boustro run -F --search -e $'r\nb' )" + input);
    EXPECT_EQ(outcome.out + outcome.err, "accept\n");
  }
  EXPECT_EQ(sh(R"(boustro run -F -e $'a\nb' --word a)").out, "reject\n");
}

TEST_F(GrepHabits, APatternThatNeedsAnLfGetsAWarning) {
  for (const std::string pattern : {R"($'foo\nbaz')", R"('(a\n|\nb)+')", R"('foo(?=\n)')"}) {
    EXPECT_THAT(sh("boustro filter --search -e bar text -e " + pattern).err,
                HasSubstr("-e:2:1: warning: this pattern needs an LF"));
  }
  for (const std::string pattern :
       {R"('foo\n?')", R"('a\n|foo')", R"('foo(?!\n)')", "'(?m)^foo$'"}) {
    EXPECT_EQ(sh("boustro filter --search text -e " + pattern).err, "");
  }
}

TEST_F(GrepHabits, ShortHIsHelpOnlyWithoutASource) {
  EXPECT_EQ(output_of("boustro filter -h -e foo text text; boustro filter -che foo text text"),
            "foo\nfoo\n1\n1\n");
  EXPECT_THAT(output_of("boustro filter -h"), HasSubstr("Usage: boustro filter"));
  EXPECT_THAT(output_of("boustro run -h -e foo"), HasSubstr("Usage: boustro run"));
}

TEST_F(GrepHabits, CompressedInputIsNamed) {
  output_of("gzip -k text");
  for (const std::string input : {"text.gz", "--whole text.gz", "< <(cat text.gz)"}) {
    EXPECT_THAT(sh("boustro filter --search -e foo " + input).err, HasSubstr("`gzip -dc`"));
  }
  EXPECT_EQ(sh("boustro filter --raw -e foo text.gz").err, "");
  EXPECT_THAT(refusal("boustro filter -f text.gz text"), HasSubstr("compressed with gzip"));
}

TEST_F(GrepHabits, AnErrorSaysWhatToTypeInstead) {
  EXPECT_THAT(refusal("boustro filter 'fo+' text"), HasSubstr("--search -e 'fo+'"));
  EXPECT_THAT(refusal("boustro filter -iE -e foo text"), HasSubstr("--dialect ere"));
  EXPECT_THAT(refusal("boustro filter -rn -e foo ."), HasSubstr("find DIR"));
  EXPECT_THAT(refusal("boustro filter --color=auto -e foo text"), HasSubstr("leave it out"));
}

using Surprises = ShellTest;

TEST_F(Surprises, LongestWarnsOfWhatItCannotSee) {
  const std::string command = "boustro classify --longest --word iffy -e '[a-z]' -e ";
  for (const std::string rule : {R"('if\b')", "'i(?=f)'", "'if$'", "'(?!iff)..'"}) {
    EXPECT_THAT(sh(command + rule).err, HasSubstr("-e:2:1: warning: `longest`")) << rule;
  }
  for (const std::string rule : {R"('\bif')", "'(?=i)if'", "'if(?<=f)'", "'^if'"}) {
    const Outcome outcome = sh(command + rule);
    EXPECT_EQ(outcome.out + outcome.err, "2\t2\n") << rule;
  }
  EXPECT_THAT(sh(R"(boustro compile -e 'if\b' --calls longest --emit cpp -o t.hpp)").err,
              HasSubstr("`longest`"));
}

TEST_F(Surprises, ConvertWarnsThatItDropsRuleNumbers) {
  EXPECT_THAT(sh("boustro convert -e cat -e dog --to 2nfa").err,
              HasSubstr("without their numbers"));
  EXPECT_EQ(sh("boustro convert -e cat --to 2nfa").err, "");
}

}  // namespace
}  // namespace boustro::testing
