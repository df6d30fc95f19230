// What POSIX, the shell and other tools expect of files, arguments and processes.
#include <fmt/core.h>

#include "backend/llvm/llvm.hpp"
#include "tests/support/shell.hpp"

namespace boustro::testing {
namespace {

using ::testing::HasSubstr;

using Output = ShellTest;

constexpr const char* write_to = "boustro convert -e a --to att -o ";

TEST_F(Output, ADescriptorIsWrittenWhereItStands) {
  const std::string text = output_of(fmt::format("{} -", write_to));
  output_of(fmt::format(
      "echo old > log; ln -s /dev/fd/3 link\n{0} /dev/stdout >> log; {0} link 3>> log", write_to));
  EXPECT_EQ(contents("log"), "old\n" + text + text);
}

TEST_F(Output, AFileKeepsItsModeAndItsLinks) {
  const std::string text = output_of(fmt::format("{} -", write_to));
  EXPECT_EQ(
      output_of(fmt::format(
          R"(seq 99 | tee private > first; chmod 600 private; ln first second; ln -s new dangling
      for name in private first dangling; do {} $name; done; stat -c %a private; readlink dangling)",
          write_to)),
      "600\nnew\n");
  for (const char* name : {"private", "first", "second", "new"}) {
    EXPECT_EQ(contents(name), text) << name;
  }
  EXPECT_THAT(refusal(fmt::format("ln -s loop loop; {} loop", write_to)),
              HasSubstr("symbolic links"));
}

TEST_F(Output, NeitherReplacesStandardInputNorMixesWithTheVerdict) {
  write("w", "a");
  EXPECT_THAT(refusal("boustro certify -e a - -o w < w"), HasSubstr("would overwrite the input"));
  EXPECT_EQ(contents("w"), "a");
  EXPECT_THAT(sh("boustro certify -e a w -o /dev/stdout | cat").err, HasSubstr("needs a file"));
}

using Operands = ShellTest;

TEST_F(Operands, AreTakenAsTyped) {
  write("s.regex", "yes");
  for (const char* name : {"[a,b]", "++", "run", "-x", "-1"}) {
    write(name, "yes\n");
    EXPECT_EQ(output_of(fmt::format("boustro run s.regex -- '{}'", name)), "accept\n");
  }
  EXPECT_EQ(output_of("boustro filter -ce yes '[a,b]'; boustro filter -ceyes run"), "1\n1\n");
  EXPECT_THAT(refusal("boustro run s.regex -1"), HasSubstr("-1"));
  EXPECT_THAT(sh("boustro equiv -i -e yes s.regex").err, HasSubstr("not to s.regex"));
  EXPECT_THAT(sh("boustro equiv --index 1 -e a -e a").err, HasSubstr("no effect on -e"));
}

using Habits = ShellTest;

TEST_F(Habits, OfGrep) {
  write("w", "a\n");
  output_of("mkfifo later; timeout 10 boustro filter -q -e a w later");
  EXPECT_EQ(output_of("{ boustro run -e a; cat; } < w"), "accept\n");
  EXPECT_THAT(sh(R"(printf 'a\rb\r' | boustro run -e a)").err, HasSubstr("a CR alone"));
  EXPECT_EQ(sh(R"(printf 'a\rb\r' | boustro run --raw -e a)").err, "");
}

TEST_F(Habits, ANameEitherCompilesOrIsRespelt) {
  for (const char* name : {"random_data", "EXIT_FAILURE", "fd_set", "WNOHANG"}) {
    EXPECT_THAT(refusal(fmt::format("boustro compile -e a --emit cpp --name {} -o x.hpp", name)),
                HasSubstr(fmt::format("--name {}_recognizer", name)));
  }
  output_of(
      "for name in string set filter text detail; do boustro compile -e a --emit cpp --name $name "
      "-o x.hpp || exit; done");
  EXPECT_THAT(refusal(R"(boustro run -e 'x|\p{Jpan}' --word x)"), HasSubstr("no character has"));
}

TEST_F(Habits, ExportsOpenInTheirOwnTools) {
  write("s.2nfa", "start wait\nfinal done\nwait a -> next R\nnext '[' -> done R\n");
  EXPECT_EQ(output_of("boustro convert s.2nfa --to foma -o f.att; foma -q -e 'read att f.att' -e "
                      "'print words' -s | tail -1"),
            "a[\n");
  EXPECT_EQ(
      output_of(
          R"(boustro convert s.2nfa --to att --bytes | fstcompile --acceptor | fstprint --acceptor)"),
      "0\t1\t97\n1\t2\t91\n2\n");
  EXPECT_THAT(output_of("boustro convert s.2nfa --to mata"),
              HasSubstr("\n%States-enum wait done next\n"));
  EXPECT_THAT(output_of("boustro convert s.2nfa --to jff -o s.jff; cat s.jff"),
              HasSubstr("<read>[[-[]</read>"));
  EXPECT_EQ(output_of("boustro equiv s.2nfa s.jff; boustro equiv s.2nfa f.att"),
            "equivalent\nequivalent\n");
}

using Children = ShellTest;

TEST_F(Children, EndWithUsWhateverTheSignal) {
  write("cxx", "#!/bin/sh\necho $$ > started\nexec sleep 60\n");
  constexpr const char* script = R"sh(chmod +x cxx; mkdir -p t; rm -f started; ulimit -c 0; set -m
      TMPDIR=t CXX=./cxx boustro compile -e a -o x &
      until [ -s started ]; do sleep 0.05; done; sleep 0.2; kill -$signal $!; wait
      alive() { grep -qs '^State:.[^Z]' /proc/$(cat started)/status; }
      for try in $(seq 100); do alive || [ "$(ls t)" ] || break; sleep 0.05; done
      alive && echo running; ls t; echo done)sh";
  for (const char* signal : {"QUIT", "USR1", "KILL"}) {
    EXPECT_EQ(sh(fmt::format("signal={}; {}", signal, script)).out, "done\n") << signal;
  }
}

TEST_F(Children, FailEvenIfTheirSignalIsIgnored) {
  write("cxx", "#!/bin/sh\nfor last; do :; done\necho half > $last\nexit 1\n");
  EXPECT_THAT(refusal("chmod +x cxx; CXX=./cxx env --ignore-signal=CHLD boustro compile -e a -o x"),
              HasSubstr("failed with status 1"));
  output_of("test ! -e x");
}

using HostLimits = ShellTest;

TEST_F(HostLimits, WithoutExecutableMemoryAutoInterprets) {
  write("deny.c", R"(#include <sys/prctl.h>
    #include <unistd.h>
    int main(int count, char** values) { return prctl(65, 1, 0, 0, 0) ? 77 : execvp(values[1], values + 1); })");
  if (!has_llvm() || sh("cc deny.c -o deny && ./deny true").status != 0) {
    GTEST_SKIP() << "no JIT, or a kernel without PR_SET_MDWE";
  }
  const std::string command = "./deny boustro run --whole -e '[ab]*b[ab]{24}' w";
  EXPECT_EQ(output_of("head -c 40000000 /dev/zero | tr '\\0' b > w; " + command), "accept\n");
  EXPECT_THAT(refusal(command + " --backend jit"), HasSubstr("executable memory"));
}

TEST_F(HostLimits, WithLittleMemoryAFileIsReadAndAForcedJitRefuses) {
  const std::string least = output_of(R"(for ((size = 40000; size < 400000; size += 2000)); do
      (ulimit -v $size; boustro run -e a --word a) > /dev/null 2>&1 && break; done; echo -n $((size + 12000)))");
  const std::string command = fmt::format(
      "truncate -s 100M w; echo -n x >> w; ulimit -v {}; boustro run --whole --search -e x w",
      least);
  EXPECT_EQ(output_of(command), "accept\n");
  EXPECT_THAT(refusal(command + " --backend jit"), HasSubstr("JIT"));
}

}  // namespace
}  // namespace boustro::testing
