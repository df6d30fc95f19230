// Every command, short of memory at every point, gives an error or its usual answer.
#include <fmt/core.h>

#include "tests/support/shell.hpp"

namespace boustro::testing {
namespace {

using ::testing::HasSubstr;

struct Call {
  const char* name;
  const char* arguments;
};

// LLVM and Graphviz crash if an allocation fails, so these calls use neither.
const auto calls = ::testing::Values(
    Call{"run", "run two-way.2nfa words --threads 1"},
    Call{"run_lazy", "run two-way.2nfa words --threads 1 --engine lazy"},
    Call{"run_walk", "run two-way.2nfa words --threads 1 --engine walk"},
    Call{"run_machine", "run -e 'a|b' --word b --engine machine"},
    Call{"run_grammar", "run list.abnf --word a,b"},
    Call{"filter", "filter --bytes --search -e 'a(?!b)' -n words --threads 1"},
    Call{"classify", "classify --bytes --search -f set.rules words --threads 1"},
    Call{"classify_sparse",
         "classify --bytes -f set.rules words --all --engine sparse --threads 1"},
    Call{
        "bimachine",
        "classify --bytes --search -e '(?<=ab)a(?!.*b)' -e b words --engine bimachine --threads 1"},
    Call{"longest", "classify --bytes -f set.rules words --longest"},
    Call{"annotate", "annotate two-way.2nfa words --threads 1"},
    Call{"check", "check two-way.2nfa annotated --threads 1"},
    Call{"certify", "certify two-way.2nfa word -o other.cert --threads 1"},
    Call{"verify", "verify two-way.2nfa word word.cert --threads 1"},
    Call{"compile", "compile two-way.2nfa --emit cpp --optimize size --name r -o -"},
    Call{"machine", "machine -e a --construction compact --emit 2nfa"},
    Call{"machine_program", "machine two-way.2nfa"},
    Call{"convert", "convert --bytes -e 'a(b|c)*' --to regex"},
    Call{"info", "info -e a --bytes --max-states 20"},
    Call{"explain", "explain two-way.2nfa --word abb"},
    Call{"equiv", "equiv two-way.2nfa -e '[ab]*a[ab]{2}|b'"},
    Call{"subset", "subset two-way.2nfa -e '[ab]*'"}, Call{"words", "words two-way.2nfa"});

std::string name_of_call(const ::testing::TestParamInfo<Call>& info) {
  return info.param.name;
}

class OutOfMemory : public ShellTest, public ::testing::WithParamInterface<Call> {
 protected:
  OutOfMemory() {
    write("words", "abb\nbab\naba\n");
    write("word", "abb");
    write("set.rules", "ab+\nab|ba\n(a|b)b\n");
    write("list.abnf", "list = item [\",\" list]\nitem = %x61-62\n");
    output_of(R"(cp examples/third-from-end.2nfa two-way.2nfa
      boustro annotate two-way.2nfa words > annotated
      boustro certify two-way.2nfa word -o word.cert)");
  }
};

TEST_P(OutOfMemory, AtEachMaxMemory) {
  // `info` tells of the engines that fit, so its output may differ.
  EXPECT_EQ(sh(fmt::format(R"sh(
      usual=$(boustro {0}); expected=$?
      ((expected < 2)) || echo it always fails
      refused=0
      for ((size = 16; size < 2000000; size += size / 2)); do
        output=$(boustro {0} --max-memory $size 2> err); status=$?
        if ((status == 2)) && grep -q -e --max-memory err; then
          ((++refused))
        elif ((status != expected)) || [[ $output != "$usual" && {1} != info ]]; then
          echo "status $status at $size: $(cat err)"
        fi
      done
      ((refused > 0)) || echo no limit was met)sh",
                           GetParam().arguments, GetParam().name))
                .out,
            "");
}

INSTANTIATE_TEST_SUITE_P(Commands, OutOfMemory, calls, name_of_call);

// A sanitizer has an allocator of its own, and leaves out the tests of limits.
class AllocationLimits : public OutOfMemory {};

TEST_P(AllocationLimits, EachFailsInTurn) {
  // All commands start alike, by declaring the options, so only one fails those allocations too.
  EXPECT_EQ(sh(fmt::format(R"sh(
      failing() {{ LD_PRELOAD=$BUILD/tests/libboustro_fail_allocations.so "$BUILD/boustro" "$@"; }}
      FAIL_SKIP=999999999 failing --version > /dev/null
      [[ {1} == words ]] || export FAIL_SKIP=$(cat allocations)
      usual=$(failing {0}); expected=$?
      ((expected < 2 && $(cat allocations) > FAIL_SKIP + 100)) || echo it did not run
      shopt -s nullglob
      for file in ended-*; do
        [[ $file == ended-$expected-* && ($usual == *"$(< $file)" || {1} == info) ]] || echo $file
      done)sh",
                           GetParam().arguments, GetParam().name))
                .out,
            "");
}

INSTANTIATE_TEST_SUITE_P(Commands, AllocationLimits, calls, name_of_call);

using RuleSetMemory = ShellTest;

TEST_F(RuleSetMemory, ALimitWhileRulesAreMergedIsAnError) {
  EXPECT_EQ(output_of(R"(seq 300 | sed 's/.*/id&=(ab|c)+;[a-z]{8}/' > set.rules
      for kib in $(seq 400 100 2000); do
        boustro run --search -f set.rules --word a --max-memory ${kib}K > /dev/null || echo $?
      done | sort -u)"),
            "1\n2\n");
}

using SystemLimits = ShellTest;

TEST_F(SystemLimits, GraphvizIsNotStartedWithoutMemory) {
  output_of(R"({ echo 'digraph { i [shape=point]; i -> s;'
      seq 100000 | sed 's/.*/s -> s& [label=a];/'; echo '}'; } > a.dot)");
  for (const int mebibytes : {100, 120, 140}) {
    const std::string script =
        fmt::format("ulimit -v {}; boustro run a.dot --word a", mebibytes << 10);
    EXPECT_LE(sh(script).status, 2) << mebibytes;
  }
}

using WorkLimits = ShellTest;

TEST_F(WorkLimits, WorkIsChargedAsMemoryIs) {
  EXPECT_THAT(
      refusal(
          R"(ulimit -t 60; boustro run -e '(\ba?){65535}' --word a --engine bits --max-memory 200M)"),
      HasSubstr("--max-memory"));
  EXPECT_EQ(
      output_of(
          "ulimit -t 60; boustro words --complement --bytes -e '(?s)a{0,6000}|.*[^a].*' -m 1"),
      fmt::format("{:a<6001}\n", ""));
}

}  // namespace
}  // namespace boustro::testing
