// Counts and draws the words of one length. In a deterministic automaton each word has one path, so
// the count from a state is the sum of those from its successors, with one letter fewer.
#pragma once

#include <optional>
#include <string>

#include "automata/language_form.hpp"

namespace boustro {

// In decimal.
std::string count_words(const LanguageForm& source, std::size_t length, Budget& budget);

// Each word is as likely as any other, and a seed gives the same one on every machine. Nothing if
// there is none.
std::optional<std::string> sample_word(const LanguageForm& source, std::size_t length,
                                       std::uint64_t seed, Budget& budget);

}  // namespace boustro
