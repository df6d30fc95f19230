// Questions about the prefixes of a text: the longest that is in the language, as a lexer asks, and
// the longest that can still begin a word of it, which is where a validator finds the error. Both
// read until the automaton has no path left.
#pragma once

#include "runtime/calls/scratch.hpp"
#include "runtime/engines/bimachine/engine.hpp"
#include "runtime/engines/prefixes/engine.hpp"
#include "runtime/engines/prefixes/record.hpp"

namespace boustro::runtime {

// Answers both for a text that comes in chunks, with a table or with the sparse engine.
template <class PlanRef>
class PrefixReader {
 public:
  explicit PrefixReader(PlanRef plan) : plan_(plan), scratch_(plan) { restart(); }

  void restart() {
    viable_ = 0;
    is_over_ = false;
    longest_ = {};
    if constexpr (may_use<PlanRef, Part::prefixes>) {
      if (uses(*plan_, Part::prefixes)) {
        state_ = plan_->prefixes->start;
        longest_.rule = plan_->prefixes->rules[state_];
      }
    }
    if constexpr (may_use<PlanRef, Part::sparse>) {
      if (uses(*plan_, Part::sparse)) {
        state_ = 0;
        longest_.rule = subsets_of(plan_, scratch_.cursor()).rule(state_);
      }
    }
  }

  void read(Bytes chunk) {
    for (size_t at = 0; at < chunk.size && !is_over_; ++at) {
      step(chunk[at]);
      if (at % (size_t{1} << 20) == 1U << 19) {
        poll(plan_);
      }
    }
  }

  // Whether no further bytes can change the answers.
  bool is_over() const { return is_over_; }
  Match longest() const { return longest_; }
  size_t viable() const { return viable_; }

 private:
  void step([[maybe_unused]] u8 byte) {
    if constexpr (may_use<PlanRef, Part::prefixes>) {
      if (uses(*plan_, Part::prefixes)) {
        state_ = static_cast<u32>(plan_->prefixes->next(state_, byte));
        return note(state_ != 0, plan_->prefixes->rules[state_]);
      }
    }
    if constexpr (may_use<PlanRef, Part::sparse>) {
      auto subsets = subsets_of(plan_, scratch_.cursor());
      state_ = subsets.follow(state_, byte);
      subsets.trim(&state_, 1);
      // Every state is on an accepting path, so any subset but the empty one is alive.
      note(!subsets.items(state_).empty(), subsets.rule(state_));
    }
  }

  void note(bool is_alive, u32 rule) {
    is_over_ = !is_alive;
    viable_ += is_alive ? 1 : 0;
    longest_ = rule != 0 ? Match{rule, viable_} : longest_;
  }

  PlanRef plan_;
  Scratch<PlanRef> scratch_;
  u32 state_ = 0;
  bool is_over_ = false;
  size_t viable_ = 0;
  Match longest_;
};

template <class PlanRef>
[[gnu::noinline]] Match read_longest(PlanRef plan, Bytes text) {
  PrefixReader<PlanRef> reader(plan);
  reader.read(text);
  return reader.longest();
}

template <class PlanRef>
[[gnu::always_inline]] inline Match longest_prefix(PlanRef plan, Bytes text) {
  if constexpr (may_use<PlanRef, Part::bimachine>) {
    if (uses(*plan, Part::bimachine)) {
      Scratch<PlanRef> scratch(plan);
      return longest_in_context(bimachine_run(plan, scratch.cursor()), text);
    }
  }
  if constexpr (may_use<PlanRef, Part::prefixes>) {
    if (uses(*plan, Part::prefixes) && !text.empty()) {
      return next_token(plan, text);
    }
  }
  return read_longest(plan, text);
}

template <class PlanRef>
size_t viable_prefix(PlanRef plan, Bytes text) {
  if constexpr (may_use<PlanRef, Part::bimachine>) {
    if (uses(*plan, Part::bimachine)) {
      Scratch<PlanRef> scratch(plan);
      return extent_of_token(bimachine_run(plan, scratch.cursor()), text);
    }
  }
  if constexpr (may_use<PlanRef, Part::prefixes>) {
    if (uses(*plan, Part::prefixes)) {
      return run_while_viable(plan, text, plan->prefixes->start, 0).length;
    }
  }
  PrefixReader<PlanRef> reader(plan);
  reader.read(text);
  return reader.viable();
}

}  // namespace boustro::runtime
