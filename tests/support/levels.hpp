// A fixture that runs a test at each instruction level, in the interpreter and in the JIT. A level
// that this processor lacks is reported as skipped.
#pragma once

#include <gtest/gtest.h>

#include "backend/llvm/llvm.hpp"
#include "tests/support/product.hpp"

namespace boustro::testing {

class LevelTest : public ::testing::TestWithParam<std::tuple<runtime::Isa, Backend>> {
 public:
  static auto all() {
    using runtime::Isa;
#if defined(__aarch64__)
    const auto levels = ::testing::Values(Isa::portable, Isa::neon);
#else
    const auto levels = ::testing::Values(Isa::portable, Isa::avx2, Isa::avx512);
#endif
    return ::testing::Combine(levels, ::testing::Values(Backend::interpreter, Backend::jit));
  }

  static std::string name(const ::testing::TestParamInfo<ParamType>& info) {
    const auto [isa, backend] = info.param;
    return std::string(runtime::isa_name(isa)) +
           (backend == Backend::jit ? "_jit" : "_interpreter");
  }

 protected:
  void SetUp() override {
    if (isa() > runtime::processor_isa()) {
      GTEST_SKIP() << "this processor lacks the level";
    }
    if (std::get<Backend>(GetParam()) == Backend::jit && !has_llvm()) {
      GTEST_SKIP() << "this build has no JIT";
    }
  }

  static runtime::Isa isa() { return std::get<runtime::Isa>(GetParam()); }

  static CompileOptions options(Engine engine = {}) {
    CompileOptions chosen = with(engine, std::get<Backend>(GetParam()));
    chosen.isa = isa();
    return chosen;
  }
};

}  // namespace boustro::testing
