// What may follow an opening parenthesis: the kinds of groups, their names, and flags.
#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "regex/items.hpp"

namespace boustro::regex {
namespace {

using Kind = GroupOpener::Kind;

std::string_view take_name(Scanner& scanner, std::string_view start, char closer) {
  const std::string_view name = scanner.rest().substr(0, scanner.rest().find(closer));
  // Grok writes its fields as (?<[a][b]:int>…).
  const bool takes_any = scanner.dialect().flags_open_group;
  const auto is_allowed = [&](unsigned char c) {
    return is_ascii_alnum(static_cast<char>(c)) || c == '_' || c >= 0x80 ||
           (takes_any && c != ')') ||
           (c == '$' && scanner.dialect().has(Feature::ecmascript_groups));
  };
  if (name.empty() || name.size() == scanner.rest().size() ||
      !std::ranges::all_of(name, is_allowed)) {
    throw scanner.error(
        scanner.since(start),
        fmt::format("a group's name is letters, digits and underscores, closed by {}", closer));
  }
  scanner.skip(name.size() + 1);
  return name;
}

void set_flag(const Dialect& dialect, std::string_view text, bool value, Flags& flags) {
  switch (text[0]) {
    case 'i':
      flags.folds = value;
      break;
    case 'm':
      (dialect.is_multiline ? flags.dot_all : flags.multiline) = value;
      break;
    case 's':
      flags.dot_all = value;
      break;
    case 'x':
      flags.extended_brackets = value && dialect.has(Feature::flag_reset) &&
                                (text.starts_with("xx") || text.data()[-1] == 'x');
      flags.extended = value;
      break;
    case 'n':
      flags.only_names_capture = value;
      break;
    case 'U':
      flags.ungreedy = value;
      break;
    case 'a':
      flags.repertoire = Repertoire::ascii;
      break;
    case 'u':
      flags.repertoire = Repertoire::unicode;
      break;
    case 'd':
      flags.repertoire = Repertoire::usual;
      break;
    case 'D':
      flags.ascii_digits = value;
      break;
    case 'S':
      flags.ascii_spaces = value;
      break;
    case 'W':
      flags.ascii_words = value;
      break;
    case 'P':
      flags.ascii_posix = value;
      break;
    default:
      break;
  }
}

// A group follows, as in (?i:a), or the flags hold from here on, as in (?i).
Kind take_flags(Scanner& scanner, std::string_view start) {
  const Dialect& dialect = scanner.dialect();
  Flags& flags = scanner.flags();
  if (scanner.take("^", Feature::flag_reset)) {
    flags = {.ungreedy = flags.ungreedy, .repertoire = flags.repertoire};
  }
  bool value = true;
  for (bool may_end = true;; scanner.skip(1)) {
    if (scanner.is_one_of(0, dialect.flags)) {
      set_flag(dialect, scanner.rest(), value, flags);
      may_end = true;
    } else if (scanner.at("-") && value) {
      value = may_end = false;
    } else if (may_end && (scanner.take(":") || scanner.take(")", Feature::bare_flags))) {
      return scanner.since(start).ends_with(':') ? Kind::plain : Kind::flags_only;
    } else {
      throw scanner.error(
          start.substr(0, scanner.since(start).size() + 1),
          fmt::format("unknown flag or kind of group in the dialect {}", dialect.name),
          fmt::format("its flags are {}", fmt::join(dialect.flags, ", ")));
    }
  }
}

// PCRE's (*NAME).
Kind take_verb(Scanner& scanner, std::string_view start) {
  const std::string_view verb = scanner.take_until(")", start);
  if (verb == "UCP") {
    scanner.flags().repertoire = Repertoire::unicode;
  } else if (verb != "LF" && verb != "BSR_UNICODE" && !verb.starts_with("NO_") &&
             !verb.starts_with("LIMIT_") && (!verb.starts_with("UTF") || scanner.reads_bytes())) {
    throw scanner.unsupported(scanner.since(start), "this backtracking verb or option");
  }
  return Kind::flags_only;
}

std::optional<GroupOpener> take_call(Scanner& scanner, std::string_view start) {
  const bool is_named = scanner.at("?&") || scanner.at("?P>");
  const bool is_numbered = scanner.is_one_of(1, "R+0123456789") ||
                           (scanner.at("?-") && scanner.is_one_of(2, "123456789"));
  if (!is_named && !is_numbered) {
    return std::nullopt;
  }
  if (!scanner.dialect().has(Feature::group_calls)) {
    throw scanner.not_regular(start.substr(0, 3), "recursion");
  }
  scanner.skip(is_named ? scanner.rest().find_first_of("&>") + 1 : 1);
  return GroupOpener{.kind = Kind::call, .name = scanner.take_until(")", start)};
}

void refuse_by_name(const Scanner& scanner, std::string_view start) {
  if (scanner.at("?P=")) {
    throw scanner.not_regular(start.substr(0, 4), "a backreference");
  }
  constexpr std::array<std::array<std::string_view, 3>, 5> others = {{
      {"?(", "this conditional group", "write the cases as alternatives, with lookarounds"},
      {"?|", "a branch reset", "nothing is captured, so (?:...) means the same"},
      {"?#", "a comment group", "remove it"},
      {"?~", "the absent operator", "(?:(?!R).)* often means the same"},
      {"?>", "an atomic group", "it is not in this dialect"},
  }};
  for (const auto& [opener, feature, remedy] : others) {
    if (scanner.at(opener)) {
      throw scanner.unsupported(start.substr(0, 3), std::string(feature), remedy);
    }
  }
}

bool at_lookaround(std::string_view text) {
  return text.starts_with("?=") || text.starts_with("?!") || text.starts_with("?<=") ||
         text.starts_with("?<!");
}

GroupOpener take_extension(Scanner& scanner, std::string_view start) {
  if (at_lookaround(scanner.rest())) {
    const bool behind = start[2] == '<';
    scanner.skip(behind ? 3 : 2);
    return {Kind::look, {behind, scanner.since(start).ends_with('!')}};
  }
  if (scanner.take("?P<", Feature::python_names) || scanner.take("?<", Feature::angle_names) ||
      scanner.take("?'", Feature::quoted_names)) {
    return {.kind = Kind::capturing,
            .name = take_name(scanner, start, start[2] == '\'' ? '\'' : '>')};
  }
  if (scanner.take("?>", Feature::atomic_groups)) {
    return {Kind::atomic};
  }
  if (scanner.take("?|", Feature::branch_reset)) {
    return {Kind::branch_reset};
  }
  if (scanner.at("?(") && at_lookaround(start.substr(3)) &&
      scanner.take("?", Feature::conditionals)) {
    return {Kind::conditional};
  }
  if (const std::optional<GroupOpener> call = take_call(scanner, start)) {
    return *call;
  }
  refuse_by_name(scanner, start);
  scanner.skip(1);
  return {take_flags(scanner, start)};
}

}  // namespace

GroupOpener take_group_opener(Scanner& scanner) {
  const std::string_view start = scanner.rest();
  scanner.skip(1);
  if (scanner.take("*FAIL)", Feature::failure) || scanner.take("*F)", Feature::verbs)) {
    return {Kind::failure};
  }
  if (scanner.take("*", Feature::verbs)) {
    return {take_verb(scanner, start)};
  }
  if (scanner.at("*") &&
      (scanner.dialect().is_default() || scanner.dialect().has(Feature::failure))) {
    throw scanner.unsupported(start.substr(0, 2), "a backtracking verb");
  }
  if (scanner.at("?") && scanner.dialect().has(Feature::extended_groups)) {
    return take_extension(scanner, start);
  }
  return {scanner.flags().only_names_capture ? Kind::plain : Kind::capturing};
}

}  // namespace boustro::regex
