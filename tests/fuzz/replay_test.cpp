// Replays the seeds of the fuzzers and the inputs with which they found faults, whole and cut
// short.
#include <gtest/gtest.h>

#include <filesystem>

#include "formats/load.hpp"
#include "tests/fuzz/targets.hpp"

namespace boustro::fuzz {
namespace {

// Ends with status 0 if no promise broke.
[[noreturn]] void replay(const Target& target, const std::string& input) {
  for (std::size_t length = 0; length <= input.size(); ++length) {
    target(std::string_view(input).substr(0, length));
  }
  std::_Exit(0);
}

TEST(FuzzDeathTest, NoKeptInputBreaksAPromise) {
  for (const auto& [name, target] : targets()) {
    for (const auto& file :
         std::filesystem::directory_iterator(BOUSTRO_SOURCE_DIR "/tests/fuzz/cases/" + name)) {
      EXPECT_EXIT(replay(target, read_source_file(file.path())), ::testing::ExitedWithCode(0), "")
          << file;
    }
  }
}

}  // namespace
}  // namespace boustro::fuzz
