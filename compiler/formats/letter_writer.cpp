// Spells letters and sets of them as the .2nfa format reads them.
#include <algorithm>

#include "formats/letter_syntax.hpp"
#include "runtime/io/text.hpp"

namespace boustro {
namespace {

// `special` lists the characters that need a backslash here.
std::string escaped(Letter letter, std::string_view special) {
  if (!is_byte(letter)) {
    return runtime::to_utf8(letter);
  }
  const auto byte = static_cast<char>(byte_of(letter));
  if (!runtime::is_printable(letter) || letter >= raw_bytes) {
    return runtime::escape_byte(byte);
  }
  return special.find(byte) == std::string_view::npos ? std::string{byte} : std::string{'\\', byte};
}

std::string class_body(const LetterSet& letters) {
  std::vector<LetterSet::Range> ranges = letters.ranges();
  const auto seam = std::ranges::adjacent_find(ranges, [](const auto& low, const auto& high) {
    return low.last == 0x7F && high.first == byte_letter(0x80);
  });
  if (seam != ranges.end()) {
    seam->last = std::next(seam)->last;
    ranges.erase(std::next(seam));
  }
  std::string body;
  for (const auto& [first, last] : ranges) {
    constexpr std::string_view special = "\\]-^";
    body += escaped(first, special);
    body += last > first + 1 ? "-" : "";
    body += last > first ? escaped(last, special) : "";
  }
  return body;
}

bool reads_back_bare(std::string_view spelling) {
  for (const std::string_view keyword : {"any", "bytes", "->", "<", ">", "⊢", "⊣"}) {
    if (equals_ignoring_case(spelling, keyword)) {
      return false;
    }
  }
  return runtime::printable(spelling) == spelling && !contains(spelling, "\u00A0") &&
         spelling.find_first_of(" #,/'[]\\") == std::string_view::npos;
}

}  // namespace

std::string write_letter(const Alphabet& alphabet, Letter letter) {
  if (letter == left_endmarker || letter == right_endmarker) {
    return letter == left_endmarker ? "<" : ">";
  }
  std::string spelling = alphabet.spell(letter);
  if (reads_back_bare(spelling)) {
    return spelling;
  }
  std::string quoted = "'";
  for (std::string_view rest = spelling; !rest.empty();) {
    const std::optional<char32_t> code = runtime::first_character(rest);
    quoted += escaped(code.value_or(byte_letter(static_cast<unsigned char>(rest[0]))), "\\'");
    rest.remove_prefix(runtime::utf8_length(code.value_or(0)));
  }
  return quoted + "'";
}

std::vector<std::string> write_letters(const Alphabet& alphabet, const LetterSet& letters,
                                       bool relative) {
  const LetterSet unnamed(0, left_endmarker - 1);
  const LetterSet missing = alphabet.letters() - letters;
  const LetterSet characters = letters & unnamed;
  std::vector<std::string> items;
  LetterSet rest = letters;
  if (relative && missing.empty() && alphabet.letters().size() > 1) {
    items.emplace_back("any");
    rest = letters - alphabet.letters();
  } else if (relative && !missing.empty() && (missing - unnamed).empty() &&
             class_body(missing).size() + 2 < class_body(characters).size()) {
    items.push_back("[^" + class_body(missing) + "]");
    rest = letters - alphabet.letters();
  } else if (characters.size() > 2) {
    items.push_back("[" + class_body(characters) + "]");
    rest = letters - characters;
  }
  for (const Letter letter : rest.letters()) {
    items.push_back(write_letter(alphabet, letter));
  }
  return items;
}

}  // namespace boustro
