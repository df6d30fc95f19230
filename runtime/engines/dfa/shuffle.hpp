// Runs a deterministic automaton of up to 16 states, or 64 with AVX-512, from all states at once.
// The moves on a letter are a map from states to states, a byte each, and a vector shuffle composes
// two:
//
//   state   0 1 2
//   a       1 2 0
//   b       0 2 1
//   ab      2 1 0    the bytes of b, picked by those of a
//
// Composition is associative, so several parts of the text are composed side by side, and none
// needs to know its first state. That serves automata whose state depends on the whole prefix, too.
#pragma once

#include "runtime/engines/dfa/table.hpp"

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

template <class PlanRef>
bool can_shuffle(PlanRef plan, Isa isa) {
  return uses(*plan, Part::shuffle) &&
         (plan->dfa->moves.row == 16 ? has_shuffles(isa) : has_permutes(isa));
}

// Maps of 16 states, in each part of a vector.
template <class V>
struct SmallMaps {
  using Map = typename V::Vector;
  static constexpr size_t chains = 4;
  [[gnu::always_inline]] static Map load(const u8* map) { return V::load_sixteen(map); }
  [[gnu::always_inline]] static Map then(const Map& first, const Map& second) {
    return V::shuffle(second, first);
  }
};

template <class V>
struct LargeMaps {
  using Map = typename V::Vector;
  static constexpr size_t chains = 8;
  [[gnu::always_inline]] static Map load(const u8* map) { return V::load(map); }
  [[gnu::always_inline]] static Map then(const Map& first, const Map& second) {
    return V::permute(second, first);
  }
};

template <class V, class Maps>
[[gnu::always_inline]] inline void compose(const u8* rows, Span<u16> indices, StateMap& map) {
  const size_t length = indices.size / Maps::chains;
  typename Maps::Map maps[Maps::chains];
#pragma GCC unroll 8
  for (size_t chain = 0; chain < Maps::chains; ++chain) {
    maps[chain] = Maps::load(rows + indices[chain * length]);
  }
#pragma GCC unroll 2
  for (size_t step = 1; step < length; ++step) {
#pragma GCC unroll 8
    for (size_t chain = 0; chain < Maps::chains; ++chain) {
      maps[chain] = Maps::then(maps[chain], Maps::load(rows + indices[chain * length + step]));
    }
  }
  auto total = Maps::load(map.target);
#pragma GCC unroll 8
  for (const auto& next : maps) {
    total = Maps::then(total, next);
  }
  V::store(map.target, total);
}

// Calls use(Maps{}, V{}) with the maps that suit the tables. The caller has asked can_shuffle.
template <class PlanRef, class Use>
[[gnu::always_inline]] inline void with_maps(PlanRef plan, Isa isa, Use use) {
  with_vectors(isa, [&, plan](auto vectors) {
    using V = decltype(vectors);
    if constexpr (V::has_permutes) {
      if (plan->dfa->moves.row != 16) {
        return use(LargeMaps<V>{}, vectors);
      }
    }
    if constexpr (V::has_shuffles) {
      use(SmallMaps<V>{}, vectors);
    }
  });
}

template <class PlanRef>
void compose_rows(PlanRef plan, Isa isa, Span<u16> indices, StateMap& map) {
  with_maps(plan, isa, [&, plan](auto maps, auto vectors) __attribute__((always_inline)) {
    compose<decltype(vectors), decltype(maps)>(plan->dfa->moves.fused.narrow.data, indices, map);
  });
}

// Extends `map` by most of the text, and returns the rest, which is shorter than 64 symbols.
// The caller has asked can_shuffle.
template <class PlanRef>
[[gnu::noinline]] Bytes shuffle_text(PlanRef plan, StateMap& map, Bytes text) {
  const Isa isa = resolve(host(plan).isa);
  const Classifier& letters = plan->dfa->moves.letters;
  u16 indices[shuffle_tile + index_padding];
  while (text.size >= 64) {
    const size_t length = smaller(shuffle_tile, text.size / 64 * 64);
    classify(isa, letters, text.first(length), indices);
    compose_rows(plan, isa, {indices, length / letters.stride}, map);
    text = text.from(length);
  }
  return text;
}

template <class PlanRef>
size_t shuffle_state(PlanRef plan, size_t state, Bytes text) {
  StateMap map = identity_map();
  const Bytes rest = shuffle_text(plan, map, text);
  return run_table<u8>(plan->dfa->moves, map.target[state], rest);
}

// Writes where the text takes each state. False if this level cannot.
template <class PlanRef>
bool shuffle_all_states(PlanRef plan, Bytes text, u8* targets) {
  if (!can_shuffle(plan, resolve(host(plan).isa))) {
    return false;
  }
  StateMap map = identity_map();
  const Bytes rest = shuffle_text(plan, map, text);
  for (size_t state = 0; state < plan->dfa->states; ++state) {
    targets[state] = static_cast<u8>(run_table<u8>(plan->dfa->moves, map.target[state], rest));
  }
  return true;
}

}  // namespace boustro::runtime
