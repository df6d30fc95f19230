// The folders depend one way, in the order of docs/architecture.md.
#include "tests/support/shell.hpp"

namespace boustro::testing {
namespace {

using Layers = ShellTest;

TEST_F(Layers, AFolderIncludesOnlyThoseBeforeIt) {
  EXPECT_EQ(output_of(R"(cd $ROOT; allowed='runtime'
    grep -rn '#include "' runtime | grep -v '#include "runtime/' || true
    for folder in include support automaton source machine lower analysis backend driver api cli; do
      allowed+="|${folder/include/boustro}"
      grep -rn '#include "' compiler/$folder | grep -vE "#include \\\\?\"($allowed)/" || true
    done)"),
            "");
}

}  // namespace
}  // namespace boustro::testing
