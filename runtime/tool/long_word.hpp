// Judges one word that arrives in chunks, with threads on the large ones.
#pragma once

#include <optional>
#include <vector>

#include "runtime/io/input.hpp"
#include "runtime/tool/foreign.hpp"
#include "runtime/tool/parallel.hpp"

namespace boustro::runtime {

// A later share of a chunk does not know its start state. Its thread maps all states at once if the
// shuffle kernel can, and otherwise guesses; a wrong guess costs time and nothing else.
class LongWord {
 public:
  LongWord(const VerdictKernels& kernels, Workers& workers, bool keeps_all_rules = false)
      : kernels_(kernels),
        plan_(kernels.plan()),
        workers_(workers),
        space_(plan_),
        keeps_all_rules_(keeps_all_rules) {
    cursor().keeps_all_rules = keeps_all_rules;
    reset(plan_, cursor());
  }

  void restart() {
    reset(plan_, cursor());
    wrong_guesses_ = 0;
    whole_rule_ = 0;
  }

  // True only if no further bytes can change the verdict. Pieces that threads still hold do not
  // count.
  bool settled() { return is_settled(plan_, cursor()); }

  Verdict finish() {
    workers_.drain();
    return kernels_.finish(cursor());
  }

  std::vector<u32> rules() {
    return whole_rule_ != 0 ? std::vector{whole_rule_} : kernels_.rules(cursor());
  }

  // For a word that they see whole, the walk engine needs no L-table, and the bimachine no copy.
  bool prefers_whole(u64 size) const {
    return uses(*plan_, Part::bimachine) ? !keeps_all_rules_
                                         : uses(*plan_, Part::walk) && size <= Input::window;
  }
  Verdict recognize(Bytes word) {
    if (!uses(*plan_, Part::rules)) {
      return kernels_.recognize(word);
    }
    whole_rule_ = kernels_.classify(word);
    return verdict_if(plan_, whole_rule_ != 0);
  }

  // With a keeper of the chunk, the work may go on after the call.
  void feed(Bytes chunk, const std::shared_ptr<const void>& keeper = nullptr) {
    size_t at = 0;
    if (splits() && workers_.count_for(chunk.size) > 1) {
      workers_.expect(chunk.size);
      // Nothing in this chunk comes before its first share, so that is read in its turn.
      workers_.submit([](Cursor&) {},
                      [this, chunk, keeper] { kernels_.feed(cursor(), chunk.first(run_up)); });
      for (at = run_up; at < chunk.size && splits(); at += Workers::piece) {
        submit(chunk.first(at + Workers::piece), at, keeper);
      }
    }
    if (at < chunk.size || !keeper) {
      workers_.drain();
      kernels_.feed(cursor(), chunk.from(smaller(at, chunk.size)));
      check_kept_text(*plan_, cursor().word.size);
    }
  }

 private:
  static constexpr size_t run_up = 16384;

  // The dfa's state, whether the word is invalid, and the set of bits.
  using State = std::vector<u64>;

  struct Share {
    std::optional<std::array<u8, 64>> map;
    State guess;
    State end;
  };

  Cursor& cursor() { return space_.cursor(); }

  // An automaton that never forgets defeats guessing, and other threads then only slow this one.
  bool splits() {
    constexpr size_t most_wrong_guesses = 8;
    return !has_decoder(*plan_) && !uses(*plan_, Part::machine) && !uses(*plan_, Part::sparse) &&
           !uses(*plan_, Part::bimachine) && !is_decided(plan_, cursor()) &&
           wrong_guesses_ < most_wrong_guesses;
  }

  // The share is the text after `from`.
  void submit(Bytes text, size_t from, const std::shared_ptr<const void>& keeper) {
    const auto share = std::make_shared<Share>();
    workers_.submit([this, share, text, from, start = state_of(cursor())](
                        Cursor& own) { *share = run_ahead(own, start, text, from); },
                    [this, share, text, from, keeper] { join(*share, text.from(from)); });
  }

  State state_of(const Cursor& from) const {
    State state = {from.state, from.invalid ? 1U : 0U};
    state.insert(state.end(), from.set, from.set + set_words(plan_));
    return state;
  }

  static void restore(const State& state, Cursor& to) {
    to.state = static_cast<u32>(state[0]);
    to.invalid = state[1] != 0;
    std::copy(state.begin() + 2, state.end(), to.set);
  }

  Share run_ahead(Cursor& own, const State& start, Bytes text, size_t from) const {
    if (std::array<u8, 64> map = {}; kernels_.map_states(text.from(from), map.data())) {
      return {map, {}, {}};
    }
    restore(start, own);
    kernels_.guess_state(own, text.slice(from - run_up, run_up));
    const State guess = state_of(own);
    kernels_.feed(own, text.from(from));
    return {std::nullopt, guess, state_of(own)};
  }

  void join(const Share& share, Bytes text) {
    if (cursor().invalid) {
      return;
    }
    if (share.map) {
      cursor().state = share.map->at(cursor().state);
    } else if (share.guess == state_of(cursor())) {
      restore(share.end, cursor());
      wrong_guesses_ = 0;
    } else {
      kernels_.feed(cursor(), text);
      ++wrong_guesses_;
    }
  }

  const VerdictKernels& kernels_;
  const Instance* plan_;
  Workers& workers_;
  Workspace space_;
  bool keeps_all_rules_;
  u32 whole_rule_ = 0;        // of the word that `recognize` saw last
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
                              ? word.recognize(as_bytes(input.next_whole(input.size())))
                              : judge_in_chunks(input, word, letter, may_be_invalid);
  input.release();
  if (verdict == Verdict::invalid && input.seekable()) {
    reread(input, letter);
  }
  return verdict;
}

}  // namespace boustro::runtime
