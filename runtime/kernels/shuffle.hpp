// The shuffle kernel, for up to 16 states, or 64 with AVX-512: a row of the table is a map of
// states, and one shuffle composes two maps. A chunk needs no start state, so several chains run
// at once even if the automaton never forgets.
#pragma once

#include "runtime/kernels/stride.hpp"

namespace boustro::runtime {

// Where each state goes on some text.
struct StateMap {
  u8 target[64];
};

constexpr size_t shuffle_tile = 2048;

constexpr StateMap identity_map() {
  StateMap map{};
  for (u8 state = 0; state < 64; ++state) {
    map.target[state] = state;
  }
  return map;
}

constexpr bool can_shuffle(const Dfa& dfa, Isa isa) {
  return dfa.shuffles != 0 && (isa == Isa::avx512 || (isa == Isa::avx2 && dfa.moves.row == 16));
}

#if defined(__x86_64__)
[[gnu::target("avx2")]] inline __m128i load_map16(const u8* map) {
  return _mm_loadu_si128(reinterpret_cast<const __m128i*>(map));
}

[[gnu::target("avx2")]] inline void compose16(const u8* rows, Span<u16> indices, StateMap& map) {
  constexpr size_t chains = 4;
  const size_t length = indices.size / chains;
  __m128i maps[chains];
#pragma GCC unroll 4
  for (size_t chain = 0; chain < chains; ++chain) {
    maps[chain] = load_map16(rows + indices[chain * length]);
  }
#pragma GCC unroll 2
  for (size_t step = 1; step < length; ++step) {
#pragma GCC unroll 4
    for (size_t chain = 0; chain < chains; ++chain) {
      maps[chain] =
          _mm_shuffle_epi8(load_map16(rows + indices[chain * length + step]), maps[chain]);
    }
  }
  __m128i total = load_map16(map.target);
#pragma GCC unroll 4
  for (const __m128i& next : maps) {
    total = _mm_shuffle_epi8(next, total);
  }
  _mm_storeu_si128(reinterpret_cast<__m128i*>(map.target), total);
}

[[gnu::target("avx512bw,avx512vbmi")]] inline __m512i then64(__m512i first, __m512i second) {
  return _mm512_maskz_permutexvar_epi8(~u64{0}, first, second);
}

[[gnu::target("avx512bw,avx512vbmi")]] inline void compose64(const u8* rows, Span<u16> indices,
                                                             StateMap& map) {
  constexpr size_t chains = 8;
  const size_t length = indices.size / chains;
  __m512i maps[chains];
#pragma GCC unroll 8
  for (size_t chain = 0; chain < chains; ++chain) {
    maps[chain] = _mm512_loadu_si512(rows + indices[chain * length]);
  }
  for (size_t step = 1; step < length; ++step) {
#pragma GCC unroll 8
    for (size_t chain = 0; chain < chains; ++chain) {
      maps[chain] = then64(maps[chain], _mm512_loadu_si512(rows + indices[chain * length + step]));
    }
  }
  __m512i total = _mm512_loadu_si512(map.target);
#pragma GCC unroll 8
  for (const __m512i& next : maps) {
    total = then64(total, next);
  }
  _mm512_storeu_si512(map.target, total);
}
#endif

// Extends `map` by most of the text, and returns the rest, which is shorter than 64 symbols.
// The caller has asked can_shuffle.
template <class Plan>
[[gnu::noinline]] Bytes shuffle_text([[maybe_unused]] Plan plan, [[maybe_unused]] Isa isa,
                                     [[maybe_unused]] StateMap& map, Bytes text) {
#if defined(__x86_64__)
  const Transitions& moves = plan->dfa.moves;
  u16 indices[shuffle_tile + index_padding];
  while (text.size >= 64) {
    const size_t length = smaller(shuffle_tile, text.size / 64 * 64);
    classify(isa, moves.letters, text.first(length), indices);
    const Span<u16> steps{indices, length / moves.letters.stride};
    if (moves.row == 16) {
      compose16(moves.fused.narrow.data, steps, map);
    } else {
      compose64(moves.fused.narrow.data, steps, map);
    }
    text = text.from(length);
  }
#endif
  return text;
}

}  // namespace boustro::runtime
