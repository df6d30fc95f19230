// Spells out letters that are characters or names: as a decoder, or by a product with it.
#pragma once

#include "automata/language_form.hpp"
#include "automata/rule_automaton.hpp"
#include "runtime/plan/decoder.hpp"
#include "support/effort.hpp"

namespace boustro {

// Owns the arrays of a runtime::Decoder.
struct DecoderTable {
  std::vector<runtime::u8> column_of;
  runtime::u32 width;
  bool names;
  std::vector<runtime::u32> entries;
  std::vector<runtime::u8> high_digits;

  // The class of the letter that ends with this entry.
  Symbol class_at(std::size_t entry) const {
    return (high_digits.empty() ? 0 : 256U * high_digits[entry]) +
           runtime::letter_class(entries[entry]);
  }
};

DecoderTable build_decoder(const ClassedAlphabet& letters, Budget& budget);

// An automaton over bytes for the texts whose words are in the language, or in the complement. It
// lets sources be compared that cut a text into letters in different ways.
LanguageForm over_bytes(const LanguageForm& automaton, bool complemented, Budget& budget);

// One-way automata with any kind of letters, as rules 1, 2 and so on over all 256 bytes.
OrTooLarge<RuleAutomaton> as_rules_over_bytes(const std::vector<NormalForm>& one_way,
                                              Budget& budget);

}  // namespace boustro
