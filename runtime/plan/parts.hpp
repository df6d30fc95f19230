// The optional parts of the runtime. Each is one file, which generated code holds only if its
// tables use that part. So a call into one stands under `if constexpr (may_use<Plan, part>)`, where
// the compiler never looks for a function that was left out.
#pragma once

#include "runtime/plan/plan.hpp"

namespace boustro::runtime {

enum class Part {
  dfa,
  dfa_blocks,
  dfa_lines,
  shift,
  shuffle,
  shuffle_blocks,
  bits,
  bits_blocks,
  narrow,
  wide,
  closure,
  dense_closure,
  bit_streams,
  filter,
  sparse,
  lazy,
  walk,
  machine,
  closed_sets,
  decoder,
};

constexpr bool updates_bits(const Tables& tables) {
  return !tables.bits.start.empty();
}

constexpr bool uses(const Tables& tables, Part part) {
  switch (part) {
    case Part::dfa:
      return tables.engine == Engine::dfa;
    case Part::dfa_blocks:
      return tables.engine == Engine::dfa && tables.block != 0;
    case Part::dfa_lines:
      return has_line_dfa(tables);
    case Part::shift:
      return !tables.dfa.shifts.empty();
    case Part::shuffle:
      return tables.dfa.shuffles != 0;
    case Part::shuffle_blocks:
      return tables.dfa.shuffles != 0 && tables.block != 0;
    case Part::bits:
      return updates_bits(tables);
    case Part::bits_blocks:
      return updates_bits(tables) && tables.block != 0;
    case Part::narrow:
      return updates_bits(tables) && tables.bits.update == Update::narrow;
    case Part::wide:
      return tables.bits.update == Update::wide;
    case Part::closure:
      return tables.bits.update == Update::closure;
    case Part::dense_closure:
      return has_dense_closure(tables);
    case Part::bit_streams:
      return has_bit_streams(tables);
    case Part::filter:
      return has_filter(tables);
    case Part::sparse:
      return tables.engine == Engine::sparse;
    case Part::lazy:
      return tables.engine == Engine::lazy;
    case Part::walk:
      return has_hops(tables);
    case Part::machine:
      return tables.engine == Engine::machine;
    case Part::closed_sets:
      return has_closed_sets(tables);
    case Part::decoder:
      return has_decoder(tables);
  }
  return false;
}

// The plan of generated code.
template <const Tables& tables>
struct Constant {
  constexpr const Tables* operator->() const { return &tables; }
  constexpr const Tables& operator*() const { return tables; }
};

// Generated code sets this for the parts that it lacks.
template <Part part>
inline constexpr bool is_left_out = false;

template <class Plan, Part part>
inline constexpr bool may_use = !is_left_out<part>;

template <const Tables& tables, Part part>
inline constexpr bool may_use<Constant<tables>, part> = uses(tables, part);

}  // namespace boustro::runtime
