// Questions about the prefixes of a text: the longest that is in the language, as a lexer asks, and
// the longest that can still begin a word of it, which is where a validator finds the error. Both
// read until the automaton has no path left.
#pragma once

#include "runtime/engines/sparse/engine.hpp"
#include "runtime/kernels/byte_set.hpp"
#include "runtime/plan/scratch.hpp"

namespace boustro::runtime {

// Answers both for a text that comes in chunks, on either kind of tables.
template <class Plan>
class PrefixReader {
 public:
  explicit PrefixReader(Plan plan) : plan_(plan), scratch_(plan) { restart(); }

  void restart() {
    state_ = plan_->prefixes.start;
    viable_ = 0;
    is_over_ = false;
    longest_ = {plan_->engine == Engine::sparse ? 0 : plan_->prefixes.rules[state_], 0};
    if constexpr (may_use<Plan, Part::sparse>) {
      if (plan_->engine == Engine::sparse) {
        longest_.rule = subsets_of(plan_, scratch_.cursor()).rule(state_);
      }
    }
  }

  void read(Bytes chunk) {
    if constexpr (may_use<Plan, Part::sparse>) {
      if (plan_->engine == Engine::sparse) {
        return read_by_subsets(subsets_of(plan_, scratch_.cursor()), chunk);
      }
    }
    for (size_t at = 0; at < chunk.size && !is_over_; ++at) {
      state_ = static_cast<u32>(plan_->prefixes.next(state_, chunk[at]));
      note(state_ != 0, plan_->prefixes.rules[state_]);
    }
  }

  // Whether no further bytes can change the answers.
  bool is_over() const { return is_over_; }
  Match longest() const { return longest_; }
  size_t viable() const { return viable_; }

 private:
  // Every state of the automaton is on an accepting path, so any subset but the empty one is alive.
  template <class Sets>
  void read_by_subsets(Sets subsets, Bytes chunk) {
    for (size_t at = 0; at < chunk.size && !is_over_; ++at) {
      state_ = subsets.follow(state_, chunk[at]);
      subsets.trim(&state_, 1);
      note(!subsets.items(state_).empty(), subsets.rule(state_));
    }
  }

  void note(bool is_alive, u32 rule) {
    is_over_ = !is_alive;
    viable_ += is_alive ? 1 : 0;
    longest_ = rule != 0 ? Match{rule, viable_} : longest_;
  }

  Plan plan_;
  Scratch<Plan> scratch_;
  u32 state_ = 0;
  bool is_over_ = false;
  size_t viable_ = 0;
  Match longest_;
};

template <class Plan>
[[gnu::noinline]] Match read_longest(Plan plan, Bytes text) {
  PrefixReader<Plan> reader(plan);
  reader.read(text);
  return reader.longest();
}

// Goes on from a state after `at` bytes. Gives the longest viable prefix with its rule, which is 0
// if it is no word itself.
template <class Plan>
Match run_while_viable(Plan plan, Bytes text, size_t state, size_t at) {
  const PrefixDfa& dfa = plan->prefixes;
  for (; at < text.size; ++at) {
    const size_t next = dfa.next(state, text[at]);
    if (next <= dfa.last_loop) {
      if (next == 0) {
        break;
      }
      const Span<u8> exits = dfa.exits.slice((next - 1) * byte_set_size, byte_set_size);
      at += find_in_set(plan->isa, exits, text.from(at + 1));
    }
    state = next;
  }
  return {dfa.rules[state], at};
}

// A token mostly ends just where the automaton dies, so the first pass keeps no record.
template <class Plan>
[[gnu::noinline]] Match finish_token(Plan plan, Bytes text, size_t state, size_t at) {
  const Match last = run_while_viable(plan, text, state, at);
  return last.rule != 0 ? last : read_longest(plan, text.first(last.length));
}

// Each step of the automaton waits for the load before it. So the loops here end on the bytes
// alone, and the processor starts on the next token while the states of this one are still coming
// in.
template <class Plan>
[[gnu::always_inline]] inline Match longest_prefix(Plan plan, Bytes text) {
  if (plan->engine == Engine::sparse || text.empty()) {
    return read_longest(plan, text);
  }
  const PrefixDfa& dfa = plan->prefixes;
  const FirstByte& first = dfa.first_bytes[text[0]];
  if (first.shape == FirstByte::alone) {
    return first.state != 0 ? Match{first.rule, 1} : Match{dfa.rules[dfa.start], 0};
  }
  size_t at = 1;
  if (first.shape == FirstByte::whole_run) {
    while (at < text.size && (dfa.runs[text[at]] & first.run) != 0) {
      ++at;
    }
    return {first.rule, at};
  }
  size_t state = first.state;
  for (; at < text.size; ++at) {
    const size_t next = dfa.next(state, text[at]);
    if ((dfa.runs[text[at]] & first.run) == 0) {
      if (next == 0 && dfa.rules[state] != 0) {
        return {dfa.rules[state], at};
      }
      break;
    }
    state = next;
  }
  return finish_token(plan, text, state, at);
}

template <class Plan>
size_t viable_prefix(Plan plan, Bytes text) {
  if (plan->engine != Engine::sparse) {
    return run_while_viable(plan, text, plan->prefixes.start, 0).length;
  }
  PrefixReader<Plan> reader(plan);
  reader.read(text);
  return reader.viable();
}

}  // namespace boustro::runtime
