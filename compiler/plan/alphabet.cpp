#include "plan/alphabet.hpp"

#include <algorithm>

#include "algorithms/over_bytes.hpp"
#include "runtime/kernels/byte_set.hpp"

namespace boustro {

using runtime::u8;

runtime::Span<u8> pack_byte_sets(Plan& plan, std::span<const ByteSet> sets) {
  std::vector<u8> packed;
  for (const ByteSet& bytes : sets) {
    std::array<u8, runtime::byte_set_size> set = {};
    for (std::size_t byte = 0; byte < bytes.size(); ++byte) {
      set.at(runtime::byte_set_entry(byte)) |= bytes[byte] ? runtime::byte_set_bit(byte) : u8{0};
    }
    packed.insert(packed.end(), set.begin(), set.end());
  }
  return plan.keep(packed);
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
  for (const std::uint8_t number : symbol_classes(automaton)) {
    class_of.push_back(number < automaton.classes.size() ? number : 0);
  }
  return plan.keep(class_of);
}

void pack_alphabet(Plan& plan, const ClassedAlphabet& letters, Budget& budget) {
  if (letters.alphabet.encoding() != Encoding::bytes) {
    const DecoderTable decoder = build_decoder(letters, budget);
    plan.decoder = {plan.keep(decoder.column_of), decoder.width, decoder.names ? 1U : 0U,
                    plan.keep(decoder.entries), plan.keep(decoder.high_digits)};
    return plan.add(Part::decoder);
  }
  const auto pack_set = [&](const ByteSet& bytes) {
    return pack_byte_sets(plan, {&bytes, bytes.any() ? 1U : 0U});
  };
  ByteSet foreign = ~as_byte_set(letters.alphabet.letters());
  plan.foreign = pack_set(foreign);
  plan.foreign_in_line = pack_set(foreign.reset('\n'));
}

void pack_first_bytes(Plan& plan, const ByteSet& bytes) {
  std::vector<u8> is_dead(bytes.all() ? 0 : bytes.size());
  for (std::size_t byte = 0; byte < is_dead.size(); ++byte) {
    is_dead[byte] = bytes[byte] ? 0 : 1;
  }
  plan.dead_starts = plan.keep(is_dead);
}

}  // namespace boustro
