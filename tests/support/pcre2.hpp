// PCRE2 as an oracle for patterns.
#pragma once

#define PCRE2_CODE_UNIT_WIDTH 8
#include <pcre2.h>

#include <memory>
#include <optional>
#include <string_view>

namespace boustro::testing {

class Pcre2 {
 public:
  Pcre2(std::string_view pattern, bool search, std::uint32_t flags = 0) {
    // Its optimiser has faults with lookarounds at the start.
    flags |= PCRE2_UTF | PCRE2_NO_START_OPTIMIZE | PCRE2_NO_AUTO_POSSESS | PCRE2_NO_DOTSTAR_ANCHOR;
    flags |= search ? 0 : PCRE2_ANCHORED | PCRE2_ENDANCHORED;
    int problem = 0;
    PCRE2_SIZE offset = 0;
    code_.reset(pcre2_compile(units(pattern), pattern.size(), flags, &problem, &offset, nullptr));
  }

  bool is_valid() const { return code_ != nullptr; }

  // Nothing if PCRE2 gives up.
  std::optional<bool> matches(std::string_view word) const {
    const int result =
        pcre2_match(code_.get(), units(word), word.size(), 0, 0, match_.get(), nullptr);
    return result < PCRE2_ERROR_NOMATCH ? std::nullopt : std::optional(result >= 0);
  }

 private:
  static PCRE2_SPTR units(std::string_view text) {
    return reinterpret_cast<PCRE2_SPTR>(text.data());
  }

  std::unique_ptr<pcre2_code, decltype(&pcre2_code_free)> code_{nullptr, pcre2_code_free};
  std::unique_ptr<pcre2_match_data, decltype(&pcre2_match_data_free)> match_{
      pcre2_match_data_create(100, nullptr), pcre2_match_data_free};
};

}  // namespace boustro::testing
