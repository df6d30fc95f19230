// The input letters of an automaton, and how words spell them.
#pragma once

#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "automaton/letters.hpp"

namespace boustro {

enum class Encoding { bytes, unicode, names };

Encoding encoding_of(const LetterSet& letters);

class Alphabet {
 public:
  const LetterSet& letters() const { return letters_; }
  // Takes time in the size of the alphabet, so gather many additions in a LetterUnion.
  void add(const LetterSet& letters);
  Encoding encoding() const { return encoding_; }

  // The letter with this spelling: a character, a lone byte, or else a name. Neither function
  // makes it an input letter, since work letters have names too.
  std::optional<Letter> find(std::string_view spelling) const;
  Letter find_or_name(std::string_view spelling);

  std::string spell(Letter letter) const;
  std::string spell(std::span<const Letter> word) const;

  // Cuts a word into the spellings of its letters, whether or not the alphabet has them.
  std::vector<std::string_view> split(std::string_view word) const;

 private:
  LetterSet letters_;
  Encoding encoding_ = Encoding::bytes;
  std::vector<std::string> names_;
  std::map<std::string, Letter, std::less<>> named_;
};

}  // namespace boustro
