// The facts and gates of the compact construction, as docs/construction.md defines them.
//
// A fact (x, y) says that some path of the source leads from x to y within the current window. Each
// step defines new facts by gates over the old ones. This gives a step's gates for the old facts
// that can be true.
#pragma once

#include <vector>

#include "machine/program.hpp"

namespace boustro {

// A step is known by a number s: Left, a pivot from 0 to n - 1, or n for Right. The paths of its
// old facts visit the head's cell on their way only in states below s.
constexpr Value left_step = -1;
// The origin σ. The end τ is n.
constexpr Value sigma = -1;

// Facts are numbered row by row from that of σ, which is all that a one-way source has.
using Fact = Value;
using Facts = std::vector<Fact>;  // sorted

struct Gate {
  Fact fact;
  // Those of an OR, or none for a constant. A pivot's are p alone, or f and g, or f, g and p.
  Facts inputs;

  auto operator<=>(const Gate&) const = default;
};

using Gates = std::vector<Gate>;  // sorted

class FactRules {
 public:
  explicit FactRules(const NormalForm& source);

  Value tau() const { return n_; }
  Fact fact(Value x, Value y) const { return (x + 1) * (n_ + 1) + y; }
  Value origin(Fact fact) const { return fact / (n_ + 1) - 1; }
  Value end(Fact fact) const { return fact % (n_ + 1); }

  // What the bits of a cut can say: (σ, q) and (q, τ).
  Facts at_cut() const;
  // A cut has no constant gates.
  Gates right(const Facts& old, Symbol read, bool on_cut) const;
  Gates left(const Facts& old, Symbol read) const;
  Gates pivot(const Facts& old, Value v) const;

 private:
  void add_right_moves(Value x, Value from, Symbol read, const Facts& inputs, Gates& gates) const;

  const NormalForm& source_;
  Value n_;
  // By state: the left moves into it, with their sources in the place of their targets.
  std::vector<std::vector<Edge>> entered_left_;
};

Facts facts_of(const Gates& gates);

}  // namespace boustro
