#include "regex/classes.hpp"

#include <unicode/uchar.h>
#include <unicode/uniset.h>
#include <unicode/uset.h>
#include <unicode/ustring.h>

#include <algorithm>
#include <array>
#include <functional>
#include <map>
#include <memory>
#include <mutex>
#include <new>
#include <stdexcept>
#include <string>

#include "source/source_text.hpp"
#include "support/fork.hpp"

namespace boustro::regex {
namespace {

// `fill` takes an empty set and ICU's status.
template <class Fill>
std::optional<LetterSet> from_icu(Fill fill) {
  const ForkBarrier barrier;  // ICU has locks of its own
  const std::unique_ptr<USet, decltype(&uset_close)> set(uset_openEmpty(), uset_close);
  UErrorCode status = U_ZERO_ERROR;
  if (set) {
    fill(set.get(), &status);
  }
  // A set that could not grow is marked as bogus, and looks empty.
  if (!set || status == U_MEMORY_ALLOCATION_ERROR ||
      icu::UnicodeSet::fromUSet(set.get())->isBogus() != 0) {
    throw std::bad_alloc();
  }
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

std::u16string widened(std::string_view ascii) {
  return {ascii.begin(), ascii.end()};
}

std::optional<LetterSet> with_property(UProperty property, std::int32_t value) {
  return from_icu([&](USet* set, UErrorCode* status) {
    uset_applyIntPropertyValue(set, property, value, status);
  });
}

// ICU looks names up loosely. `alias` gives each true spelling in turn.
template <class Alias>
bool is_spelt_exactly(std::string_view name, Alias alias) {
  constexpr int most_aliases = 4;
  for (int choice = 0; choice < most_aliases; ++choice) {
    const char* const spelling = alias(static_cast<UPropertyNameChoice>(choice));
    if (spelling != nullptr && spelling == name) {
      return true;
    }
  }
  return false;
}

UProperty property_named(const std::string& name, const PropertyStyle& style) {
  const UProperty property = u_getPropertyEnum(name.c_str());
  return style.is_exact && !is_spelt_exactly(name, std::bind_front(u_getPropertyName, property))
             ? UCHAR_INVALID_CODE
             : property;
}

std::optional<LetterSet> with_value(UProperty property, const std::string& name,
                                    const PropertyStyle& style) {
  const UProperty names = property == UCHAR_SCRIPT_EXTENSIONS ? UCHAR_SCRIPT : property;
  std::int32_t value = u_getPropertyValueEnum(names, name.c_str());
  const auto alias = std::bind_front(u_getPropertyValueName, names, value);
  if (value == UCHAR_INVALID_CODE || (style.is_exact && !is_spelt_exactly(name, alias))) {
    return std::nullopt;
  }
  constexpr std::int32_t unassigned = 1 << U_UNASSIGNED;
  if (property == UCHAR_GENERAL_CATEGORY_MASK && style.other_is_assigned && value != unassigned) {
    value &= ~unassigned;
  }
  return with_property(property, value);
}

std::optional<LetterSet> with_name_and_value(const std::string& name, const std::string& value,
                                             const PropertyStyle& style) {
  const UProperty property = property_named(name, style);
  if (property == UCHAR_GENERAL_CATEGORY) {
    return with_value(UCHAR_GENERAL_CATEGORY_MASK, value, style);
  }
  if (property == UCHAR_SCRIPT || property == UCHAR_SCRIPT_EXTENSIONS) {
    return with_value(property, value, style);
  }
  if (style.is_exact || property == UCHAR_INVALID_CODE || value.empty()) {
    return std::nullopt;
  }
  return from_icu([&](USet* set, UErrorCode* status) {
    uset_applyPropertyAlias(set, widened(name).c_str(), -1, widened(value).c_str(), -1, status);
  });
}

std::optional<LetterSet> with_bare_name(const std::string& name, const PropertyStyle& style) {
  if (auto category = with_value(UCHAR_GENERAL_CATEGORY_MASK, name, style)) {
    return category;
  }
  if (auto script = style.is_exact ? std::nullopt : with_value(UCHAR_SCRIPT, name, style)) {
    const auto extended = with_value(UCHAR_SCRIPT_EXTENSIONS, name, style);
    return style.scripts_have_extensions && extended ? *script | *extended : script;
  }
  const UProperty property = property_named(name, style);
  if (property >= UCHAR_BINARY_START && property < UCHAR_INT_START) {
    return with_property(property, 1);
  }
  const std::size_t prefix = style.block_prefix.size();
  return prefix > 0 && match_loosely(name.substr(0, prefix), style.block_prefix)
             ? with_value(UCHAR_BLOCK, name.substr(prefix), style)
             : std::nullopt;
}

bool is_printable_ascii(std::string_view name) {
  return std::ranges::all_of(name, [](char c) { return c >= ' ' && c <= '~'; });
}

std::string loose_form(std::string_view name) {
  std::string form;
  for (const char c : name) {
    if (c != ' ' && c != '-' && c != '_') {
      form += ascii_lower(c);
    }
  }
  return form;
}

struct CasePair {
  Letter from;
  Letter to;
};

// Characters are cases of each other if `image` takes them to the same one.
template <UChar32 (*image)(UChar32)>
const std::vector<CasePair>& case_pairs() {
  static const std::vector<CasePair> pairs = [] {
    // No plane past the second has cased letters.
    constexpr UChar32 end_of_cases = 0x20000;
    std::vector<CasePair> all;
    for (UChar32 code = 0; code < end_of_cases; ++code) {
      if (const UChar32 other = image(code); other != code) {
        all.push_back({static_cast<Letter>(code), static_cast<Letter>(other)});
      }
    }
    return all;
  }();
  return pairs;
}

// ICU's own closure also joins characters that only fold to the same string, and RE2's does not.
UChar32 simple_folding(UChar32 code) {
  return u_foldCase(code, U_FOLD_CASE_DEFAULT);
}

UChar32 full_folding(UChar32 code) {
  switch (code) {
    case 0x1FD3:
      return 0x0390;
    case 0x1FE3:
      return 0x03B0;
    case 0xFB05:
      return 0xFB06;
    default:
      return simple_folding(code);
  }
}

UChar32 capital_of_same_kind(UChar32 code) {
  const UChar32 capital = u_toupper(code);
  if (capital == code || code > 0xFFFF || (capital < 0x80) != (code < 0x80)) {
    return code;
  }
  const auto unit = static_cast<UChar>(code);
  UErrorCode status = U_ZERO_ERROR;
  return u_strToUpper(nullptr, 0, &unit, 1, "", &status) == 1 ? capital : code;
}

LetterSet with_images(const LetterSet& set, const std::vector<CasePair>& pairs,
                      Letter CasePair::* from, Letter CasePair::* to) {
  std::vector<LetterSet::Range> ranges = set.ranges();
  for (const CasePair& pair : pairs) {
    if (set.contains(pair.*from)) {
      ranges.push_back({pair.*to, pair.*to});
    }
  }
  return LetterSet(std::move(ranges));
}

LetterSet with_cases(const LetterSet& set, const std::vector<CasePair>& pairs) {
  const LetterSet images = with_images(set, pairs, &CasePair::from, &CasePair::to);
  return with_images(images, pairs, &CasePair::to, &CasePair::from);
}

LetterSet with_ascii_cases(const LetterSet& set) {
  constexpr Letter case_bit = 'a' ^ 'A';
  std::vector<LetterSet::Range> ranges = set.ranges();
  const LetterSet letters = set & (LetterSet('A', 'Z') | LetterSet('a', 'z'));
  for (const auto& [first, last] : letters.ranges()) {
    ranges.push_back({first ^ case_bit, last ^ case_bit});
  }
  return LetterSet(std::move(ranges));
}

// ICU lacks Unicode's aliases for controls, and its abbreviations. These are the usual ones.
std::optional<Letter> character_with_alias(std::string_view name) {
  constexpr auto aliases = std::to_array<std::pair<std::string_view, Letter>>({
      {"NULL", 0x00},
      {"NUL", 0x00},
      {"ALERT", 0x07},
      {"BEL", 0x07},
      {"BACKSPACE", 0x08},
      {"BS", 0x08},
      {"CHARACTER TABULATION", 0x09},
      {"HORIZONTAL TABULATION", 0x09},
      {"TAB", 0x09},
      {"HT", 0x09},
      {"LINE FEED", 0x0A},
      {"NEW LINE", 0x0A},
      {"END OF LINE", 0x0A},
      {"LF", 0x0A},
      {"LINE TABULATION", 0x0B},
      {"VERTICAL TABULATION", 0x0B},
      {"VT", 0x0B},
      {"FORM FEED", 0x0C},
      {"FF", 0x0C},
      {"CARRIAGE RETURN", 0x0D},
      {"CR", 0x0D},
      {"ESCAPE", 0x1B},
      {"ESC", 0x1B},
      {"SP", 0x20},
      {"DELETE", 0x7F},
      {"DEL", 0x7F},
      {"NEXT LINE", 0x85},
      {"NEL", 0x85},
      {"NBSP", 0xA0},
      {"SHY", 0xAD},
      {"ZWSP", 0x200B},
      {"ZWNJ", 0x200C},
      {"ZWJ", 0x200D},
      {"LRM", 0x200E},
      {"RLM", 0x200F},
      {"NNBSP", 0x202F},
      {"BYTE ORDER MARK", 0xFEFF},
      {"BOM", 0xFEFF},
      {"ZWNBSP", 0xFEFF},
  });
  for (const auto& [alias, code] : aliases) {
    if (match_loosely(alias, name)) {
      return code;
    }
  }
  return std::nullopt;
}

}  // namespace

const LetterSet& unicode_set(std::string_view notation) {
  static std::mutex mutex;
  static std::map<std::string_view, LetterSet> known;
  const ForkBarrier barrier;
  const std::lock_guard lock(mutex);
  if (const auto found = known.find(notation); found != known.end()) {
    return found->second;
  }
  const std::optional<LetterSet> set = from_icu([&](USet* empty, UErrorCode* status) {
    uset_applyPattern(empty, widened(notation).c_str(), -1, 0, status);
  });
  if (!set) {
    throw std::logic_error("ICU cannot read the set " + std::string(notation));
  }
  return known[notation] = *set;
}

std::optional<LetterSet> unicode_property(std::string_view name, const PropertyStyle& style) {
  if (!is_printable_ascii(name)) {
    return std::nullopt;
  }
  const std::size_t sign = name.find_first_of(style.is_exact ? "=" : "=:");
  return sign == std::string_view::npos
             ? with_bare_name(std::string(name), style)
             : with_name_and_value(std::string(name.substr(0, sign)),
                                   std::string(name.substr(sign + 1)), style);
}

bool match_loosely(std::string_view a, std::string_view b) {
  return loose_form(a) == loose_form(b);
}

std::optional<Letter> character_named(std::string_view name) {
  for (const UCharNameChoice choice : {U_UNICODE_CHAR_NAME, U_CHAR_NAME_ALIAS}) {
    UErrorCode status = is_printable_ascii(name) ? U_ZERO_ERROR : U_ILLEGAL_ARGUMENT_ERROR;
    const UChar32 code = u_charFromName(choice, std::string(name).c_str(), &status);
    if (U_SUCCESS(status) != 0) {
      return static_cast<Letter>(code);
    }
  }
  return character_with_alias(name);
}

LetterSet ignoring_case(const LetterSet& code_points, Folding folding) {
  if (folding == Folding::none) {
    return code_points;
  }
  if (folding == Folding::ascii ||
      (folding == Folding::full_unless_ascii && (code_points - LetterSet(0, 0x7F)).empty())) {
    return with_ascii_cases(code_points);
  }
  switch (folding) {
    case Folding::simple:
      return with_cases(code_points, case_pairs<simple_folding>());
    case Folding::capitals:
      return with_cases(code_points, case_pairs<u_toupper>());
    case Folding::capitals_ascii_apart:
      return with_cases(code_points, case_pairs<capital_of_same_kind>());
    default:
      break;
  }
  const LetterSet cases = with_cases(code_points, case_pairs<full_folding>());
  const LetterSet& is = unicode_set(R"([Ii\u0130\u0131])");
  return folding == Folding::all_four_is && !(cases & is).empty() ? cases | is : cases;
}

}  // namespace boustro::regex
