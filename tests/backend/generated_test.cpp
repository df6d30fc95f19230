// The table of cases, through generated headers, objects, IR and executables.
#include <fmt/core.h>

#include "backend/llvm/llvm.hpp"
#include "tests/support/cases.hpp"
#include "tests/support/shell.hpp"

namespace boustro::testing {
namespace {

// Reads lines of a word and a forged annotation, and prints what each call gives. It is C and C++.
constexpr std::string_view driver = R"(
#include <stdint.h>
#include <stdio.h>
#include <string.h>
static const char* const names[] = {"invalid", "reject", "accept"};
static char word[4096], digits[4096], text[1 << 16];
static uint8_t bits[512];
#define DRIVE(path, recognize, annotate, check, count_lines) {                         \
  FILE* in = fopen(path, "r");                                                         \
  text[0] = 0;                                                                         \
  while (fscanf(in, "%4000s %4000s", word, digits) == 2) {                             \
    const char* w = word + 1;                                                          \
    size_t n = strlen(w);                                                              \
    int verdict = (int)annotate(w, n, bits);                                           \
    printf("%s ", names[(int)recognize(w, n) + 1]);                                    \
    for (size_t i = 0; i < n && verdict >= 0; ++i) putchar('0' + (bits[i / 8] >> i % 8 & 1)); \
    printf(" %s", names[(int)check(w, n, bits) + 1]);                                  \
    memset(bits, 0, sizeof bits);                                                      \
    for (size_t i = 0; digits[i + 1]; ++i) bits[i / 8] |= (uint8_t)((digits[i + 1] - '0') << i % 8); \
    printf(" %s\n", digits[1] ? names[(int)check(w, n, bits) + 1] : "invalid");        \
    strcat(strcat(text, w), "\n");                                                     \
  }                                                                                    \
  printf("%zu\n", count_lines(text, strlen(text)));                                    \
  fclose(in);                                                                          \
}
#define DRIVE_C(name) DRIVE(#name ".txt", name##_recognize, name##_annotate, name##_check, name##_count_lines)
#define WITH_VIEW(call) [](const char* w, size_t n, auto... rest) { return call({w, n}, rest...); }
#define DRIVE_CPP(name) DRIVE(#name ".txt", WITH_VIEW(name::recognize), WITH_VIEW(name::annotate), \
                              WITH_VIEW(name::check), WITH_VIEW(name::count_lines))
)";

class Generated : public ShellTest, public ::testing::WithParamInterface<std::string> {
 protected:
  // Compiles each case that the engine can take, and writes main.c. Returns the oracle's output.
  std::string prepare(const std::string& emit, const std::string& extension) {
    std::string includes;
    std::string calls;
    std::string expected;
    for (const oracle::Case& one : oracle::cases()) {
      if ((GetParam() == "dfa" && one.explodes) || (GetParam() == "machine" && !one.tiny) ||
          (GetParam() == "sparse" && one.automaton.moves_left())) {
        continue;
      }
      write(one.name + ".2nfa", one.automaton.text());
      output_of(fmt::format("boustro compile {0}.2nfa --engine {1} --emit {2} -o {0}.{3}", one.name,
                            GetParam(), emit, extension));
      includes += fmt::format("#include \"{}.{}\"\n", one.name, emit == "cpp" ? "hpp" : "h");
      calls += fmt::format("DRIVE_{}({})\n", emit == "cpp" ? "CPP" : "C", one.name);
      expected += write_samples(one);
    }
    write("main.c", fmt::format("{}{}int main(void) {{\n{}}}\n", includes, driver, calls));
    return expected;
  }

 private:
  std::string write_samples(const oracle::Case& one) {
    std::string input;
    std::string expected;
    std::size_t accepted = 0;
    for (const auto& [word, verdict, annotation, forged] : one.samples()) {
      input += fmt::format(":{} :{}\n", word, forged);
      expected +=
          fmt::format("{0} {1} {0} invalid\n", verdict, verdict == "invalid" ? "" : annotation);
      accepted += verdict == "accept" ? 1U : 0U;
    }
    write(one.name + ".txt", input);
    return expected + fmt::format("{}\n", accepted);
  }
};

TEST_P(Generated, HeadersAgreeWithTheOracle) {
  const std::string expected = prepare("cpp", "hpp");
  output_of(
      "c++ -x c++ -std=c++17 -O1 -Wall -Wextra -Wpedantic -Wconversion -Werror main.c -o main");
  expect_at_each_level("./main", expected);
}

TEST_P(Generated, ObjectsAgreeWithTheOracleAndNeedLibcAlone) {
  if (!has_llvm()) {
    GTEST_SKIP() << "built without LLVM";
  }
  const std::string expected = prepare("obj", "o");
  EXPECT_EQ(
      output_of(
          "cc -std=c99 -Wall -Wextra -Werror main.c *.o -nodefaultlibs -lc -o main && ./main"),
      expected);
}

INSTANTIATE_TEST_SUITE_P(All, Generated,
                         ::testing::Values("dfa", "lazy", "bits", "walk", "sparse", "machine"),
                         [](const auto& engine) { return engine.param; });

using ::testing::HasSubstr;
using Artifacts = ShellTest;

TEST_F(Artifacts, IrLinksIntoAProgramInC) {
  if (!has_llvm()) {
    GTEST_SKIP() << "built without LLVM";
  }
  write("main.c", R"(#include <stdio.h>
    int r_recognize(const char*, size_t); size_t r_count_lines(const char*, size_t);
    int main(void) { printf("%d %d %d %zu", r_recognize("abb", 3), r_recognize("bab", 3), r_recognize("z", 1), r_count_lines("abb\nb\naaa", 9)); })");
  for (const char* engine : {"dfa", "lazy", "bits"}) {
    EXPECT_EQ(output_of(fmt::format("boustro compile examples/third-from-end.2nfa --engine {} "
                                    "--emit llvm --name r -o r.ll\n"
                                    "clang-19 -w main.c r.ll -nodefaultlibs -lc -o main && ./main",
                                    engine)),
              "1 0 -1 2");
  }
}

TEST_F(Artifacts, HaveJustTheCallsThatAreAskedFor) {
  const std::vector<std::array<std::string, 3>> calls = {
      {"recognize", "accepts", "r::accepts(\"12\")"},
      {"lines", "count_lines", "r::count_lines(\"1\\nx\\n2\") == 2"},
      {"stream", "finish", "r::Stream().finish() == r::Verdict::reject"},
      {"classify", "classify", "r::classify(\"a\") == 2"},
      {"longest", "viable", "r::longest(\"12a\").length == 2"},
      {"annotate", "annotate", "r::check(\"\", nullptr) == r::Verdict::reject"}};
  for (const auto& [call, function, use] : calls) {
    const std::string compile = "boustro compile -e '[0-9]+' -e a --name r --calls " + call;
    write("main.cpp", fmt::format("#include \"r.hpp\"\nint main() {{ return !({}); }}", use));
    for (const std::string goal : {"speed", "size"}) {
      if (call == "annotate" && goal == "size") {
        EXPECT_THAT(refusal(compile + " --emit cpp --optimize size -o r.hpp"),
                    HasSubstr("--calls"));
        continue;
      }
      output_of(
          fmt::format("{} --emit cpp --optimize {} -o r.hpp && c++ -std=c++17 -Wall -Wextra "
                      "-Werror main.cpp && ./a.out",
                      compile, goal));
      EXPECT_EQ(contents("r.hpp").find(" count_lines(std::") != std::string::npos, call == "lines");
    }
    if (has_llvm()) {
      const std::string symbols =
          output_of(compile + " --emit obj -o r.o; nm -g --defined-only r.o; cat r.h");
      for (const auto& other : calls) {
        EXPECT_EQ(symbols.find("_" + other[1]) != std::string::npos, other[0] == call) << call;
      }
    }
  }
}

TEST_F(Artifacts, AHeaderForOneCallIsSmall) {
  output_of(R"(boustro compile -e '\d{4}-\d\d-\d\d' --emit cpp --calls recognize -o date.hpp)");
  EXPECT_LT(contents("date.hpp").size(), 80'000);
  EXPECT_THAT(refusal("boustro compile -e a --emit cpp --calls recognise -o a.hpp"),
              HasSubstr("recognize|lines"));
  EXPECT_THAT(refusal("boustro compile -e a --calls recognize -o a"), HasSubstr("has all calls"));
}

TEST_F(Artifacts, AStreamInC) {
  if (!has_llvm()) {
    GTEST_SKIP() << "built without LLVM";
  }
  write("a.2nfa", "alphabet a b\nstart p\nfinal q\np a -> p R\np b -> q R\nq any -> q R");
  write("main.c", R"(#include <stdio.h>
    #include "r.h"
    int main(void) {
      r_stream* stream = r_stream_new();
      for (const char* letter = "abz"; *letter; ++letter) {
        r_stream_feed(stream, letter, 1);
        printf("%d %d %d; ", r_stream_finish(stream), r_stream_decided(stream), r_stream_settled(stream));
      }
      r_stream_reset(stream);
      printf("%d", r_stream_finish(stream));
      r_stream_free(stream);
    })");
  EXPECT_EQ(output_of("boustro compile a.2nfa --emit obj -o r.o; cc -Werror main.c r.o; ./a.out"),
            "0 0 0; 1 1 0; -1 1 1; 0");
}

TEST_F(Artifacts, AnObjectReplacesOnlyAGeneratedHeader) {
  if (!has_llvm()) {
    GTEST_SKIP() << "built without LLVM";
  }
  output_of("boustro compile -e a --emit obj -o r.o; boustro compile -e b --emit obj -o r.o");
  write("own.h", "int own(void);\n");
  EXPECT_THAT(refusal("boustro compile -e a --emit obj -o own.o"),
              ::testing::HasSubstr("own.h is not one that Boustro wrote"));
  EXPECT_EQ(output_of("cat own.*"), "int own(void);\n");
}

TEST_F(Artifacts, HeadersAreReproducibleAndHoldNoOtherKernels) {
  output_of(
      "boustro compile examples/csv.2nfa --emit cpp --name csv -o a.hpp; cp examples/csv.2nfa .\n"
      "BOUSTRO_ISA=portable boustro compile csv.2nfa --emit cpp --name csv -o b.hpp; cmp a.hpp "
      "b.hpp");
  for (const char* absent : {"void closure_step", "u64 narrow_step", "void wide_step",
                             "void run_lazy", "TableSearch", "void finish_decoding"}) {
    EXPECT_EQ(contents("a.hpp").find(absent), std::string::npos) << absent;
  }
}

// A vector operation that is called, and not inlined, makes its kernel ten times as slow.
TEST_F(Artifacts, KernelsCallNoVectorOperations) {
  write("main.cpp", R"(#include "walk.hpp"
    #include "gap.hpp"
    bool f(std::string_view text) { return walk::accepts(text) && gap::count_lines(text) > 0; })");
  EXPECT_EQ(output_of(R"(boustro compile examples/thirtieth-from-end.2nfa --emit cpp -o walk.hpp
    boustro compile --search -e 'Q.{20}[0-9]{3}' --emit cpp -o gap.hpp
    c++ -std=c++17 -O2 -c main.cpp && nm -C main.o | awk '$3 ~ /::Avx(2|512)::/ && $3 !~ /::run/')"),
            "");
}

TEST_F(Artifacts, AnExecutableHasTheCommandsOfBoustro) {
  const oracle::Case& one = oracle::cases().at(4);
  std::string words;
  std::string verdicts;
  for (const oracle::Sample& sample : one.samples()) {
    words += sample.verdict == "invalid" ? "" : sample.word + "\n";
    verdicts += sample.verdict == "invalid" ? "" : sample.verdict + "\n";
  }
  write("a.2nfa", one.automaton.text());
  write("words", words);
  output_of(
      "boustro compile a.2nfa --complement -o a; ! ldd a | grep -i -e llvm -e boustro -e fmt");
  EXPECT_EQ(sh("./a run --complement words").out, verdicts);
  EXPECT_EQ(sh("./a annotate words | ./a check --complement").out, verdicts);
  EXPECT_EQ(sh("./a filter -vnH words").out, sh("boustro filter a.2nfa -nH words").out);
  EXPECT_EQ(sh("./a run -v --word a").err, "warning: `run` ignores -v\n");
  EXPECT_THAT(refusal("./a run --complement=false"),
              ::testing::HasSubstr("--complement takes no value"));
  output_of("tr -d '\\n' < words > w");
  EXPECT_EQ(sh("./a certify w -o c; boustro certify a.2nfa w -o d; cmp c "
               "d && ./a verify w d")
                .out,
            sh("boustro run a.2nfa --complement w; boustro run a.2nfa w; boustro run a.2nfa "
               "--complement w")
                .out);
  EXPECT_THAT(refusal("boustro certify examples/kozen.2nfa w -o k > /dev/null; ./a verify w k"),
              ::testing::HasSubstr("another automaton"));
  EXPECT_THAT(refusal("./a run --bogus"), ::testing::HasSubstr("unknown option --bogus"));
  EXPECT_THAT(output_of("./a --help"), ::testing::HasSubstr("complement of a.2nfa"));
}

}  // namespace
}  // namespace boustro::testing
