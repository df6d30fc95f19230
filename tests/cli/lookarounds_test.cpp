// Patterns whose tables explode, as a user meets them: in commands, streams and generated code.
#include <gmock/gmock.h>

#include "backend/llvm/llvm.hpp"
#include "tests/support/shell.hpp"

namespace boustro::testing {
namespace {

using ::testing::AllOf;
using ::testing::HasSubstr;
using ::testing::Not;
using Lookarounds = ShellTest;

// Its tables fit no limit. A small one finds that out sooner.
const std::string unbounded =
    " --max-memory 16M --search -e 'push(?!.*origin.{0,50}main.{0,50}--force)' ";
const std::string bounded = " --max-memory 16M --search -e 'a(?![ab]{0,40}a[ab]{30}c)' ";

// Lookaheads of which the product of the tables is large, and the sweeps are small.
std::string many_conditions(std::size_t count = 14) {
  std::string pattern = " --search -e '^";
  for (const char letter : std::string("abcdefghijklmn", count)) {
    pattern += std::string("(?=.*") + letter + ")";
  }
  return pattern + "' ";
}

TEST_F(Lookarounds, ASecondRuleChangesNothing) {
  const std::string words = "--word nmlkjihgfedcba --word zz --word zzabcdefghijklmn";
  EXPECT_EQ(output_of("boustro classify" + many_conditions() + words), "1\n0\n1\n");
  EXPECT_EQ(output_of("boustro classify --all" + many_conditions() + "-e zz " + words),
            "1\n2\n1 2\n");
  EXPECT_THAT(output_of("boustro info" + many_conditions() + "-e zz"),
              HasSubstr("large for 1 of 2 rules"));
  EXPECT_THAT(
      output_of("boustro info" + unbounded),
      AllOf(HasSubstr("bimachine"), HasSubstr("1 cached pass"), Not(HasSubstr("annotations"))));
}

TEST_F(Lookarounds, NegationNeedsNoDeterminisation) {
  const std::string run = "boustro run -e '[ab]+' --and-not '.*a.{30}' --word a" +
                          std::string(30, 'b') + " --word " + std::string(31, 'b');
  EXPECT_EQ(sh(run).out, "reject\naccept\n");
  EXPECT_EQ(sh(run + " --complement").out, "accept\nreject\n");
}

TEST_F(Lookarounds, OtherEnginesTakeTheTables) {
  EXPECT_EQ(output_of("boustro run --engine walk --word nmlkjihgfedcba" + many_conditions()),
            "accept\n");
  EXPECT_THAT(refusal("boustro run --engine dfa --word a" + unbounded), HasSubstr("--max-memory"));
  EXPECT_THAT(refusal("boustro run --engine bimachine --word a examples/kozen.2nfa"),
              HasSubstr("for patterns"));
}

TEST_F(Lookarounds, ALongStreamTakesTablesOrStopsAtTheLimit) {
  const std::string pipe =
      "{ head -c 40000000 /dev/zero; printf 'push abcdefghijklmn'; } | boustro ";
  EXPECT_EQ(output_of(pipe + "run --whole --max-memory 16M" + many_conditions()), "accept\n");
  EXPECT_EQ(output_of(pipe + "run --whole" + bounded), "accept\n");
  EXPECT_EQ(
      output_of(pipe + "classify --all --max-memory 32M -e '^x'" + many_conditions(10) + "-e push"),
      "2 3\n");
  EXPECT_THAT(refusal(pipe + "run --whole" + unbounded),
              AllOf(HasSubstr("lookahead without a bound"), HasSubstr("--max-memory")));
  // A file is in memory already.
  EXPECT_EQ(
      output_of("{ head -c 40000000 /dev/zero; printf push; } > word; boustro run --whole word" +
                unbounded),
      "accept\n");
}

TEST_F(Lookarounds, GeneratedCodeSaysWhatItLacks) {
  output_of("boustro compile --emit cpp -o safe.hpp" + unbounded +
            "; boustro compile --emit cpp -o near.hpp" + bounded);
  EXPECT_THAT(contents("safe.hpp"),
              AllOf(HasSubstr("There is no Stream"), HasSubstr("There is no `annotate`")));
  write("main.cpp", R"(#include "safe.hpp"
    #include "near.hpp"
    int main() {
      near::Stream stream;
      stream.feed("ba");
      return !(safe::accepts("push origin main") && safe::rejects("push origin main --force") &&
               safe::count_lines("push\npull\npush origin main --force") == 1 && stream.finish() == near::Verdict::accept);
    })");
  output_of("c++ -std=c++17 -O1 -Wall -Wextra -Wconversion -Werror main.cpp -o main && ./main");
  EXPECT_THAT(refusal("boustro compile --emit cpp --calls stream -o s.hpp" + unbounded),
              HasSubstr("leave `stream` out"));
}

TEST_F(Lookarounds, GeneratedProgramsAndObjects) {
  output_of("boustro compile -o safe -e force" + unbounded);
  EXPECT_EQ(output_of("printf 'push\\npush origin main --force\\nx\\n' | ./safe classify"),
            "2\n1\n0\n");
  EXPECT_THAT(refusal("./safe annotate --word a"), HasSubstr("no annotations"));
  if (!has_llvm()) {
    GTEST_SKIP() << "built without LLVM";
  }
  write("main.c",
        "#include \"safe.h\"\nint main(void) { return !safe_accepts(\"push\", 4) || "
        "safe_count_lines(\"pull\", 4); }");
  output_of("boustro compile --emit obj -o safe.o" + unbounded +
            "; cc main.c safe.o -o main && ./main");
}

TEST_F(Lookarounds, TrailingContextSeesPastTheToken) {
  const std::string lex =
      R"(boustro classify --longest -e 'if\b' -e '[a-z]+(?= *\()' -e '[a-z]' --word iffy --word 'if (' --word 'f  (' )";
  const Outcome released = sh(lex);
  EXPECT_EQ(released.out, "1\t2\n1\t2\n3\t1\n");
  EXPECT_THAT(released.err, HasSubstr("--trailing-context"));
  const Outcome seeing = sh(lex + "--trailing-context");
  EXPECT_EQ(seeing.out, "3\t1\n1\t2\n2\t1\n");
  EXPECT_EQ(seeing.err, "");
  EXPECT_EQ(
      output_of(R"({ printf ab; head -c 3000000 /dev/zero | tr '\0' ' '; printf '('; } | )"
                R"(boustro classify --longest --whole --trailing-context -e '[a-z]+(?= *\()')"),
      "1\t2\n");
}

TEST_F(Lookarounds, GeneratedLexersTakeBoundedContext) {
  const std::string compile =
      R"(boustro compile --emit cpp -o lex.hpp --trailing-context -e 'if\b' -e '\d+(?!\.\d)' -e '(?s).' )";
  write("main.cpp", R"(#include "lex.hpp"
    int main() { return !(lex::longest("iffy").rule == 3 && lex::longest("if(").length == 2 &&
                          lex::longest("12.5").length == 1 && lex::longest("12.x").length == 2); })");
  output_of(compile +
            "--calls longest; c++ -std=c++17 -Wall -Wextra -Werror main.cpp -o main && ./main");
  EXPECT_THAT(refusal(compile + R"(-e 'f(?= *\()')"),
              AllOf(HasSubstr("-e:4:"), HasSubstr("no bound")));
  EXPECT_THAT(refusal(compile + "--optimize size"), HasSubstr("cannot look past a token"));
}

}  // namespace
}  // namespace boustro::testing
