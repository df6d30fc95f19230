#include "plan/alphabet.hpp"

#include <algorithm>
#include <bit>

#include "algorithms/over_bytes.hpp"
#include "runtime/kernels/byte_set.hpp"

namespace boustro {

using runtime::u8;

namespace {

template <class Visit>
void for_each_byte(const ByteSet& bytes, Visit visit) {
  for (std::size_t first = 0; first < bytes.size(); first += 64) {
    std::uint64_t word = ((bytes >> first) & ByteSet(UINT64_MAX)).to_ullong();
    for (; word != 0; word &= word - 1) {
      visit(first + static_cast<std::size_t>(std::countr_zero(word)));
    }
  }
}

}  // namespace

runtime::Span<u8> pack_byte_sets(Plan& plan, std::span<const ByteSet> sets) {
  std::vector<u8> packed;
  for (const ByteSet& bytes : sets) {
    std::array<u8, runtime::byte_set_size> set = {};
    for_each_byte(bytes, [&](std::size_t byte) {
      set.at(runtime::byte_set_entry(byte)) |= runtime::byte_set_bit(byte);
    });
    packed.insert(packed.end(), set.begin(), set.end());
  }
  return plan.keep(packed);
}

// Each set gives fresh colours to the bytes in it, one for each old colour.
std::vector<u8> byte_classes(std::span<const ByteSet> sets) {
  std::vector<std::size_t> colours(256);
  std::vector<std::size_t> recoloured = {0};  // by colour, the latest that has replaced it
  for (const ByteSet& set : sets) {
    const std::size_t first_fresh = recoloured.size();
    for_each_byte(set, [&](std::size_t byte) {
      if (recoloured[colours[byte]] < first_fresh) {
        recoloured[colours[byte]] = recoloured.size();
        recoloured.push_back(0);
      }
      colours[byte] = recoloured[colours[byte]];
    });
  }
  std::vector<std::size_t> numbers(recoloured.size(), SIZE_MAX);
  std::vector<u8> class_of;
  for (std::size_t count = 0; const std::size_t colour : colours) {
    numbers[colour] = numbers[colour] == SIZE_MAX ? count++ : numbers[colour];
    class_of.push_back(static_cast<u8>(numbers[colour]));
  }
  return class_of;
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
