// From the bytes of a word to classes of letters.
#pragma once

#include <array>

#include "automata/normal_form.hpp"
#include "plan/plan.hpp"

namespace boustro {

using ClassMap = std::array<std::uint8_t, 256>;

// The class of each symbol. A foreign byte gets the number after the last class.
struct SymbolClasses {
  ClassMap class_of = {};
  bool has_foreign = false;
};

SymbolClasses symbol_classes(const NormalForm& automaton);

runtime::Classifier pack_classifier(Plan& plan, const ClassMap& class_of, std::size_t classes,
                                    std::size_t stride, std::size_t scale);

// The sets of foreign bytes or, for letters that are not bytes, the decoder.
void pack_alphabet(Plan& plan, const NormalForm& automaton, Budget& budget);
void pack_foreign_bytes(Plan& plan, const Alphabet& alphabet);

runtime::Decoder pack_decoder(Plan& plan, const NormalForm& automaton, Budget& budget);

// The class of each symbol.
runtime::Span<runtime::u8> pack_class_of(Plan& plan, const NormalForm& automaton);

}  // namespace boustro
