// libFuzzer's entry. The variable FUZZ_TARGET names the target.
#include <cstdint>
#include <cstdlib>

#include "tests/fuzz/targets.hpp"

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer fixes the name.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const char* const name = std::getenv("FUZZ_TARGET");
  static const auto target = boustro::fuzz::targets().at(name != nullptr ? name : "engines");
  target({reinterpret_cast<const char*>(data), size});
  return 0;
}
