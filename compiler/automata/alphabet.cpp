#include "automata/alphabet.hpp"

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

void Alphabet::add_bit_vectors(Variables variables) {
  variables_ = std::move(variables);
  first_stored_ = first_name + (Letter{1} << variables_.size());
  add(bit_vectors());
}

LetterSet Alphabet::bit_vectors() const {
  return first_stored_ == first_name ? LetterSet() : LetterSet(first_name, first_stored_ - 1);
}

std::optional<Letter> Alphabet::find_bit_vector(std::string_view spelling) const {
  if (spelling.size() != digits() || spelling.find_first_not_of("01") != std::string_view::npos) {
    return std::nullopt;
  }
  Letter letter = first_name;
  for (std::size_t bit = 0; bit < spelling.size(); ++bit) {
    letter += spelling[bit] == '1' ? Letter{1} << bit : 0;
  }
  return letter < first_stored_ ? std::optional(letter) : std::nullopt;
}

std::optional<Letter> Alphabet::find(std::string_view spelling) const {
  if (const std::optional<Letter> vector = find_bit_vector(spelling)) {
    return vector;
  }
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
  const auto letter = static_cast<Letter>(first_stored_ + names_.size());
  names_.emplace_back(spelling);
  named_.emplace(spelling, letter);
  return letter;
}

std::string Alphabet::spell(Letter letter) const {
  if (letter >= first_stored_) {
    return names_[letter - first_stored_];
  }
  if (letter >= first_name) {
    std::string values;
    for (std::size_t bit = 0; bit < digits(); ++bit) {
      values += ((letter - first_name) >> bit & 1) != 0 ? '1' : '0';
    }
    return values;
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

std::optional<Symbol> ClassedAlphabet::class_of(Letter letter) const {
  for (Symbol symbol = 0; symbol < classes.size(); ++symbol) {
    if (classes[symbol].contains(letter)) {
      return symbol;
    }
  }
  return std::nullopt;
}

std::vector<Symbol> ClassedAlphabet::classes_of(std::string_view word) const {
  std::vector<Symbol> symbols;
  for (const std::string_view spelling : alphabet.split(word)) {
    const Letter letter = alphabet.find(spelling).value_or(left_endmarker);
    symbols.push_back(class_of(letter).value_or(classes.size()));
  }
  return symbols;
}

}  // namespace boustro
