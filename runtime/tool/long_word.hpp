// Judges one word that arrives in chunks, with threads on the large ones.
#pragma once

#include <optional>
#include <vector>

#include "runtime/io/input.hpp"
#include "runtime/tool/foreign.hpp"
#include "runtime/tool/parallel.hpp"

namespace boustro::runtime {

// A later part of a chunk does not know its start state. Its thread maps all states at once if the
// shuffle kernel can, and otherwise guesses; a wrong guess costs time and nothing else.
class LongWord {
 public:
  LongWord(const VerdictKernels& kernels, Workers& workers, bool keeps_all_rules = false)
      : kernels_(kernels), tables_(kernels.tables()), workers_(workers), space_(tables_, true) {
    cursor().keeps_all_rules = keeps_all_rules;
    reset(tables_, cursor());
  }

  void restart() { reset(tables_, cursor()); }
  bool settled() { return is_settled(tables_, cursor()); }
  Verdict finish() { return kernels_.finish(cursor()); }
  std::vector<u32> rules() { return kernels_.rules(cursor()); }

  void feed(Bytes chunk) {
    const bool splits = !has_decoder(*tables_) && tables_->engine != Engine::machine &&
                        tables_->engine != Engine::sparse;
    const size_t count =
        splits && !is_decided(tables_, cursor()) ? workers_.count_for(chunk.size) : 1;
    if (count == 1) {
      return kernels_.feed(cursor(), chunk);
    }
    const size_t length = chunk.size / count + 1;
    const State start = state_of(cursor());
    std::vector<Part> parts(count);
    workers_.run(count, [&](size_t part) {
      if (part == 0) {
        kernels_.feed(cursor(), chunk.first(length));
      } else {
        parts[part] = run_ahead(workers_.cursor(part), start, chunk.first((part + 1) * length),
                                part * length);
      }
    });
    for (size_t part = 1; part < count && !cursor().invalid; ++part) {
      join(parts[part], chunk.slice(part * length, length));
    }
  }

 private:
  // The dfa's state, whether the word is invalid, and the table.
  using State = std::vector<u64>;

  struct Part {
    std::optional<std::array<u8, 64>> map;
    State guess;
    State end;
  };

  Cursor& cursor() { return space_.cursor(); }

  State state_of(const Cursor& from) const {
    State state = {from.state, from.invalid ? 1U : 0U};
    state.insert(state.end(), from.table, from.table + tables_->bits.start.size);
    return state;
  }

  static void restore(const State& state, Cursor& to) {
    to.state = static_cast<u32>(state[0]);
    to.invalid = state[1] != 0;
    std::copy(state.begin() + 2, state.end(), to.table);
  }

  Part run_ahead(Cursor& own, const State& start, Bytes text, size_t from) const {
    constexpr size_t run_up = 16384;
    if (std::array<u8, 64> map = {}; kernels_.map_states(text.from(from), map.data())) {
      return {map, {}, {}};
    }
    restore(start, own);
    kernels_.guess_state(own, text.slice(from - run_up, run_up));
    const State guess = state_of(own);
    kernels_.feed(own, text.from(from));
    return {std::nullopt, guess, state_of(own)};
  }

  void join(const Part& part, Bytes text) {
    if (part.map) {
      cursor().state = part.map->at(cursor().state);
    } else if (part.guess == state_of(cursor())) {
      restore(part.end, cursor());
    } else {
      kernels_.feed(cursor(), text);
    }
  }

  const VerdictKernels& kernels_;
  const Tables* tables_;
  Workers& workers_;
  Workspace space_;
};

// If the verdict is `invalid`, `letter` knows why.
inline Verdict judge_file(Input& input, LongWord& word, ForeignLetter& letter,
                          bool may_be_invalid) {
  word.restart();
  for (std::string_view chunk; !(chunk = input.next(Input::wide_window)).empty();) {
    word.feed(as_bytes(chunk));
    if (may_be_invalid && !input.seekable()) {
      letter.feed(chunk);
    }
    // The message needs a little of what follows a foreign letter.
    if (word.settled() && (input.seekable() || !may_be_invalid || letter.is_complete())) {
      break;
    }
  }
  input.release();
  const Verdict verdict = word.finish();
  if (verdict == Verdict::invalid && input.seekable()) {
    reread(input, letter);
  }
  return verdict;
}

}  // namespace boustro::runtime
