// Decides inclusion and equivalence of the languages of two automata, or of their complements.
#pragma once

#include <functional>
#include <optional>
#include <string>

#include "automata/language_form.hpp"
#include "runtime/base/verdict.hpp"

namespace boustro {

enum class Claim : std::uint8_t { subset, equal };

struct Question {
  Claim claim = Claim::equal;
  bool complements = false;
  std::size_t max_length = SIZE_MAX;  // of the words that count
  // Hears now and then how far the search has come.
  std::function<void(const std::string&)> progress = {};
};

struct Difference {
  std::string word;
  runtime::Verdict first;
  runtime::Verdict second;
};

// A shortest word that refutes the claim. If the two cut words into letters differently, the
// words are compared as bytes. The word has been checked by a plain search of both automata.
std::optional<Difference> find_difference(const LanguageForm& first, const LanguageForm& second,
                                          const Question& question, Budget& budget);

}  // namespace boustro
