// The record of the bimachine, which annotates a word and then decides from the annotation.
//
// A rule is a *circuit*: Thompson's automaton for it and for the body of each lookaround, with a
// *gate* for each state. A *pass* reads the word in one direction, and finds which of its gates are
// live at each position:
//
//   from the right   a gate of a lookahead is live if its body can match from there on
//   from the left    a gate of a lookbehind is live if its body can match up to there
//
// So a lookaround is one gate, and its negation costs nothing. All lookarounds in one direction
// share a pass, however they are nested. A pass leaves *notes* on each letter, which name the live
// gates that later passes test. The last pass has the rule itself.
//
// The passes work on *cells*. Cell 0 stands for the start of the word, and cell i for letter i with
// the notes of the position after it.
#pragma once

#include "runtime/base/span.hpp"

namespace boustro::runtime {

// An arc of the automaton, in the direction of its pass.
struct Wire {
  static constexpr u32 empty = 0;
  static constexpr u32 holds = 1;    // the gate `operand` is live at this position
  static constexpr u32 fails = 2;    // it is not
  static constexpr u32 follows = 3;  // the byte before is in the set `operand`, which needs no pass
  static constexpr u32 not_after = 4;  // it is not, or there is none
  static constexpr u32 letter = 5;     // it reads a byte of the set `operand`

  u32 kind = empty;
  u32 operand = 0;  // a set is known by where it starts in Bimachine::sets
  u32 target = 0;
};

// A circuit numbers its gates from 0, pass by pass. Those that a wire tests come before its own.
struct Gate {
  u32 first_wire = 0;
  u32 first_letter = 0;  // the wires from here on read a letter
  u32 noted_until = 0;   // the last of the later passes that test it, or 0
  u32 rule = 0;          // that holds where it is live, or 0
};

struct Pass {
  u32 is_forward = 0;
  u32 columns = 0;  // how many kinds of cell have a column in the cache
  u32 first_gate = 0;
  u32 end_gate = 0;
  // Ranges of Bimachine::seeds: the gates that are live at every position, and then those that are
  // live only where the pass starts.
  u32 first_seed = 0;
  u32 first_start = 0;
  u32 end_start = 0;
};

struct Circuit {
  u32 rule = 0;
  u32 first_pass = 0;
  u32 passes = 0;
  u32 first_gate = 0;
  u32 first_byte = 0;  // of its 256 entries in Bimachine::class_of and Bimachine::examples
  u32 classes = 0;     // of bytes; this number itself is the class of cell 0
};

struct Bimachine {
  static constexpr u32 unbounded = ~u32{0};

  Span<Circuit> circuits;  // by increasing rule. Other rules of a set need none
  Span<Pass> passes;
  Span<Gate> gates;  // one more after each circuit's ends its wires
  Span<Wire> wires;
  Span<u32> seeds;
  Span<u8> sets;       // of bytes, as in kernels/byte_set.hpp
  Span<u8> class_of;   // by byte
  Span<u8> examples;   // by class: one of its bytes
  u32 most_gates = 0;  // in one circuit
  // No note depends on text further ahead than this, so a stream may drop the rest.
  u32 horizon = unbounded;
  u32 cache_bytes = 0;
  u64 most_kept = 0;  // bytes of a stream that has no horizon
};

// A stream on tables, which only the compiler's own process can build once a stream grows long.
class TableStream {
 public:
  virtual ~TableStream() = default;
  virtual void read(Bytes chunk) = 0;
  // The first rule after this one that holds of the word so far, or 0.
  virtual u32 rule_after(u32 rule) = 0;
  virtual bool is_decided() = 0;
};

class TableStreams {
 public:
  virtual ~TableStreams() = default;
  // Null if the tables are too large: for a quick try or, as a last resort, for the memory limit.
  virtual TableStream* open(bool is_last_resort, bool keeps_all_rules) const = 0;
};

}  // namespace boustro::runtime
