// Sets of rules, as a user meets them: grep's options, `classify`, and generated code.
#include <fmt/core.h>

#include "backend/llvm/llvm.hpp"
#include "tests/support/shell.hpp"

namespace boustro::testing {
namespace {

using ::testing::HasSubstr;

class Rules : public ShellTest {
 protected:
  Rules() {
    write("log.rules", "disk .* full\nwarn(ing)?\n^ok$\n");
    write("log", "ok\nwarning: disk a full\nnot ok\nwarn\n");
  }
};

// Rules leave the subsets once many are certain. Each word must still get all its own, and no
// others.
TEST_F(Rules, AllRulesOfAWordThatHoldsHundreds) {
  output_of("seq -f '<%g>' 300 > many.rules");
  output_of("{ seq -f '<%g>' 300 -1 1; seq -f '<%g>' 300; } | tr -d '\\n' > all");
  output_of("{ cat all; echo; echo '<7>'; echo; cat all; echo; } > lines");
  const std::string every = output_of("seq -s ' ' 300");
  for (const std::string engine : {"", " --max-memory 4M", " --engine bimachine"}) {
    const std::string command = "boustro classify --all --search many.rules" + engine;
    EXPECT_EQ(output_of(command + " lines"), fmt::format("{0}7\n0\n{0}", every));
    EXPECT_EQ(output_of(command + " --whole all log all"), fmt::format("{0}0\n{0}", every));
  }
}

// Most of these rules are loops to the filter, and only their circuits count.
TEST_F(Rules, ManyLongCountsAreExact) {
  output_of("seq -f '^[^ ]{290,300} %g(?:xy){0,400}$' 40 > counts.rules");
  const auto line = [](std::size_t letters, int rule, std::size_t pairs) {
    return fmt::format("{} {}{}\n", repeated("é", letters), rule, repeated("xy", pairs));
  };
  for (const int rule : {1, 40}) {
    write("lines", line(289, rule, 0) + line(290, rule, 0) + line(300, rule, 400) +
                       line(301, rule, 0) + line(300, rule, 401));
    EXPECT_EQ(output_of("boustro classify --search counts.rules lines"),
              fmt::format("0\n{0}\n{0}\n0\n0\n", rule));
  }
  EXPECT_THAT(output_of("boustro info --search counts.rules"), HasSubstr("24 of 40 rules"));
}

TEST_F(Rules, TheLanguageIsTheUnionAndTheComplementHoldsNoRule) {
  EXPECT_EQ(output_of("boustro filter -v --search log.rules log"), "not ok\n");
  EXPECT_EQ(output_of("boustro filter --complement --search -f log.rules log"), "not ok\n");
  EXPECT_EQ(output_of("boustro filter -f log.rules -e 'not.*' log"), "ok\nnot ok\nwarn\n");
  EXPECT_EQ(output_of("boustro equiv -f log.rules -e 'ok|warn|warning|disk .* full'"),
            "equivalent\n");
}

TEST_F(Rules, ClassifyNumbersThemInTheOrderGiven) {
  EXPECT_EQ(output_of("boustro classify --search log.rules log"), "3\n1\n0\n2\n");
  EXPECT_EQ(output_of("boustro classify --search -e not -f log.rules --all log"), "4\n2 3\n1\n3\n");
  EXPECT_EQ(output_of("boustro classify --search log.rules -c log log"),
            "0\t2\n1\t2\n2\t2\n3\t2\n");
  EXPECT_EQ(output_of("sed 's/$/\\r/' log | boustro classify --search log.rules"), "3\n1\n0\n2\n");
  EXPECT_EQ(output_of("boustro classify --search --whole log.rules log"), "1\n");
  EXPECT_THAT(refusal("boustro classify --complement log.rules log"), HasSubstr("no complement"));
}

TEST_F(Rules, GrepsOptionsMeanWhatTheyDoThere) {
  write("words", "a.c\nñu\nSTOP\n-x\n");
  write("text", "abc\na.c\nÑU\nañu\nñu!\nstop_\nstop\nno STOP\n-x\na-x\na -x\nñué\n\n");
  for (const char* options : {"", "-F", "-i", "-w", "-iFw", "-x", "-vw", "-m2", "-cm3", "-vm1 -n",
                              "-l", "-L", "-Lx", "-e ''"}) {
    const Outcome ours = sh(fmt::format("boustro filter --search {} -f words text log", options));
    const Outcome grep = sh(fmt::format("LC_ALL=C.UTF-8 grep {} -f words text log", options));
    EXPECT_EQ(ours.out, grep.out) << options;
    EXPECT_EQ(ours.status, grep.status) << options;
  }
}

TEST_F(Rules, AnEmptyFileIsTheEmptyLanguage) {
  write("none", "");
  EXPECT_EQ(sh("boustro filter -vc --search -f none log").out, "4\n");
  EXPECT_EQ(sh("boustro classify -f none --word ''").out, "0\n");
}

TEST_F(Rules, LinesThatEndInCrGetAWarning) {
  write("old.rules", "a\rb\r");
  EXPECT_THAT(sh("boustro run old.rules --word a").err, HasSubstr("a CR alone"));
}

TEST_F(Rules, EveryBadRuleIsNamedAtItsOwnLine) {
  write("bad.rules", "fine\na(\nfine\n[z-a]\n");
  const std::string message = refusal("boustro run -f log.rules -f bad.rules -e 'x{2,1}' --word a");
  for (const char* place : {"bad.rules:2:", "bad.rules:4:", "-e:1:"}) {
    EXPECT_THAT(message, HasSubstr(place));
  }
}

TEST_F(Rules, ASetHasAnnotationsAndCertificates) {
  EXPECT_EQ(output_of("boustro annotate --search log.rules log | boustro check --search log.rules"),
            "accept\naccept\nreject\naccept\n");
  EXPECT_EQ(output_of("seq 500 > w; boustro certify --search log.rules w -o c\n"
                      "boustro verify --search --complement log.rules w c"),
            "reject\naccept\n");
}

TEST_F(Rules, ScaleToMoreStatesThanOneAutomatonMayHave) {
  output_of("seq -f '%.0f-and-some-more-text' 60000 > many.rules");
  EXPECT_EQ(
      output_of("boustro classify --max-memory 256M many.rules --word 59999-and-some-more-text"),
      "59999\n");
  EXPECT_THAT(output_of("boustro info many.rules"), HasSubstr("sparse"));
  EXPECT_THAT(refusal("boustro annotate many.rules --word a"), HasSubstr("1000000 states"));
}

// The set gets a filter and the sparse engine, and the last pattern bit streams.
class GeneratedRules : public Rules {
 protected:
  GeneratedRules() {
    output_of("seq -f 'event %.0f: .{0,9}x' 300 >> log.rules; seq -f 'event %.0f: yx' 900 >> log");
  }

  void expect_calls(const std::string& emit, const std::string& extension,
                    const std::string& program, const std::string& build) {
    output_of(
        fmt::format("boustro compile --search log.rules --emit {0} -o set.{1}\n"
                    "boustro compile --search -e '[a-z].{{2}}[0-9]{{3}}' --emit {0} -o gap.{1}",
                    emit, extension));
    write("main.c", fmt::format(R"(#include <stdio.h>
      {}
      static char input[1 << 16];
      int main(void) {{
        const size_t size = fread(input, 1, sizeof input, stdin);
        printf("%u %u %zu %zu", CALL(set, classify, "event 7: x", 10), CALL(set, classify, "x", 1),
               CALL(set, count_lines, input, size), CALL(gap, count_lines, input, size));
      }})",
                                program));
    output_of(build + " -Wall -Wextra -Wconversion -Werror -o main");
    expect_at_each_level("./main < log", "10 0 303 801");
  }
};

TEST_F(GeneratedRules, Headers) {
  for (const char* compiler : {"c++ -O2", "clang++-19 -O0"}) {
    expect_calls("cpp", "hpp",
                 "#include \"set.hpp\"\n#include \"gap.hpp\"\n"
                 "#define CALL(name, call, data, size) name::call({data, size})",
                 fmt::format("{} -x c++ -std=c++17 -Wpedantic -Wshadow main.c", compiler));
  }
}

TEST_F(GeneratedRules, Objects) {
  if (!has_llvm()) {
    GTEST_SKIP() << "built without LLVM";
  }
  expect_calls("obj", "o",
               "#include \"set.h\"\n#include \"gap.h\"\n"
               "#define CALL(name, call, data, size) name##_##call(data, size)",
               "cc main.c set.o gap.o -nodefaultlibs -lc");
}

TEST_F(GeneratedRules, AnExecutable) {
  output_of("boustro compile --search log.rules -o set");
  for (const char* command :
       {"classify", "classify --all", "classify -c", "filter -vnm5", "filter -l"}) {
    EXPECT_EQ(output_of(fmt::format("./set {} log", command)),
              output_of(fmt::format("boustro {} --search log.rules log", command)));
  }
}

}  // namespace
}  // namespace boustro::testing
