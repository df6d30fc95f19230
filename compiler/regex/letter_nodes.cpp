// The expression that reads one of a pattern's letters from the word's bytes. A letter is a byte, a
// character or, in ECMAScript without the u flag, a unit of UTF-16.
//
// A character of four bytes is two units of UTF-16. Its third byte has bits of both, so the first
// unit reads two bytes and looks at the third, and the second unit reads the last two.
#include <map>

#include "regex/items.hpp"

namespace boustro::regex {
namespace {

constexpr Letter first_high = 0xD800;
constexpr Letter first_low = 0xDC00;
constexpr Letter last_low = 0xDFFF;

void add_high_surrogates(Syntax& syntax, const LetterSet& units, std::vector<NodeId>& options) {
  std::map<std::pair<Letter, Letter>, LetterSet> thirds;
  for (const Letter unit : (units & LetterSet(first_high, first_low - 1)).letters()) {
    const Letter bits = unit - first_high + 0x40;
    const Letter third = 0x80 | (bits & 3) << 4;
    thirds[{0xF0 | bits >> 8, 0x80 | (bits >> 2 & 0x3F)}] |= LetterSet(third, third + 0x0F);
  }
  std::map<std::pair<Letter, LetterSet>, LetterSet> seconds;
  for (const auto& [bytes, third] : thirds) {
    seconds[{bytes.first, third}] |= LetterSet(bytes.second);
  }
  for (const auto& [others, second] : seconds) {
    options.push_back(syntax.sequence({syntax.bytes(LetterSet(others.first)), syntax.bytes(second),
                                       syntax.look({}, syntax.bytes(others.second))}));
  }
}

void add_low_surrogates(Syntax& syntax, const LetterSet& units, std::vector<NodeId>& options) {
  const NodeId high = syntax.sequence({syntax.bytes({0xF0, 0xF4}), syntax.bytes({0x80, 0xBF})});
  std::map<Letter, LetterSet> fourths;
  for (const Letter unit : (units & LetterSet(first_low, last_low)).letters()) {
    fourths[unit >> 6 & 0x0F] |= LetterSet(0x80 | (unit & 0x3F));
  }
  std::map<LetterSet, LetterSet> thirds;
  for (const auto& [bits, fourth] : fourths) {
    for (Letter third = 0x80 | bits; third < 0xC0; third += 0x10) {
      thirds[fourth] |= LetterSet(third);
    }
  }
  for (const auto& [fourth, third] : thirds) {
    options.push_back(syntax.sequence(
        {syntax.look({true, false}, high), syntax.bytes(third), syntax.bytes(fourth)}));
  }
}

}  // namespace

NodeId set_node(const Scanner& scanner, Syntax& syntax, const LetterSet& letters) {
  if (scanner.reads_bytes()) {
    return syntax.bytes(letters);
  }
  if (!scanner.dialect().reads_utf16 || (letters & LetterSet(first_high, last_low)).empty()) {
    return syntax.characters(letters);
  }
  std::vector<NodeId> options = {syntax.characters(letters & scanner.everything())};
  add_high_surrogates(syntax, letters, options);
  add_low_surrogates(syntax, letters, options);
  return syntax.choice(std::move(options));
}

NodeId letter_node(const Scanner& scanner, Syntax& syntax, Letter code) {
  if (code >= first_high && code <= last_low) {
    return set_node(scanner, syntax, LetterSet(code));
  }
  return syntax.letter(code, scanner.reads_bytes(), scanner.folding(scanner.dialect().folding));
}

}  // namespace boustro::regex
