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
      : kernels_(kernels), tables_(kernels.tables()), workers_(workers), space_(tables_) {
    cursor().keeps_all_rules = keeps_all_rules;
    reset(tables_, cursor());
  }

  void restart() {
    reset(tables_, cursor());
    wrong_guesses_ = 0;
  }

  // True only if no further bytes can change the verdict. Pieces that threads still hold do not
  // count.
  bool settled() { return is_settled(tables_, cursor()); }

  Verdict finish() {
    workers_.drain();
    return kernels_.finish(cursor());
  }

  std::vector<u32> rules() { return kernels_.rules(cursor()); }

  // The walk engine needs no table for a word that it sees whole.
  bool prefers_whole(u64 size) const { return has_hops(*tables_) && size <= Input::window; }
  Verdict recognize(Bytes word) const { return kernels_.recognize(word); }

  // With a keeper of the chunk, the work may go on after the call.
  void feed(Bytes chunk, const std::shared_ptr<const void>& keeper = nullptr) {
    size_t at = 0;
    if (splits() && workers_.count_for(chunk.size) > 1) {
      workers_.expect(chunk.size);
      // Nothing in this chunk comes before its first part, so that is read in its turn.
      workers_.submit([](Cursor&) {},
                      [this, chunk, keeper] { kernels_.feed(cursor(), chunk.first(run_up)); });
      for (at = run_up; at < chunk.size && splits(); at += Workers::piece) {
        submit(chunk.first(at + Workers::piece), at, keeper);
      }
    }
    if (at < chunk.size || !keeper) {
      workers_.drain();
      kernels_.feed(cursor(), chunk.from(smaller(at, chunk.size)));
    }
  }

 private:
  static constexpr size_t run_up = 16384;

  // The dfa's state, whether the word is invalid, and the table.
  using State = std::vector<u64>;

  struct Part {
    std::optional<std::array<u8, 64>> map;
    State guess;
    State end;
  };

  Cursor& cursor() { return space_.cursor(); }

  // An automaton that never forgets defeats guessing, and other threads then only slow this one.
  bool splits() {
    constexpr size_t most_wrong_guesses = 8;
    return !has_decoder(*tables_) && tables_->engine != Engine::machine &&
           tables_->engine != Engine::sparse && !is_decided(tables_, cursor()) &&
           wrong_guesses_ < most_wrong_guesses;
  }

  // The part is the text after `from`.
  void submit(Bytes text, size_t from, const std::shared_ptr<const void>& keeper) {
    const auto part = std::make_shared<Part>();
    workers_.submit([this, part, text, from, start = state_of(cursor())](
                        Cursor& own) { *part = run_ahead(own, start, text, from); },
                    [this, part, text, from, keeper] { join(*part, text.from(from)); });
  }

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
    if (cursor().invalid) {
      return;
    }
    if (part.map) {
      cursor().state = part.map->at(cursor().state);
    } else if (part.guess == state_of(cursor())) {
      restore(part.end, cursor());
      wrong_guesses_ = 0;
    } else {
      kernels_.feed(cursor(), text);
      ++wrong_guesses_;
    }
  }

  const VerdictKernels& kernels_;
  const Tables* tables_;
  Workers& workers_;
  Workspace space_;
  size_t wrong_guesses_ = 0;  // in a row
};

inline Verdict judge_in_chunks(Input& input, LongWord& word, ForeignLetter& letter,
                               bool may_be_invalid) {
  word.restart();
  for (std::string_view chunk; !(chunk = input.next()).empty();) {
    word.feed(as_bytes(chunk), input.keeper_of(chunk.data()));
    if (may_be_invalid && !input.seekable()) {
      letter.feed(chunk);
    }
    // The message needs a little of what follows a foreign letter.
    if (word.settled() && (input.seekable() || !may_be_invalid || letter.is_complete())) {
      break;
    }
  }
  return word.finish();
}

// If the verdict is `invalid`, `letter` knows why.
inline Verdict judge_file(Input& input, LongWord& word, ForeignLetter& letter,
                          bool may_be_invalid) {
  const Verdict verdict = input.seekable() && word.prefers_whole(input.size())
                              ? word.recognize(as_bytes(input.next_whole(Input::window)))
                              : judge_in_chunks(input, word, letter, may_be_invalid);
  input.release();
  if (verdict == Verdict::invalid && input.seekable()) {
    reread(input, letter);
  }
  return verdict;
}

}  // namespace boustro::runtime
