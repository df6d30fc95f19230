#include "formats/tikz/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "runtime/io/text.hpp"
#include "source/source_text.hpp"

namespace boustro {
namespace {

// A letter with a number, such as q0, is a variable with an index.
std::string word_text(std::string_view word) {
  const std::string_view index = word.substr(1);
  if (!std::ranges::all_of(index, is_ascii_digit)) {
    return fmt::format("\\textit{{{}}}", word);
  }
  return index.empty() || is_ascii_digit(word[0]) ? fmt::format("${}$", word)
                                                  : fmt::format("${}_{{{}}}$", word[0], index);
}

std::string sign_text(char32_t code) {
  constexpr auto greek = std::to_array<std::string_view>(
      {"\\alpha",  "\\beta", "\\gamma", "\\delta",    "\\varepsilon", "\\zeta", "\\eta",
       "\\theta",  "\\iota", "\\kappa", "\\lambda",   "\\mu",         "\\nu",   "\\xi",
       "o",        "\\pi",   "\\rho",   "\\varsigma", "\\sigma",      "\\tau",  "\\upsilon",
       "\\varphi", "\\chi",  "\\psi",   "\\omega"});
  if (code >= U'α' && code <= U'ω') {
    return fmt::format("${}$", greek.at(code - U'α'));
  }
  if (code == U'⊢' || code == U'⊣') {
    return code == U'⊢' ? "$\\vdash$" : "$\\dashv$";
  }
  const auto number = static_cast<std::uint32_t>(code);
  if (number > '~') {
    return fmt::format("\\texttt{{U+{:04X}}}", number);
  }
  const bool is_plain =
      std::string_view(" ,.:/").find(static_cast<char>(code)) != std::string_view::npos;
  return is_plain ? std::string{static_cast<char>(code)}
                  : fmt::format("\\texttt{{\\char{}}}", number);
}

}  // namespace

std::string latex_text(std::string_view text) {
  constexpr std::size_t most_pieces = 60;
  const std::string shown = runtime::printable(text);
  std::string out;
  std::string_view rest = shown;
  for (std::size_t pieces = 0; !rest.empty() && pieces < most_pieces; ++pieces) {
    const std::string_view start = rest.substr(0, most_pieces);
    const std::string_view word(start.begin(), std::ranges::find_if_not(start, is_ascii_alnum));
    const char32_t code = runtime::first_character(rest).value_or(U'?');
    out += word.empty() ? sign_text(code) : word_text(word);
    rest.remove_prefix(word.empty() ? runtime::utf8_length(code) : word.size());
  }
  return rest.empty() ? out : out + "\\dots{}";
}

}  // namespace boustro
