// The record of the sparse engine: a one-way automaton as lists of arcs, so that a step costs as
// much as the states that are live, however many there are in all.
#pragma once

#include "runtime/base/span.hpp"

namespace boustro::runtime {

// How a path that reaches a state can be accepted.
enum class Ending : u8 {
  none,
  at_end,       // if the word ends here
  certain,      // whatever follows
  before_tail,  // if the word ends here, or Nfa::tail accepts the rest
};

struct Arc {
  u32 set = 0;  // where its byte set starts in Nfa::sets
  u32 target = 0;
  u32 more = 0;  // in a backward search, it also leads to this many states after the target
};

struct Nfa {
  Span<u32> first_arc;  // by state; one more entry ends the last list
  Span<Arc> arcs;
  Span<u8> sets;     // of bytes, as in kernels/byte_set.hpp
  Span<u8> endings;  // by state
  // By state, the first rule that a path through it can end in. With 0 the path keeps the rule that
  // it had. Empty where only the verdict matters.
  Span<u32> rules;
  u32 tail = 0;  // under -w, the state that reads what follows a match; else never read

  constexpr Ending ending(size_t state) const { return static_cast<Ending>(endings[state]); }

  constexpr Span<Arc> arcs_from(size_t state) const {
    return {arcs.data + first_arc[state], first_arc[state + 1] - first_arc[state]};
  }
};

struct Sparse {
  Nfa nfa;
  Span<u32> starts;
  // In a gap such as .{0,9}, a state that has counted less accepts all that a later one does. By
  // state, this is the first state of its gap. A subset needs only the earliest of each gap.
  // Empty if there is no such gap.
  Span<u32> strongest;
  Span<u16> column_of;       // by byte: its class, which is a column of the cache
  Span<u16> line_column_of;  // the same, with column `classes` for LF
  u32 classes = 0;
  u32 cache_bytes = 0;  // past which the cache is emptied
};

// Work, in units of about two nanoseconds.
using Credit = std::int64_t;

}  // namespace boustro::runtime
