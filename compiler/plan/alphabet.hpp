// Packs what every engine needs to know of letters: sets of bytes, classes and the decoder.
#pragma once

#include "automata/dfa.hpp"
#include "automata/rule_automaton.hpp"
#include "plan/plan.hpp"
#include "runtime/kernels/classifier.hpp"

namespace boustro {

// Set i starts at byte i * runtime::byte_set_size.
runtime::Span<runtime::u8> pack_byte_sets(Plan& plan, std::span<const ByteSet> sets);

// By byte, its class. Bytes that are in the same sets share one.
std::vector<runtime::u8> byte_classes(std::span<const ByteSet> sets);

// The class of each symbol. Engines find foreign bytes before they look here, so those get class 0.
runtime::Span<runtime::u8> pack_class_of(Plan& plan, const NormalForm& automaton);
runtime::Classifier pack_classifier(Plan& plan, const ClassMap& class_of, std::size_t classes,
                                    std::size_t stride, std::size_t scale);

// The sets of foreign bytes or, for letters that are not bytes, the decoder.
void pack_alphabet(Plan& plan, const ClassedAlphabet& letters, Budget& budget);
void pack_first_bytes(Plan& plan, const ByteSet& bytes);

}  // namespace boustro
