#include "source/regex/classes.hpp"

#include <unicode/uchar.h>
#include <unicode/uset.h>

#include <array>
#include <memory>
#include <string>

namespace boustro::regex {
namespace {

using namespace std::string_view_literals;

// Each pair of characters is a range.
LetterSet from_pairs(std::string_view pairs) {
  std::vector<LetterSet::Range> ranges;
  for (std::size_t at = 0; at < pairs.size(); at += 2) {
    ranges.push_back({static_cast<Letter>(pairs[at]), static_cast<Letter>(pairs[at + 1])});
  }
  return LetterSet(std::move(ranges));
}

std::optional<LetterSet> with_property(UProperty property, std::int32_t value) {
  const std::unique_ptr<USet, decltype(&uset_close)> set(uset_openEmpty(), uset_close);
  UErrorCode status = U_ZERO_ERROR;
  uset_applyIntPropertyValue(set.get(), property, value, &status);
  std::vector<LetterSet::Range> ranges;
  for (std::int32_t item = 0; item < uset_getItemCount(set.get()); ++item) {
    UChar32 first = 0;
    UChar32 last = 0;
    if (uset_getItem(set.get(), item, &first, &last, nullptr, 0, &status) == 0) {
      ranges.push_back({static_cast<Letter>(first), static_cast<Letter>(last)});
    }
  }
  return U_FAILURE(status) != 0 ? std::nullopt : std::optional(LetterSet(std::move(ranges)));
}

struct Folding {
  Letter from;
  Letter to;
};

// ICU's own closure also joins characters that only fold to the same string, and RE2's does not.
const std::vector<Folding>& simple_foldings() {
  static const std::vector<Folding> foldings = [] {
    // No plane past the second has cased letters.
    constexpr UChar32 end_of_cases = 0x20000;
    std::vector<Folding> all;
    for (UChar32 code = 0; code < end_of_cases; ++code) {
      if (const UChar32 folded = u_foldCase(code, U_FOLD_CASE_DEFAULT); folded != code) {
        all.push_back({static_cast<Letter>(code), static_cast<Letter>(folded)});
      }
    }
    return all;
  }();
  return foldings;
}

LetterSet with_images(const LetterSet& set, Letter Folding::* from, Letter Folding::* to) {
  std::vector<LetterSet::Range> ranges = set.ranges();
  for (const Folding& folding : simple_foldings()) {
    if (set.contains(folding.*from)) {
      ranges.push_back({folding.*to, folding.*to});
    }
  }
  return LetterSet(std::move(ranges));
}

}  // namespace

LetterSet perl_class(char name) {
  if (name == 's') {
    return from_pairs("\t\n\f\r  ");
  }
  return from_pairs(name == 'd' ? "09" : "09AZ__az");
}

std::optional<LetterSet> posix_class(std::string_view name) {
  constexpr std::array<std::pair<std::string_view, std::string_view>, 14> classes = {{
      {"alnum", "09AZaz"},
      {"alpha", "AZaz"},
      {"ascii", "\0\x7f"sv},
      {"blank", "\t\t  "},
      {"cntrl", "\0\x1f\x7f\x7f"sv},
      {"digit", "09"},
      {"graph", "!~"},
      {"lower", "az"},
      {"print", " ~"},
      {"punct", "!/:@[`{~"},
      {"space", "\t\r  "},
      {"upper", "AZ"},
      {"word", "09AZ__az"},
      {"xdigit", "09AFaf"},
  }};
  for (const auto& [known, pairs] : classes) {
    if (known == name) {
      return from_pairs(pairs);
    }
  }
  return std::nullopt;
}

std::optional<LetterSet> unicode_class(std::string_view name) {
  if (name == "Any") {
    return LetterSet::characters();
  }
  const std::string text(name);
  if (const std::int32_t mask = u_getPropertyValueEnum(UCHAR_GENERAL_CATEGORY_MASK, text.c_str());
      mask != UCHAR_INVALID_CODE) {
    // RE2 leaves the unassigned code points out of C.
    constexpr std::int32_t unassigned = 1 << U_UNASSIGNED;
    return with_property(UCHAR_GENERAL_CATEGORY_MASK,
                         mask == unassigned ? mask : mask & ~unassigned);
  }
  if (const std::int32_t script = u_getPropertyValueEnum(UCHAR_SCRIPT, text.c_str());
      script != UCHAR_INVALID_CODE) {
    return with_property(UCHAR_SCRIPT, script);
  }
  const UProperty property = u_getPropertyEnum(text.c_str());
  return property >= UCHAR_BINARY_START && property < UCHAR_INT_START ? with_property(property, 1)
                                                                      : std::nullopt;
}

LetterSet ignoring_case(const LetterSet& code_points) {
  return with_images(with_images(code_points, &Folding::from, &Folding::to), &Folding::to,
                     &Folding::from);
}

}  // namespace boustro::regex
