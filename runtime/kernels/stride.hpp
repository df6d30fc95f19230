// Turns text into indices of table rows, ahead of the kernels that step through a table. Vector
// shuffles map each symbol to its class. Then one, two or four neighbouring classes, a *stride*,
// are read as the digits of one number: with three classes, 2 0 1 1 is 2 * 27 + 0 * 9 + 1 * 3 + 1 =
// 58. The *fused* table has a row for each such number, so one step reads the whole stride.
#pragma once

#include "runtime/kernels/classifier.hpp"
#include "runtime/simd/vectors.hpp"

namespace boustro::runtime {

// Index buffers have this much room past their end, for whole-vector stores.
constexpr size_t index_padding = 64;

template <u32 stride>
constexpr size_t fuse(const Classifier& letters, const u8* symbols) {
  size_t index = 0;
#pragma GCC unroll 4
  for (size_t at = 0; at < stride; ++at) {
    index = index * letters.classes + letters.class_of[symbols[at]];
  }
  return index;
}

template <u32 stride>
[[gnu::always_inline]] inline void classify_singly(const Classifier& letters, Bytes text,
                                                   u16* indices) {
  for (size_t step = 0; step < text.size / stride; ++step) {
    const size_t index = fuse<stride>(letters, text.data + step * stride);
    indices[step] = static_cast<u16>(index * letters.scale);
  }
}

// A shuffle looks up 16 entries, so it takes one for each high nibble that is in use.
template <class V, u32 stride>
[[gnu::always_inline]] inline void classify_by_shuffles(const Classifier& letters, Bytes text,
                                                        u16* indices) {
  constexpr size_t vectors = 4;
  size_t at = 0;
  for (; at + V::width * vectors <= text.size; at += V::width * vectors) {
    prefetch_ahead(text.data + at);
    prefetch_ahead(text.data + at + 64);
    typename V::Vector classes[vectors] = {};
    for (u32 rest = letters.high_nibbles; rest != 0; rest &= rest - 1) {
      const size_t base = 16 * lowest_bit(rest);
      const auto row = V::load_sixteen(letters.class_of.data + base);
      const auto nibble = V::splat(static_cast<u8>(base));
#pragma GCC unroll 4
      for (size_t v = 0; v < vectors; ++v) {
        const auto offset = V::load(text.data + at + V::width * v) ^ nibble;
        // Offsets from 16 up gain the top bit, for which the shuffle gives zero.
        classes[v] = classes[v] | V::shuffle(row, V::plus_saturated(offset, V::splat(0x70)));
      }
    }
#pragma GCC unroll 4
    for (size_t v = 0; v < vectors; ++v) {
      V::template store_numbers<stride>(indices + (at + V::width * v) / stride, classes[v],
                                        letters.classes, letters.scale);
    }
  }
  classify_singly<stride>(letters, text.from(at), indices + at / stride);
}

// All 256 entries of a byte table, in registers.
template <class V>
struct ByteTable {
  typename V::Vector quarters[4];

  [[gnu::always_inline]] explicit ByteTable(const u8* table)
      : quarters{V::load(table), V::load(table + 64), V::load(table + 128), V::load(table + 192)} {}
};

template <class V, u32 stride>
[[gnu::always_inline]] inline void classify_by_permutes(const Classifier& letters, Bytes text,
                                                        u16* indices) {
  const ByteTable<V> class_of(letters.class_of.data);
  for (size_t at = 0; at < text.size; at += V::width) {
    prefetch_ahead(text.data + at);
    const auto symbols = at + V::width <= text.size ? V::load(text.data + at)
                                                    : V::load_first(text.data + at, text.size - at);
    V::template store_numbers<stride>(indices + at / stride,
                                      V::permute_all(class_of.quarters, symbols), letters.classes,
                                      letters.scale);
  }
}

template <u32 stride>
void classify_at(Isa isa, const Classifier& classifier, Bytes text, u16* indices) {
  with_vectors(isa, [&](auto vectors) {
    using V = decltype(vectors);
    // A copy, which the stores cannot change.
    const Classifier letters = classifier;
    if constexpr (V::has_permutes) {
      classify_by_permutes<V, stride>(letters, text, indices);
    } else if constexpr (V::has_shuffles) {
      classify_by_shuffles<V, stride>(letters, text, indices);
    } else {
      classify_singly<stride>(letters, text, indices);
    }
  });
}

// Writes text.size / letters.stride indices.
[[gnu::always_inline]] inline void classify(Isa isa, const Classifier& letters, Bytes text,
                                            u16* indices) {
  if (letters.stride == 4) {
    classify_at<4>(isa, letters, text, indices);
  } else if (letters.stride == 2) {
    classify_at<2>(isa, letters, text, indices);
  } else {
    classify_at<1>(isa, letters, text, indices);
  }
}

}  // namespace boustro::runtime
