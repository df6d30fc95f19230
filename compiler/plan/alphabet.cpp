#include "plan/alphabet.hpp"

#include <algorithm>

#include "runtime/kernels/byte_set.hpp"

namespace boustro {
namespace {

runtime::Span<runtime::u8> pack_byte_set(Plan& plan, const LetterSet& bytes) {
  std::vector<runtime::u8> set(bytes.empty() ? 0 : 32);
  for (const Letter letter : bytes.letters()) {
    set[runtime::byte_set_entry(byte_of(letter))] |= runtime::byte_set_bit(byte_of(letter));
  }
  return plan.keep(set);
}

}  // namespace

SymbolClasses symbol_classes(const NormalForm& automaton) {
  SymbolClasses symbols;
  const bool are_bytes = automaton.alphabet.encoding() == Encoding::bytes;
  const auto classes = static_cast<Symbol>(automaton.classes.size());
  for (Symbol symbol = 0; symbol < symbols.class_of.size(); ++symbol) {
    const Symbol number =
        are_bytes ? automaton.class_of(byte_letter(symbol)).value_or(classes) : symbol % classes;
    symbols.class_of.at(symbol) = static_cast<std::uint8_t>(number);
    symbols.has_foreign = symbols.has_foreign || number == classes;
  }
  return symbols;
}

runtime::Classifier pack_classifier(Plan& plan, const ClassMap& class_of, std::size_t classes,
                                    std::size_t stride, std::size_t scale) {
  runtime::Classifier letters;
  letters.class_of = plan.keep(std::vector(class_of.begin(), class_of.end()));
  letters.classes = static_cast<runtime::u32>(classes);
  letters.stride = static_cast<runtime::u32>(stride);
  letters.scale = static_cast<runtime::u32>(scale);
  for (std::size_t symbol = 0; symbol < class_of.size(); ++symbol) {
    letters.high_nibbles |= class_of.at(symbol) != 0 ? 1U << (symbol / 16) : 0;
  }
  return letters;
}

runtime::Span<runtime::u8> pack_class_of(Plan& plan, const NormalForm& automaton) {
  std::vector<runtime::u8> class_of;
  // The engines find foreign bytes before they look here, so any class will do for those.
  for (const std::uint8_t number : symbol_classes(automaton).class_of) {
    class_of.push_back(number < automaton.classes.size() ? number : 0);
  }
  return plan.keep(class_of);
}

void pack_alphabet(Plan& plan, const NormalForm& automaton, Budget& budget) {
  if (automaton.alphabet.encoding() != Encoding::bytes) {
    plan.tables.decoder = pack_decoder(plan, automaton, budget);
    return;
  }
  pack_foreign_bytes(plan, automaton.alphabet);
}

void pack_foreign_bytes(Plan& plan, const Alphabet& alphabet) {
  const LetterSet foreign = LetterSet::bytes() - alphabet.letters();
  plan.tables.foreign = pack_byte_set(plan, foreign);
  plan.tables.foreign_in_line = pack_byte_set(plan, foreign - LetterSet('\n'));
}

}  // namespace boustro
