// RE2, Vectorscan and PCRE2's JIT.
#define PCRE2_CODE_UNIT_WIDTH 8
#include <hs/hs.h>
#include <pcre2.h>
#include <re2/re2.h>

#include <memory>

#include "tests/bench/entrants.hpp"

namespace bench {
namespace {

std::string anchored(const std::string& pattern, bool search) {
  return search ? pattern : "\\A(?:" + pattern + ")\\z";
}

}  // namespace

Accepts with_re2(const std::string& pattern, bool search) {
  RE2::Options options(RE2::Latin1);
  options.set_log_errors(false);
  options.set_never_capture(true);
  options.set_max_mem(std::int64_t{64} << 20);
  const auto compiled = std::make_shared<RE2>(pattern, options);
  if (!compiled->ok()) {
    return {};
  }
  return [compiled, search](std::string_view word) {
    return compiled->Match(word, 0, word.size(), search ? RE2::UNANCHORED : RE2::ANCHOR_BOTH,
                           nullptr, 0);
  };
}

Accepts with_vectorscan(const std::string& pattern, bool search) {
  hs_database_t* database = nullptr;
  hs_compile_error_t* error = nullptr;
  const unsigned flags = HS_FLAG_SINGLEMATCH | HS_FLAG_ALLOWEMPTY;
  if (hs_compile(anchored(pattern, search).c_str(), flags, HS_MODE_BLOCK, nullptr, &database,
                 &error) != HS_SUCCESS) {
    hs_free_compile_error(error);
    return {};
  }
  hs_scratch_t* space = nullptr;
  hs_alloc_scratch(database, &space);
  return [compiled = std::shared_ptr<hs_database_t>(database, hs_free_database),
          scratch = std::shared_ptr<hs_scratch_t>(space, hs_free_scratch)](std::string_view word) {
    const auto stop = [](unsigned, unsigned long long, unsigned long long, unsigned, void*) {
      return 1;
    };
    return hs_scan(compiled.get(), word.data(), static_cast<unsigned>(word.size()), 0,
                   scratch.get(), stop, nullptr) == HS_SCAN_TERMINATED;
  };
}

Accepts with_pcre2(const std::string& pattern, bool search) {
  const std::string text = anchored(pattern, search);
  int problem = 0;
  PCRE2_SIZE offset = 0;
  const std::shared_ptr<pcre2_code> code(
      pcre2_compile(reinterpret_cast<PCRE2_SPTR>(text.c_str()), text.size(), PCRE2_NO_AUTO_CAPTURE,
                    &problem, &offset, nullptr),
      pcre2_code_free);
  if (!code || pcre2_jit_compile(code.get(), PCRE2_JIT_COMPLETE) != 0) {
    return {};
  }
  // A repeated group over a whole file backtracks through a deep stack.
  const std::shared_ptr<pcre2_jit_stack> stack(pcre2_jit_stack_create(1 << 20, 1 << 30, nullptr),
                                               pcre2_jit_stack_free);
  const std::shared_ptr<pcre2_match_context> context(pcre2_match_context_create(nullptr),
                                                     pcre2_match_context_free);
  const std::shared_ptr<pcre2_match_data> match(pcre2_match_data_create(1, nullptr),
                                                pcre2_match_data_free);
  pcre2_jit_stack_assign(context.get(), nullptr, stack.get());
  pcre2_set_match_limit(context.get(), UINT32_MAX);
  return [code, stack, context, match](std::string_view word) {
    return pcre2_jit_match(code.get(), reinterpret_cast<PCRE2_SPTR>(word.data()), word.size(), 0, 0,
                           match.get(), context.get()) >= 0;
  };
}

}  // namespace bench
