// The library reads and writes the same under its host's locale.
#include <clocale>
#include <cstdlib>
#include <locale>

#include "backend/names.hpp"
#include "formats/writer.hpp"
#include "tests/support/product.hpp"
#include "tests/support/shell.hpp"

namespace boustro::testing {
namespace {

using ::testing::HasSubstr;

// Turkish has a decimal comma, letters past ASCII, and an I whose small letter is not i.
class TurkishHost : public ShellTest {
 protected:
  void SetUp() override {
    const Outcome made = sh("localedef -i tr_TR -f ISO-8859-9 ./host && printf %s \"$PWD\"");
    if (made.status != 0) {
      GTEST_SKIP() << "the C library's locale sources are not installed";
    }
    setenv("LOCPATH", made.out.c_str(), 1);
    ASSERT_NE(std::setlocale(LC_ALL, "host"), nullptr);
  }

  void TearDown() override {
    EXPECT_NE(std::setlocale(LC_ALL, "C"), nullptr);
    unsetenv("LOCPATH");
  }
};

TEST_F(TurkishHost, ReadsEachFormat) {
  for (const char* text :
       {"0 1 a a 0.5\n0 1 b b INF\n1 1.5\n", "start p\nFINAL q\np a -> q RIGHT",
        "@NFA-EXPLICIT\n%initial p\n%FINAL q\np a q",
        "digraph { i [shape=point]; 1.5 [peripheries=2]; i -> 0.5; 0.5 -> 1.5 [label=a] }"}) {
    EXPECT_EQ(accepted(source_of(text), {"", "a", "b"}), "a;") << text;
  }
  EXPECT_EQ(accepted(source_of("a = digit %I\"i\"", as_format("abnf")), {"1I", "1"}), "1I;");
  EXPECT_THAT(error_of("é = DIGIT", as_format("abnf")), HasSubstr("begins with a rule"));
  EXPECT_THAT(error_of("0 1 a a 0,5\n1\n"), HasSubstr("expected a weight"));
  EXPECT_THAT(error_of("digraph { __start0 -> s; s -> s [label=0.5] }"), HasSubstr("Markov"));
}

// Makes streams write 1200 as 1,200.
class Grouping : public std::numpunct<char> {
 protected:
  std::string do_grouping() const override { return "\3"; }
};

TEST_F(TurkishHost, WritesTheSame) {
  const NormalForm chain = normal("a{1200}", as_format("regex"));
  const auto written = [&] {
    const LanguageForm form = to_language_form(chain, test_budget());
    return write_jflap(form, test_budget()) + write_tikz(read("start p\np a -> q R")) +
           write_dot(to_automaton(chain)) + write_2nfa(to_automaton(chain)) +
           write_mata(form, true, test_budget()) + write_att(form, true, test_budget()) +
           safe_name("\xFDrmak");
  };
  std::locale::global(std::locale(std::locale::classic(), new Grouping));
  const std::string in_turkish = written();
  // This resets the C library's locale too.
  std::locale::global(std::locale::classic());
  EXPECT_EQ(in_turkish, written());
}

}  // namespace
}  // namespace boustro::testing
