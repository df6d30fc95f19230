// What users have stored stays valid. The files in this folder were written by release 0.2.0, and
// must never be written again.
#include <fmt/core.h>

#include <fstream>

#include "tests/support/shell.hpp"

namespace boustro::testing {
namespace {

// The lines of `sources`: a name, and the arguments that give the source.
std::vector<std::string> sources() {
  std::ifstream file(BOUSTRO_SOURCE_DIR "/tests/released/sources");
  std::vector<std::string> lines;
  for (std::string line; std::getline(file, line);) {
    lines.push_back(line);
  }
  return lines;
}

class Released : public ShellTest, public ::testing::WithParamInterface<std::string> {
 protected:
  static std::string name() { return GetParam().substr(0, GetParam().find(' ')); }

  std::string run(const std::string& script) const {
    return output_of(fmt::format("cp $ROOT/tests/released/* .; name={}; set -- {}\n{}", name(),
                                 GetParam().substr(name().size()), script));
  }
};

TEST_P(Released, AnnotationsStayAsTheyAreAndPassTheCheck) {
  EXPECT_EQ(run(R"(boustro annotate "$@" words.txt)"), run("cat $name.annotated"));
  EXPECT_EQ(run(R"(boustro check "$@" $name.annotated)"),
            run(R"(boustro run "$@" words.txt || true)"));
}

// A certificate holds the normal form, so this also pins each of its states.
TEST_P(Released, CertificatesStayAsTheyAreAndVerify) {
  if (name() == "compact") {
    EXPECT_EQ(run(R"(boustro certify "$@" word.txt -o new.cert || echo $?)"), "2\n");
    return;
  }
  EXPECT_EQ(run(R"(boustro certify "$@" word.txt -o new.cert && cmp new.cert $name.cert)"),
            run(R"(boustro verify "$@" word.txt $name.cert)"));
}

INSTANTIATE_TEST_SUITE_P(All, Released, ::testing::ValuesIn(sources()));

}  // namespace

}  // namespace boustro::testing
