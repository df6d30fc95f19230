// Faults of the system: each gives a clear message and the right status, and loses nothing.
#include <fmt/core.h>
#include <unistd.h>

#include "tests/support/shell.hpp"

namespace boustro::testing {
namespace {

using ::testing::HasSubstr;

class Faults : public ShellTest {
 protected:
  Faults() {
    output_of("cp examples/third-from-end.2nfa a.2nfa; mkdir tmp; echo old > out; printf abb > w");
  }

  void expect_nothing_changed() const {
    EXPECT_EQ(contents("out"), "old\n");
    EXPECT_EQ(output_of("rm -f cxx pipe started; ls -A . tmp"),
              ".:\na.2nfa\nexamples\nout\ntmp\nw\n\ntmp:\n");
  }

  void write_compiler(const std::string& body) const {
    write("cxx", "#!/bin/sh\n" + body);
    output_of("chmod +x cxx");
  }
};

TEST_F(Faults, AFullDisk) {
  for (const char* command : {"run a.2nfa w", "machine a.2nfa", "annotate a.2nfa w", "--help"}) {
    EXPECT_THAT(refusal(fmt::format("boustro {} > /dev/full", command)),
                HasSubstr("cannot write to standard output: No space left"));
  }
  EXPECT_THAT(refusal("boustro certify a.2nfa w -o /dev/full"), HasSubstr("No space left"));
  // A limit on file size stops a write half way, as a full disk does.
  EXPECT_THAT(refusal("ulimit -f 8; boustro compile a.2nfa --emit cpp --name r -o out"),
              HasSubstr("cannot write out: File too large"));
  EXPECT_THAT(refusal("ulimit -f 8; TMPDIR=tmp boustro compile a.2nfa -o out"),
              HasSubstr("File too large"));
  expect_nothing_changed();
}

TEST_F(Faults, AClosedPipeIsSilent) {
  for (const char* start : {"", "trap '' PIPE; "}) {
    const Outcome outcome = sh(fmt::format(
        "{}yes abb 2> /dev/null | boustro run a.2nfa | head -1; echo ${{PIPESTATUS[1]}}", start));
    EXPECT_EQ(outcome.out + outcome.err, "accept\n141\n");
  }
}

TEST_F(Faults, FilesThatCannotBeRead) {
  EXPECT_THAT(refusal("boustro run missing.2nfa"),
              HasSubstr("cannot read missing.2nfa: No such file"));
  EXPECT_THAT(refusal("boustro run tmp"), HasSubstr("cannot read tmp: Is a directory"));
  EXPECT_THAT(refusal("boustro run a.2nfa /proc/self/mem"),
              HasSubstr("cannot read /proc/self/mem"));
  EXPECT_THAT(refusal("boustro machine a.2nfa -o tmp"),
              HasSubstr("cannot write tmp: Is a directory"));
  EXPECT_THAT(refusal("boustro machine a.2nfa -o no/such"), HasSubstr("cannot write no/such"));
  const Outcome outcome = sh("boustro run a.2nfa tmp w");
  EXPECT_EQ(outcome.out + outcome.err, "accept\nerror: cannot read tmp: Is a directory\n");
  EXPECT_EQ(outcome.status, 2);
}

TEST_F(Faults, MissingPermissions) {
  // Root passes every check of permissions, unless it gives that up.
  const std::string as_user =
      geteuid() == 0 ? "setpriv --bounding-set -dac_override,-dac_read_search " : "";
  if (sh("chmod 000 w; chmod 555 tmp; " + as_user + "test ! -r w").status != 0) {
    GTEST_SKIP() << "this process cannot give up its rights";
  }
  EXPECT_THAT(refusal(as_user + "boustro run a.2nfa w"),
              HasSubstr("cannot read w: Permission denied"));
  EXPECT_THAT(refusal(as_user + "boustro machine a.2nfa -o tmp/b"),
              HasSubstr("cannot write tmp/b: Permission denied"));
  expect_nothing_changed();
}

TEST_F(Faults, AnOutputNeverReplacesAnInput) {
  EXPECT_THAT(refusal("boustro convert a.2nfa --to normal -o ./a.2nfa"),
              HasSubstr("would overwrite the input"));
  EXPECT_THAT(refusal("boustro certify a.2nfa out -o out"), HasSubstr("would overwrite the input"));
  EXPECT_THAT(refusal("boustro compile -e '(' --emit cpp -o out"), HasSubstr("-e:1:1: error:"));
  expect_nothing_changed();
}

// The reader stalls on its full output while the file is cut.
TEST_F(Faults, AFileThatShrinks) {
  const Outcome outcome = sh(
      "yes abb | head -c 40000000 > w; mkfifo pipe; boustro filter a.2nfa w > pipe & exec 3< pipe\n"
      "read <&3; truncate -s 100 w; cat <&3 > /dev/null; wait $!");
  EXPECT_EQ(outcome.status, 2);
  EXPECT_THAT(outcome.err, HasSubstr("shrank"));
}

TEST_F(Faults, AMissingOrFailingTool) {
  const std::string compile = " TMPDIR=tmp $BUILD/boustro compile a.2nfa -o out";
  EXPECT_THAT(refusal("unset CXX; PATH=/nowhere" + compile),
              HasSubstr("cannot run the C++ compiler, 'c++'"));
  write_compiler("echo no luck >&2; touch $TMPDIR/litter; exit 3");
  EXPECT_THAT(refusal("CXX=./cxx" + compile), HasSubstr("failed with status 3:\nno luck"));
  EXPECT_THAT(refusal("CXX=true" + compile), HasSubstr("wrote no output"));
  EXPECT_THAT(refusal("CXX='true;touch'" + compile), HasSubstr("cannot run"));
  EXPECT_THAT(refusal("PATH=/nowhere TMPDIR=tmp $BUILD/boustro convert a.2nfa --to svg -o out"),
              HasSubstr("install graphviz"));
  expect_nothing_changed();
}

TEST_F(Faults, AnInterrupt) {
  write_compiler("touch started; sleep 100");
  for (const auto& [name, status] : {std::pair("INT", 130), {"TERM", 143}}) {
    const Outcome outcome = sh(
        fmt::format("set -m; rm -f started; CXX=./cxx TMPDIR=tmp boustro compile a.2nfa -o out &\n"
                    "until [ -e started ]; do sleep 0.05; done; kill -{} $!; wait $!; echo $?",
                    name));
    EXPECT_EQ(outcome.out, fmt::format("{}\n", status));
    EXPECT_THAT(outcome.err, HasSubstr("error: interrupted"));
  }
  EXPECT_EQ(sh("mkfifo pipe; boustro certify a.2nfa pipe -o out & exec 3> pipe; head -c 3000000 "
               "/dev/zero | tr '\\0' a >&3; kill $!; wait $!")
                .status,
            143);
  expect_nothing_changed();
}

}  // namespace
}  // namespace boustro::testing
