// Oniguruma as an oracle for patterns, with the syntax and options of TextMate's tokenisers.
#pragma once

// GoogleTest includes <regex.h>, which has these names too.
#define ONIG_ESCAPE_REGEX_T_COLLISION
#define re_registers onig_registers            // NOLINT(readability-identifier-naming)
#define re_pattern_buffer onig_pattern_buffer  // NOLINT(readability-identifier-naming)
#include <oniguruma.h>
#undef re_registers
#undef re_pattern_buffer

#include <array>
#include <memory>
#include <optional>
#include <string_view>

#include "runtime/io/text.hpp"

namespace boustro::testing {

class Oniguruma {
 public:
  explicit Oniguruma(std::string_view pattern, bool bytes = false)
      : bytes_(bytes), has_search_start_(pattern.find(R"(\G)") != std::string_view::npos) {
    std::array<OnigEncoding, 2> encodings = {ONIG_ENCODING_UTF8, ONIG_ENCODING_ASCII};
    onig_initialize(encodings.data(), encodings.size());
    OnigRegex code = nullptr;
    OnigErrorInfo problem{};
    if (onig_new(&code, units(pattern), units(pattern) + pattern.size(), ONIG_OPTION_CAPTURE_GROUP,
                 encodings.at(bytes ? 1 : 0), ONIG_SYNTAX_ONIGURUMA, &problem) == ONIG_NORMAL) {
      code_.reset(code);
    }
  }

  bool is_valid() const { return code_ != nullptr; }

  // Whether the word contains a match. Nothing if Oniguruma gives up.
  std::optional<bool> finds(std::string_view word) const {
    const OnigUChar* const begin = units(word);
    const OnigUChar* const end = begin + word.size();
    int result = ONIG_MISMATCH;
    // Its own search has faults with a lookbehind near the end, so only \G is left to it.
    if (has_search_start_) {
      result = onig_search(code_.get(), begin, end, begin, end, nullptr, ONIG_OPTION_NONE);
    }
    for (std::size_t at = 0; at <= word.size() && !has_search_start_ && result == ONIG_MISMATCH;
         ++at) {
      if (bytes_ || at == word.size() || !runtime::is_continuation(word[at])) {
        result = onig_match(code_.get(), begin, end, begin + at, nullptr, ONIG_OPTION_NONE);
      }
    }
    return result < ONIG_MISMATCH ? std::nullopt : std::optional(result >= 0);
  }

 private:
  static const OnigUChar* units(std::string_view text) {
    return reinterpret_cast<const OnigUChar*>(text.data());
  }

  bool bytes_;
  bool has_search_start_;
  std::unique_ptr<OnigRegexType, decltype(&onig_free)> code_{nullptr, onig_free};
};

}  // namespace boustro::testing
