// The calls that generated headers and objects offer, each with its own scratch space.
#pragma once

#include "runtime/calls/classify.hpp"
#include "runtime/calls/prefixes.hpp"
#include "runtime/calls/recognize.hpp"

namespace boustro::runtime {

template <class Plan>
class BasicStream {
 public:
  BasicStream() : scratch_(Plan{}) { start(); }

  void start() { reset(Plan{}, scratch_.cursor()); }
  void read(Bytes chunk) { feed(Plan{}, scratch_.cursor(), chunk); }
  Verdict verdict() { return finish(Plan{}, scratch_.cursor()); }
  bool decided() const { return is_decided(Plan{}, scratch_.cursor()); }
  bool settled() const { return is_settled(Plan{}, scratch_.cursor()); }

 private:
  Scratch<Plan> scratch_;
};

template <class Plan>
Verdict annotate_once(Plan plan, Bytes word, u8* bits) {
  Scratch<Plan> scratch(plan);
  Track track = writing_track(bits);
  return annotate_word(plan, scratch.cursor(), word, track);
}

template <class Plan>
Verdict check_once(Plan plan, Bytes word, const u8* bits) {
  Scratch<Plan> scratch(plan);
  return check_word(plan, scratch.cursor(), word, bits);
}

}  // namespace boustro::runtime
