// The manual is true: its commands, its options, and its order of the folders.
#include <fmt/core.h>

#include <sstream>

#include "tests/support/shell.hpp"

namespace boustro::testing {
namespace {

using ::testing::HasSubstr;
using Manual = ShellTest;

// Each console block holds commands after "$ ", and then their output.
TEST_F(Manual, TheCommandsInTheManualGiveTheOutputShown) {
  std::istringstream pages(output_of("cat $ROOT/README.md $ROOT/docs/*.md"));
  std::string script = "ln -sfn $BUILD build; exec 2>&1\n";
  std::string shown;
  bool inside = false;
  for (std::string line; std::getline(pages, line);) {
    if (line.starts_with("```")) {
      inside = line == "```console";
    } else if (inside) {
      script += line.starts_with("$ ")
                    ? fmt::format("cat << 'END'\n{}\nEND\n{}\n", line, line.substr(2))
                    : "";
      shown += line + "\n";
    }
  }
  ASSERT_THAT(shown, HasSubstr("$ build/boustro run"));
  EXPECT_EQ(sh(script).out, shown);
}

TEST_F(Manual, EveryCommandHasAnExampleAndIsInTheManPage) {
  for (const char* command :
       {"run", "filter", "classify", "annotate", "check", "certify", "verify", "compile", "machine",
        "info", "explain", "equiv", "subset", "words", "convert"}) {
    EXPECT_THAT(output_of(fmt::format("boustro {} --help", command)),
                HasSubstr(fmt::format("Example:\n  boustro {} ", command)));
    EXPECT_EQ(output_of(fmt::format(
                  R"(for word in {0} $(boustro {0} --help | grep -oE -e '--[a-z][a-z-]+'); do
      sed 's/\\-/-/g' $ROOT/docs/boustro.1 | grep -c -e $word > /dev/null || echo $word; done)",
                  command)),
              "");
  }
}

TEST_F(Manual, TheGlossaryHasEachLineThatInfoPrints) {
  const std::string labels = output_of(R"(
    for source in examples/kozen.2nfa examples/thirtieth-from-end.2nfa '-e a -e b'; do
      boustro info --max-states 10000 $source
    done | sed -E 's/^  (.{18}).*/\1/; s/ +$//' | sort -u | tee labels)");
  ASSERT_THAT(labels, HasSubstr("line kernel\n"));
  EXPECT_EQ(output_of(R"(while read -r label; do
      grep -qE "^\| ([^|]*, )?$label[, ]|^$label\$" $ROOT/docs/glossary.md || echo "$label"
    done < labels)"),
            "");
}

TEST_F(Manual, AFolderIncludesOnlyThoseBeforeItInTheTable) {
  const std::string folders = output_of(
      R"(grep -oP '^\| `\K(runtime|compiler)/\w+' $ROOT/docs/architecture.md | tee folders)");
  ASSERT_THAT(folders, HasSubstr("runtime/base\n"));
  EXPECT_EQ(
      output_of(
          R"(comm -3 <(sort folders) <(cd $ROOT; ls -d runtime/* compiler/*/ | sed 's,/$,,' | sort)
    for folder in $(cat folders); do
      prefix=${folder#compiler/}
      allowed+="${allowed:+|}${prefix/include/boustro}"
      grep -rn '^#include "' $ROOT/$folder | grep -vE "#include \"($allowed)/" || true
    done)"),
      "");
}

}  // namespace
}  // namespace boustro::testing
