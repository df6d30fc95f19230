#include "regex/dialect.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "boustro/error.hpp"
#include "runtime/io/text.hpp"

namespace boustro::regex {
namespace {

using enum Feature;

constexpr auto ascii = std::to_array<NamedClass>({
    {"d", "[0-9]"},
    {"s", R"([\t-\r\x20])"},
    {"w", "[0-9A-Z_a-z]"},
    {"b", "[0-9A-Z_a-z]"},
    {"alnum", "[0-9A-Za-z]"},
    {"alpha", "[A-Za-z]"},
    {"ascii", R"([\x00-\x7F])"},
    {"blank", R"([\t\x20])"},
    {"cntrl", R"([\x00-\x1F\x7F])"},
    {"digit", "[0-9]"},
    {"graph", "[!-~]"},
    {"lower", "[a-z]"},
    {"print", R"([\x20-~])"},
    {"punct", "[[!-~]-[0-9A-Za-z]]"},
    {"space", R"([\t-\r\x20])"},
    {"upper", "[A-Z]"},
    {"word", "[0-9A-Z_a-z]"},
    {"xdigit", "[0-9A-Fa-f]"},
});

constexpr auto re2_classes = std::to_array<NamedClass>({{"s", R"([\t\n\f\r\x20])"}});
constexpr auto re2_properties = std::to_array<NamedClass>({{"Any", R"([^\p{Cs}])"}});

constexpr Dialect re2 = {
    .name = "re2",
    .features = octal | short_octal | hex | braced_hex | code_unit | surrogate_pair | braced_code |
                quoting | braced_property | short_property | caret_property | any_byte | anchors |
                text_edges | leading_bracket | bracket_escapes | posix_classes | extended_groups |
                atomic_groups | angle_names | python_names | bare_flags | bar | usual_operators |
                lazy,
    .letter_escapes = "afnrtvdsw",
    .flags = "imsxU",
    .stray_escape = StrayEscape::punctuation,
    .classes = re2_classes,
    .properties = re2_properties,
    .property_style = {.other_is_assigned = true},
    .bytes_are_latin1 = true,
    .searches_by_bytes = true,
};

constexpr std::string_view pcre_space = R"([\p{Z}\t-\r\x85\u180E])";
constexpr std::string_view letters_and_numbers = R"([\p{L}\p{N}])";
constexpr std::string_view letters_numbers_and_low_line = R"([\p{L}\p{N}_])";

constexpr auto pcre_classes = std::to_array<NamedClass>({
    {"h", R"([\p{Zs}\t\u180E])"},
    {"v", R"([\n-\r\x85\u2028\u2029])"},
});

constexpr auto pcre_unicode_classes = std::to_array<NamedClass>({
    {"d", R"([\p{Nd}])"},
    {"s", pcre_space},
    {"w", letters_numbers_and_low_line},
    {"b", letters_numbers_and_low_line},
    {"alnum", letters_and_numbers},
    {"alpha", R"([\p{L}])"},
    {"blank", R"([\p{Zs}\t\u180E])"},
    {"cntrl", R"([\p{Cc}])"},
    {"digit", R"([\p{Nd}])"},
    {"graph", R"([[\p{L}\p{M}\p{N}\p{P}\p{S}\p{Cf}]-[\u061C\u180E\u2066-\u2069]])"},
    {"lower", R"([\p{Ll}])"},
    {"print", R"([[\p{L}\p{M}\p{N}\p{P}\p{S}\p{Cf}\p{Zs}]-[\u061C\u2066-\u2069]])"},
    {"punct", R"([\p{P}[\p{S}&[\x00-\x7F]]])"},
    {"space", pcre_space},
    {"upper", R"([\p{Lu}])"},
    {"word", letters_numbers_and_low_line},
});

constexpr auto pcre_properties = std::to_array<NamedClass>({
    {"Any", R"([\p{Any}])"},
    {"ASCII", R"([\x00-\x7F])"},
    {"L&", R"([\p{LC}])"},
    {"Xan", letters_and_numbers},
    {"Xps", pcre_space},
    {"Xsp", pcre_space},
    {"Xuc", R"([\$@`\xA0-\U0010FFFF])"},
    {"Xwd", letters_numbers_and_low_line},
});

constexpr Dialect pcre = {
    .name = "pcre",
    .features = octal | braced_octal | hex | short_hex | braced_hex | character_number | control |
                quoting | braced_property | short_property | caret_property | any_byte | not_lf |
                clusters | anchors | text_edges | capital_z | match_start | bsd_edges |
                leading_bracket | bracket_escapes | backspace | bracket_quoting | posix_classes |
                extended_groups | atomic_groups | angle_names | python_names | quoted_names |
                bare_flags | flag_reset | comments | branch_reset | conditionals | group_calls |
                escape_calls | failure | verbs | bar | usual_operators | lazy | possessive |
                possessive_count,
    .letter_escapes = "aefnrtdhsvw",
    .flags = "imnsxJU",
    .counts_groups = true,
    .blanks = R"([\p{Pattern_White_Space}])",
    .classes = pcre_classes,
    .unicode_classes = pcre_unicode_classes,
    .properties = pcre_properties,
    .property_style = {.scripts_have_extensions = true},
    .class_folding = Folding::ascii,
    .folds_properties = false,
    .dollar_skips_last_lf = true,
    .last_lf_starts_line = false,
};

constexpr auto ecmascript_classes =
    std::to_array<NamedClass>({{"s", R"([\p{Zs}\t-\r\u2028\u2029\uFEFF])"}});

constexpr auto ecmascript_properties = std::to_array<NamedClass>({
    {"Any", R"([\p{Any}])"},
    {"ASCII", R"([\x00-\x7F])"},
    {"Assigned", R"([\p{Assigned}])"},
});

constexpr std::string_view ecmascript_line_ends = R"([\n\r\u2028\u2029])";

// Without the u flag, as in Annex B of the standard.
constexpr Dialect legacy_ecmascript = {
    .name = "ecmascript",
    .features = octal | short_octal | hex | code_unit | control | anchors | bracket_escapes |
                backspace | class_in_range | extended_groups | angle_names | ecmascript_groups |
                bar | usual_operators | lazy,
    .letter_escapes = "fnrtvdsw",
    .flags = "ims",
    .stray_escape = StrayEscape::literal,
    .counts_groups = true,
    .classes = ecmascript_classes,
    .folding = Folding::capitals_ascii_apart,
    .class_folding = Folding::none,
    .line_ends = ecmascript_line_ends,
    .reads_utf16 = true,
};

constexpr Dialect ecmascript = {
    .name = "ecmascript",
    .features = octal | hex | code_unit | surrogate_pair | braced_code | control | braced_property |
                anchors | bracket_escapes | backspace | extended_groups | angle_names |
                ecmascript_groups | bar | usual_operators | lazy,
    .letter_escapes = "fnrtvdsw",
    .flags = "ims",
    .stray_escape = StrayEscape::refused,
    .classes = ecmascript_classes,
    .properties = ecmascript_properties,
    .property_style = {.is_exact = true},
    .folding = Folding::full,
    .class_folding = Folding::full,
    .folds_the_text = true,
    .line_ends = ecmascript_line_ends,
    .is_strict = true,
    .fallback = &legacy_ecmascript,
};

constexpr auto python_classes = std::to_array<NamedClass>({
    {"d", R"([\p{Nd}])"},
    {"s", R"([\p{White_Space}\x1C-\x1F])"},
    {"w", letters_numbers_and_low_line},
    {"b", letters_numbers_and_low_line},
});

constexpr Dialect python = {
    .name = "python",
    .features = octal | hex | code_unit | long_code | character_name | anchors | text_edges |
                capital_z | leading_bracket | bracket_escapes | backspace | extended_groups |
                atomic_groups | python_names | bare_flags | comments | bar | usual_operators |
                lazy | possessive | possessive_count | no_least | no_bounds,
    .letter_escapes = "afnrtvdsw",
    .flags = "aimsux",
    .comments_have_escapes = true,
    .classes = python_classes,
    .folding = Folding::all_four_is,
    .class_folding = Folding::none,
    .dollar_skips_last_lf = true,
    .capital_z_skips_last_lf = false,
    .empty_text_has_no_edge = true,
    .rounds_are_atomic = true,
};

// Outside brackets, words also have the superscripts and fractions of Latin-1.
constexpr std::string_view oniguruma_word =
    R"([\p{Alphabetic}\p{M}\p{Nd}\p{Pc}\xB2\xB3\xB9\xBC-\xBE])";

// The first entry for a name counts, and Ruby has the later ones.
constexpr auto oniguruma_classes = std::to_array<NamedClass>({
    {"punct", R"([\p{P}])"},
    {"d", R"([\p{Nd}])"},
    {"s", R"([\p{White_Space}])"},
    {"w", oniguruma_word},
    {"h", "[0-9A-Fa-f]"},
    {"b", oniguruma_word},
    {"alnum", R"([\p{Alphabetic}\p{Nd}])"},
    {"alpha", R"([\p{Alphabetic}])"},
    {"ascii", R"([\x00-\x7F])"},
    {"blank", R"([\p{Zs}\t])"},
    {"cntrl", R"([\p{Cc}])"},
    {"digit", R"([\p{Nd}])"},
    {"graph", R"([^\p{White_Space}\p{Cc}\p{Cn}\p{Cs}])"},
    {"lower", R"([\p{Lowercase}])"},
    {"print", R"([^\p{Cc}\p{Cn}\p{Cs}\u2028\u2029])"},
    {"punct", R"([\p{P}[\p{S}&[\x00-\x7F]]])"},
    {"space", R"([\p{White_Space}])"},
    {"upper", R"([\p{Uppercase}])"},
    {"word", R"([\p{Alphabetic}\p{M}\p{Nd}\p{Pc}])"},
    {"xdigit", "[0-9A-Fa-f]"},
});

constexpr auto oniguruma_properties = std::to_array<NamedClass>({
    {"Any", R"([\p{Any}])"},
    {"Assigned", R"([\p{Assigned}])"},
    {"XPosixPunct", R"([\p{P}[\p{S}&[\x00-\x7F]]])"},
});

constexpr Features ruby_and_oniguruma =
    octal | hex | short_hex | utf8_hex | braced_hex | code_unit | code_lists | control |
    long_control | braced_property | caret_property | clusters | anchors | text_edges | capital_z |
    match_start | leading_bracket | bracket_escapes | backspace | posix_classes | nested_classes |
    extended_groups | atomic_groups | angle_names | quoted_names | bare_flags | comments |
    escape_calls | bar | usual_operators | lazy | possessive | no_least | stacked_repeats;

constexpr Dialect oniguruma = {
    .name = "oniguruma",
    .features = ruby_and_oniguruma | braced_octal | not_lf | any_character | cluster_edges |
                failure | reversed_count,
    .letter_escapes = "aefnrtvdhsw",
    .flags = "imxDPSW",
    .stray_escape = StrayEscape::literal,
    .counts_groups = true,
    .comments_have_escapes = true,
    .blanks = R"([\t\n\f\r\x20])",
    .classes = oniguruma_classes,
    .properties = oniguruma_properties,
    .property_style = {.block_prefix = "In", .has_posix_names = true},
    .folding = Folding::full,
    .class_folding = Folding::none,
    .folds_whole_brackets = true,
    .is_multiline = true,
    .last_lf_starts_line = false,
    .flags_open_group = true,
};

// Ruby's engine descends from Oniguruma. Its \d, \s and \w are ASCII, and \b and the POSIX classes
// are not.
constexpr Dialect ruby = [] {
  Dialect dialect = oniguruma;
  dialect.name = "ruby";
  dialect.features = ruby_and_oniguruma | braced_code;
  dialect.flags = "adimux";
  dialect.classes = ClassTable(oniguruma_classes).subspan(4);
  dialect.unicode_classes = ClassTable(oniguruma_classes).subspan(1);
  dialect.class_folding = Folding::full_unless_ascii;
  return dialect;
}();

// The classes of the GNU C library's UTF-8 locales.
constexpr std::string_view gnu_space = R"([[\p{White_Space}]-[\x85\xA0\u2007\u202F]])";
constexpr std::string_view gnu_word = R"([\p{Alphabetic}\p{Nd}_])";

constexpr auto ere_classes = std::to_array<NamedClass>({
    {"s", gnu_space},
    {"w", gnu_word},
    {"b", gnu_word},
    {"alnum", R"([\p{Alphabetic}\p{Nd}])"},
    {"alpha", R"([[\p{Alphabetic}\p{Nd}]-[0-9]])"},
    {"blank", R"([[\p{Zs}\t]-[\xA0\u2007\u202F]])"},
    {"cntrl", R"([\p{Cc}\u2028\u2029])"},
    {"graph", R"([[^\p{Z}\p{Cc}\p{Cn}\p{Cs}]\xA0\u2007\u202F])"},
    {"lower", R"([\p{Lowercase}\p{Changes_When_Uppercased}-[\u1F88-\u1FAF\u1FBC\u1FCC\u1FFC])"
              R"([\p{Ll}]])"},
    {"print", R"([^\p{Cc}\p{Cn}\p{Cs}\u2028\u2029])"},
    {"punct", R"([[^\p{Alphabetic}\p{Nd}\p{Z}\p{Cc}\p{Cn}\p{Cs}]\xA0\u2007\u202F])"},
    {"space", gnu_space},
    {"upper", R"([\p{Uppercase}\p{Lt}])"},
});

constexpr Dialect ere = {
    .name = "ere",
    .features = anchors | gnu_edges | leading_bracket | posix_classes | equivalence_classes | bar |
                usual_operators | no_least | no_bounds | stacked_repeats | leading_repeat |
                lone_parenthesis,
    .letter_escapes = "sw",
    .stray_escape = StrayEscape::literal,
    .classes = ere_classes,
    .folding = Folding::capitals,
    .class_folding = Folding::none,
    .cased_classes_are_alpha = true,
    .dot_reads_line_ends = true,
};

constexpr auto xsd_classes = std::to_array<NamedClass>({
    {"d", R"([\p{Nd}])"},
    {"s", R"([\t\n\r\x20])"},
    {"w", R"([^\p{P}\p{Z}\p{C}])"},
    {"i", R"([\:A-Z_a-z\xC0-\xD6\xD8-\xF6\xF8-\u02FF\u0370-\u037D\u037F-\u1FFF\u200C\u200D)"
          R"(\u2070-\u218F\u2C00-\u2FEF\u3001-\uD7FF\uF900-\uFDCF\uFDF0-\uFFFD)"
          R"(\U00010000-\U000EFFFF])"},
    {"c", R"([\-.0-\:A-Z_a-z\xB7\xC0-\xD6\xD8-\xF6\xF8-\u037D\u037F-\u1FFF\u200C\u200D)"
          R"(\u203F\u2040\u2070-\u218F\u2C00-\u2FEF\u3001-\uD7FF\uF900-\uFDCF\uFDF0-\uFFFD)"
          R"(\U00010000-\U000EFFFF])"},
});

constexpr Dialect xsd = {
    .name = "xsd",
    .features = braced_property | bracket_escapes | subtraction | bar | usual_operators,
    .letter_escapes = "nrtcdisw",
    .stray_escape = StrayEscape::punctuation,
    .classes = xsd_classes,
    .property_style = {.block_prefix = "Is"},
    .line_ends = R"([\n\r])",
};

constexpr Dialect textbook = {
    .name = "textbook",
    .features = bar | stacked_repeats | course_signs | textbook_signs,
    .stray_escape = StrayEscape::literal,
    .ignores_blanks = true,
};

constexpr Dialect jflap = {
    .name = "jflap",
    .features = stacked_repeats | course_signs | exclamation,
};

constexpr std::array all = {&re2, &pcre, &ecmascript, &python,   &ruby,
                            &ere, &xsd,  &textbook,   &oniguruma};

}  // namespace

std::span<const Dialect* const> dialects() {
  return all;
}

std::vector<std::string> dialect_names() {
  std::vector<std::string> names;
  names.reserve(all.size());
  for (const Dialect* dialect : all) {
    names.emplace_back(dialect->name);
  }
  return names;
}

const Dialect& dialect_named(std::string_view name) {
  const auto* const found =
      name.empty() ? all.begin() : std::ranges::find(all, name, &Dialect::name);
  if (found == all.end()) {
    throw Error(fmt::format("unknown dialect {}; the dialects are {}", runtime::quoted_text(name),
                            fmt::join(dialect_names(), ", ")));
  }
  return **found;
}

const Dialect& jflap_dialect() {
  return jflap;
}

ClassTable posix_properties() {
  return oniguruma_classes;
}

ClassTable ascii_classes() {
  return ascii;
}

}  // namespace boustro::regex
