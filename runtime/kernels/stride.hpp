// The stride kernel: maps symbols to classes with vector shuffles, and fuses one, two or four
// classes into one index. It feeds the other kernels, which then step once an index.
#pragma once

#include "runtime/base/bitset.hpp"
#include "runtime/base/tables.hpp"

#if defined(__x86_64__)
#include <immintrin.h>
#endif

namespace boustro::runtime {

// Index buffers have this much room past their end, for whole-vector stores.
constexpr size_t index_padding = 64;
// Callers alternate between classifying and stepping, so the next tile loads while they step.
constexpr size_t prefetch_distance = 2048;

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
void classify_portable(const Classifier& classifier, Bytes text, u16* indices) {
  const Classifier letters = classifier;
#pragma GCC unroll 4
  for (size_t step = 0; step < text.size / stride; ++step) {
    const size_t index = fuse<stride>(letters, text.data + step * stride);
    indices[step] = static_cast<u16>(index * letters.scale);
  }
}

#if defined(__x86_64__)
// The weights that multiply-add instructions give to neighbouring classes and pairs.
constexpr short pair_weights(const Classifier& letters) {
  return static_cast<short>(letters.classes | 1U << 8);
}

constexpr int quad_weights(const Classifier& letters) {
  return static_cast<int>(letters.classes * letters.classes * letters.scale | letters.scale << 16);
}

inline void prefetch_ahead(const u8* text) {
  // Integer arithmetic, as the address may lie past the text.
  const auto address = reinterpret_cast<std::uintptr_t>(text) + prefetch_distance;
  __builtin_prefetch(reinterpret_cast<const void*>(address));  // NOLINT(performance-no-int-to-ptr)
}

[[gnu::target("avx2")]] inline __m256i load_avx2(const u8* text) {
  return _mm256_loadu_si256(reinterpret_cast<const __m256i*>(text));
}

[[gnu::target("avx2")]] inline __m256i broadcast_avx2(const u8* sixteen) {
  return _mm256_broadcastsi128_si256(_mm_loadu_si128(reinterpret_cast<const __m128i*>(sixteen)));
}

template <u32 stride>
[[gnu::target("avx2")]] void store_avx2(const Classifier& letters, __m256i classes, u16* indices) {
  auto* out = reinterpret_cast<__m256i*>(indices);
  const __m256i scale = _mm256_set1_epi16(static_cast<short>(letters.scale));
  const __m256i pairs = _mm256_maddubs_epi16(classes, _mm256_set1_epi16(pair_weights(letters)));
  if constexpr (stride == 1) {
    const __m256i low = _mm256_cvtepu8_epi16(_mm256_castsi256_si128(classes));
    const __m256i high = _mm256_cvtepu8_epi16(_mm256_extracti128_si256(classes, 1));
    _mm256_storeu_si256(out, _mm256_mullo_epi16(low, scale));
    _mm256_storeu_si256(out + 1, _mm256_mullo_epi16(high, scale));
  } else if constexpr (stride == 2) {
    _mm256_storeu_si256(out, _mm256_mullo_epi16(pairs, scale));
  } else {
    const __m256i quads = _mm256_madd_epi16(pairs, _mm256_set1_epi32(quad_weights(letters)));
    const __m128i packed =
        _mm_packus_epi32(_mm256_castsi256_si128(quads), _mm256_extracti128_si256(quads, 1));
    _mm_storeu_si128(reinterpret_cast<__m128i*>(indices), packed);
  }
}

// A shuffle looks up 16 entries, so it takes one for each high nibble that is in use.
template <u32 stride>
[[gnu::target("avx2")]] void classify_avx2(const Classifier& classifier, Bytes text, u16* indices) {
  constexpr size_t vectors = 4;
  const Classifier letters = classifier;
  size_t at = 0;
  for (; at + 32 * vectors <= text.size; at += 32 * vectors) {
    prefetch_ahead(text.data + at);
    prefetch_ahead(text.data + at + 64);
    __m256i classes[vectors] = {};
    for (u32 rest = letters.high_nibbles; rest != 0; rest &= rest - 1) {
      const size_t base = 16 * lowest_bit(rest);
      const __m256i row = broadcast_avx2(letters.class_of.data + base);
      const __m256i nibble = _mm256_set1_epi8(static_cast<char>(base));
#pragma GCC unroll 4
      for (size_t v = 0; v < vectors; ++v) {
        const __m256i offset = _mm256_xor_si256(load_avx2(text.data + at + 32 * v), nibble);
        // Offsets from 16 up gain the top bit, for which the shuffle gives zero.
        const __m256i control = _mm256_adds_epu8(offset, _mm256_set1_epi8(0x70));
        classes[v] = _mm256_or_si256(classes[v], _mm256_shuffle_epi8(row, control));
      }
    }
#pragma GCC unroll 4
    for (size_t v = 0; v < vectors; ++v) {
      store_avx2<stride>(letters, classes[v], indices + (at + 32 * v) / stride);
    }
  }
  classify_portable<stride>(letters, text.from(at), indices + at / stride);
}

// The masked forms avoid false warnings that GCC 12 gives for the plain ones.
template <u32 stride>
[[gnu::target("avx512bw")]] void store_avx512(const Classifier& letters, __m512i classes,
                                              u16* indices) {
  const __m512i scale = _mm512_set1_epi16(static_cast<short>(letters.scale));
  const __m512i pairs = _mm512_maddubs_epi16(classes, _mm512_set1_epi16(pair_weights(letters)));
  if constexpr (stride == 1) {
    const __m512i low = _mm512_cvtepu8_epi16(_mm512_maskz_extracti64x4_epi64(0xFF, classes, 0));
    const __m512i high = _mm512_cvtepu8_epi16(_mm512_maskz_extracti64x4_epi64(0xFF, classes, 1));
    _mm512_storeu_si512(indices, _mm512_mullo_epi16(low, scale));
    _mm512_storeu_si512(indices + 32, _mm512_mullo_epi16(high, scale));
  } else if constexpr (stride == 2) {
    _mm512_storeu_si512(indices, _mm512_mullo_epi16(pairs, scale));
  } else {
    const __m512i quads = _mm512_madd_epi16(pairs, _mm512_set1_epi32(quad_weights(letters)));
    _mm256_storeu_si256(reinterpret_cast<__m256i*>(indices),
                        _mm512_maskz_cvtepi32_epi16(0xFFFF, quads));
  }
}

// All 256 entries of a byte table, in registers.
struct ByteTable512 {
  __m512i quarters[4];

  [[gnu::target("avx512bw")]] explicit ByteTable512(const u8* table)
      : quarters{_mm512_loadu_si512(table), _mm512_loadu_si512(table + 64),
                 _mm512_loadu_si512(table + 128), _mm512_loadu_si512(table + 192)} {}

  [[gnu::target("avx512bw,avx512vbmi")]] __m512i look_up(__m512i bytes) const {
    const __m512i low = _mm512_permutex2var_epi8(quarters[0], bytes, quarters[1]);
    const __m512i high = _mm512_permutex2var_epi8(quarters[2], bytes, quarters[3]);
    return _mm512_mask_blend_epi8(_mm512_movepi8_mask(bytes), low, high);
  }
};

template <u32 stride>
[[gnu::target("avx512bw,avx512vbmi")]] void classify_avx512(const Classifier& classifier,
                                                            Bytes text, u16* indices) {
  const Classifier letters = classifier;
  const ByteTable512 class_of(letters.class_of.data);
  size_t at = 0;
  for (; at + 64 <= text.size; at += 64) {
    prefetch_ahead(text.data + at);
    const __m512i symbols = _mm512_loadu_si512(text.data + at);
    store_avx512<stride>(letters, class_of.look_up(symbols), indices + at / stride);
  }
  if (at < text.size) {
    const __m512i symbols = _mm512_maskz_loadu_epi8(low_bits(text.size - at), text.data + at);
    store_avx512<stride>(letters, class_of.look_up(symbols), indices + at / stride);
  }
}
#endif

template <u32 stride>
void classify_at([[maybe_unused]] Isa isa, const Classifier& letters, Bytes text, u16* indices) {
#if defined(__x86_64__)
  if (isa == Isa::avx512) {
    return classify_avx512<stride>(letters, text, indices);
  }
  if (isa == Isa::avx2) {
    return classify_avx2<stride>(letters, text, indices);
  }
#endif
  classify_portable<stride>(letters, text, indices);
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
