#include "automaton/alphabet.hpp"

#include <algorithm>

#include "runtime/io/text.hpp"

namespace boustro {
namespace {

std::size_t letter_length(std::string_view text, Encoding encoding) {
  if (encoding == Encoding::names) {
    return static_cast<std::size_t>(std::ranges::find_if(text, runtime::is_blank) - text.begin());
  }
  const std::optional<char32_t> code = runtime::first_character(text);
  return encoding == Encoding::unicode && code ? runtime::utf8_length(*code) : 1;
}

}  // namespace

Encoding encoding_of(const LetterSet& letters) {
  if ((letters - LetterSet::bytes()).empty()) {
    return Encoding::bytes;
  }
  return (letters - LetterSet::characters()).empty() ? Encoding::unicode : Encoding::names;
}

void Alphabet::add(const LetterSet& letters) {
  letters_ |= letters;
  encoding_ = encoding_of(letters_);
}

std::optional<Letter> Alphabet::find(std::string_view spelling) const {
  if (spelling.size() == 1) {
    return byte_letter(static_cast<unsigned char>(spelling[0]));
  }
  const std::optional<char32_t> code = runtime::first_character(spelling);
  if (code && runtime::utf8_length(*code) == spelling.size()) {
    return *code;
  }
  const auto named = named_.find(spelling);
  return named == named_.end() ? std::nullopt : std::optional(named->second);
}

Letter Alphabet::find_or_name(std::string_view spelling) {
  if (const std::optional<Letter> known = find(spelling)) {
    return *known;
  }
  const auto letter = static_cast<Letter>(first_name + names_.size());
  names_.emplace_back(spelling);
  named_.emplace(spelling, letter);
  return letter;
}

std::string Alphabet::spell(Letter letter) const {
  if (letter >= first_name) {
    return names_[letter - first_name];
  }
  if (letter == left_endmarker || letter == right_endmarker) {
    return letter == left_endmarker ? "⊢" : "⊣";
  }
  return is_byte(letter) ? std::string(1, static_cast<char>(byte_of(letter)))
                         : runtime::to_utf8(letter);
}

std::string Alphabet::spell(std::span<const Letter> word) const {
  const bool with_blanks = encoding() == Encoding::names;
  std::string text;
  for (const Letter letter : word) {
    text += with_blanks && !text.empty() ? " " : "";
    text += spell(letter);
  }
  return text;
}

std::vector<std::string_view> Alphabet::split(std::string_view word) const {
  const Encoding kind = encoding();
  std::vector<std::string_view> spellings;
  while (!word.empty()) {
    const std::size_t length = letter_length(word, kind);
    if (length > 0) {
      spellings.push_back(word.substr(0, length));
    }
    word.remove_prefix(std::max<std::size_t>(length, 1));
  }
  return spellings;
}

}  // namespace boustro
