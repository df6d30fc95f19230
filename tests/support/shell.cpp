#include "tests/support/shell.hpp"
#include "runtime/base/isa.hpp"

#include <sys/wait.h>

#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <sstream>

namespace boustro::testing {

ShellTest::ShellTest() : folder_(std::filesystem::temp_directory_path() / "boustro-test-XXXXXX") {
  if (mkdtemp(folder_.data()) == nullptr) {
    throw std::runtime_error("cannot make " + folder_);
  }
  std::filesystem::create_directory(folder_ + "/work");
  std::filesystem::create_symlink(BOUSTRO_SOURCE_DIR "/examples", folder_ + "/work/examples");
  // Scripts need no quotes around these, wherever the checkout is.
  std::filesystem::create_symlink(BOUSTRO_SOURCE_DIR, folder_ + "/root");
  std::filesystem::create_symlink(BOUSTRO_BINARY_DIR, folder_ + "/build");
}

ShellTest::~ShellTest() {
  std::error_code ignored;
  std::filesystem::remove_all(folder_, ignored);
}

Outcome ShellTest::sh(const std::string& script) const {
  write("../script",
        "ROOT='" + folder_ + "/root' BUILD='" + folder_ + "/build'\nPATH=$BUILD:$PATH\n" + script);
  const int status = std::system(
      ("cd '" + folder_ + "/work' && bash ../script < /dev/null > ../out 2> ../err").c_str());
  return {WEXITSTATUS(status), contents("../out"), contents("../err")};
}

std::string ShellTest::output_of(const std::string& script) const {
  const Outcome outcome = sh("set -e\n" + script);
  EXPECT_EQ(outcome.status, 0) << script << "\n" << outcome.err;
  return outcome.out;
}

std::string ShellTest::refusal(const std::string& script) const {
  const Outcome outcome = sh(script);
  EXPECT_EQ(outcome.status, 2) << script << "\n" << outcome.err;
  EXPECT_EQ(outcome.out, "") << script;
  return outcome.err;
}

void ShellTest::write(const std::string& name, const std::string& bytes) const {
  std::ofstream(folder_ + "/work/" + name, std::ios::binary) << bytes;
}

std::string ShellTest::contents(const std::string& name) const {
  std::ostringstream bytes;
  bytes << std::ifstream(folder_ + "/work/" + name, std::ios::binary).rdbuf();
  return bytes.str();
}

void ShellTest::expect_at_each_level(const std::string& command,
                                     const std::string& expected) const {
  using runtime::Isa;
  const Isa best = runtime::processor_isa();
  const std::vector<Isa> levels = best == Isa::neon
                                      ? std::vector{Isa::portable, Isa::neon}
                                      : std::vector{Isa::portable, Isa::avx2, Isa::avx512};
  for (const Isa level : levels) {
    if (level > best) {
      GTEST_SKIP() << "the lower levels have run, and this processor lacks " << isa_name(level);
    }
    EXPECT_EQ(output_of(std::string("BOUSTRO_ISA=") + isa_name(level) + " " + command), expected)
        << isa_name(level);
  }
}

}  // namespace boustro::testing
