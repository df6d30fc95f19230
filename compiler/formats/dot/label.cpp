#include "formats/dot/label.hpp"

#include <algorithm>
#include <array>

#include "runtime/io/text.hpp"
#include "source/source_text.hpp"

namespace boustro::dot {
namespace {

// So many bytes of a label are drawn as this text, or end a line.
struct Piece {
  std::size_t length;
  std::string text;
  bool ends_line = false;
};

std::optional<std::uint64_t> code_of_entity(std::string_view name) {
  if (name.starts_with('#')) {
    const bool is_hex = name.starts_with("#x") || name.starts_with("#X");
    return runtime::parse_number(name.substr(is_hex ? 2 : 1), is_hex ? 16 : 10);
  }
  constexpr auto entities = std::to_array<std::pair<std::string_view, char32_t>>(
      {{"amp", '&'}, {"lt", '<'}, {"gt", '>'}, {"quot", '"'}, {"apos", '\''}, {"nbsp", 0xA0}});
  for (const auto& [known, code] : entities) {
    if (name == known) {
      return code;
    }
  }
  constexpr auto greek = std::to_array<std::string_view>(
      {"alpha", "beta",   "gamma",   "delta", "epsilon", "zeta",    "eta",  "theta", "iota",
       "kappa", "lambda", "mu",      "nu",    "xi",      "omicron", "pi",   "rho",   "sigmaf",
       "sigma", "tau",    "upsilon", "phi",   "chi",     "psi",     "omega"});
  const auto* const letter = std::ranges::find(greek, name);
  return letter == greek.end() ? std::nullopt
                               : std::optional<std::uint64_t>(U'α' + (letter - greek.begin()));
}

// An entity or a byte.
Piece text_piece(std::string_view rest) {
  constexpr std::size_t longest_entity = 12;
  const std::size_t end =
      rest[0] == '&' ? rest.substr(0, longest_entity).find(';') : std::string_view::npos;
  const std::optional<std::uint64_t> code =
      end == std::string_view::npos ? std::nullopt : code_of_entity(rest.substr(1, end - 1));
  if (code && *code <= runtime::last_code_point) {
    return {end + 1, runtime::to_utf8(static_cast<char32_t>(*code))};
  }
  return {1, {rest[0]}};
}

// Any other backslash stays, since tools write that letter without an escape.
Piece quoted_piece(std::string_view rest) {
  if (rest.starts_with("\\n") || rest.starts_with("\\l") || rest.starts_with("\\r")) {
    return {2, "", true};
  }
  if (rest.starts_with("\\\\")) {
    return {2, "\\"};
  }
  return rest[0] == '\n' ? Piece{1, "", true} : text_piece(rest);
}

Piece html_piece(std::string_view rest) {
  if (rest[0] != '<') {
    return rest[0] == '\n' || rest[0] == '\t' ? Piece{1, ""} : text_piece(rest);
  }
  const std::string_view tag = rest.substr(0, std::min(rest.find('>'), rest.size() - 1) + 1);
  const auto is = [&](std::string_view start) {
    return equals_ignoring_case(tag.substr(0, start.size()), start);
  };
  return {tag.size(), is("</td") ? " " : "", is("<br") || is("</tr")};
}

// An item has at least one character, so that a comma may be one: +,,,a has three.
std::vector<std::string> items_of(std::string_view list, std::string_view separator) {
  std::vector<std::string> items;
  do {
    items.emplace_back(list.substr(0, list.find(separator, 1)));
    list.remove_prefix(std::min(items.back().size() + separator.size(), list.size()));
  } while (!list.empty());
  return items;
}

// A blank after each comma belongs to the comma. After only some, it may be a letter.
std::vector<std::string> items_of(std::string_view list) {
  std::vector<std::string> items = items_of(list, ", ");
  const bool fits =
      !list.ends_with(", ") && std::ranges::none_of(items, [](const std::string& item) {
        return item.size() > 1 && contains(item, ",");
      });
  return fits ? items : items_of(list, ",");
}

std::vector<std::string> drawn_lines(std::string_view label, bool is_html) {
  std::vector<std::string> lines(1);
  while (!label.empty()) {
    const Piece piece = is_html ? html_piece(label) : quoted_piece(label);
    label.remove_prefix(piece.length);
    lines.back() += piece.text;
    if (piece.ends_line) {
      lines.emplace_back();
    }
  }
  // The last line may have an end too. Between tags, blanks only indent.
  if (lines.back().empty()) {
    lines.pop_back();
  }
  std::erase_if(lines, [&](const std::string& line) { return is_html && trim(line, " ").empty(); });
  return lines.empty() ? std::vector<std::string>(1) : lines;
}

}  // namespace

std::vector<std::string> lines_of(std::string_view label, bool is_html, bool split_commas) {
  // One byte alone is a letter, even if it ends a line.
  if (label.size() == 1) {
    return {std::string(label)};
  }
  std::vector<std::string> lines;
  for (const std::string& line : drawn_lines(label, is_html)) {
    for (const std::string& item : split_commas ? items_of(line) : std::vector{line}) {
      // Blanks alone are a letter.
      lines.emplace_back(trim(item, " ").empty() ? std::string_view(item) : trim(item, " "));
    }
  }
  return lines;
}

}  // namespace boustro::dot
