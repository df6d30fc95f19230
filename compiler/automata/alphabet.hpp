// The input letters of an automaton, and how words spell them.
#pragma once

#include <algorithm>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "automata/bit_vectors.hpp"

namespace boustro {

enum class Encoding { bytes, unicode, names };

Encoding encoding_of(const LetterSet& letters);

class Alphabet {
 public:
  const LetterSet& letters() const { return letters_; }
  // Takes time in the size of the alphabet, so gather many additions in a LetterUnion.
  void add(const LetterSet& letters);
  Encoding encoding() const { return encoding_; }

  // Makes every vector over these variables a letter. It must come before any name.
  void add_bit_vectors(Variables variables);
  const Variables& variables() const { return variables_; }
  LetterSet bit_vectors() const;

  // The letter with this spelling: a character, a lone byte, or else a name. Neither function
  // makes it an input letter, since work letters have names too.
  std::optional<Letter> find(std::string_view spelling) const;
  Letter find_or_name(std::string_view spelling);

  std::string spell(Letter letter) const;
  std::string spell(std::span<const Letter> word) const;

  // Cuts a word into the spellings of its letters, whether or not the alphabet has them.
  std::vector<std::string_view> split(std::string_view word) const;

 private:
  std::optional<Letter> find_bit_vector(std::string_view spelling) const;
  // Without variables there is one vector, which is written 0.
  std::size_t digits() const { return std::max<std::size_t>(variables_.size(), 1); }

  LetterSet letters_;
  Encoding encoding_ = Encoding::bytes;
  Variables variables_;
  Letter first_stored_ = first_name;  // after the bit vectors
  std::vector<std::string> names_;
  std::map<std::string, Letter, std::less<>> named_;
};

// A class of letters, or an endmarker.
using Symbol = std::uint32_t;

// An alphabet, cut into classes of letters that an automaton does not tell apart.
struct ClassedAlphabet {
  Alphabet alphabet;
  std::vector<LetterSet> classes;  // at least one, which is empty if the alphabet is

  std::optional<Symbol> class_of(Letter letter) const;
  // The class of each letter of a word. A foreign letter gets the number after the last class.
  std::vector<Symbol> classes_of(std::string_view word) const;
};

}  // namespace boustro
