// An automaton as its source gives it, with every convention that the formats allow.
#pragma once

#include <algorithm>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "automata/alphabet.hpp"
#include "boustro/options.hpp"
#include "support/limits.hpp"

namespace boustro::model {

struct Transition {
  State from = 0;
  std::uint32_t label = 0;  // in Automaton::labels
  State to = 0;
  Move move = Move::right;
  std::optional<std::uint32_t> guess = {};  // in Automaton::guesses; none reads any guess
  std::optional<Letter> write = {};
};

// Distinct sets of letters and endmarkers. Transitions share them.
class Labels {
 public:
  std::uint32_t add(const LetterSet& letters) {
    const auto [entry, is_new] = numbers_.try_emplace(letters, sets_.size());
    if (is_new) {
      sets_.push_back(letters);
      bytes_ += entry_bytes + 2 * letters.ranges().size() * sizeof(LetterSet::Range);
    }
    return entry->second;
  }

  const LetterSet& operator[](std::uint32_t label) const { return sets_[label]; }
  const std::vector<LetterSet>& all() const { return sets_; }
  std::size_t bytes() const { return bytes_; }

  LetterSet letters() const {
    LetterUnion letters;
    for (const LetterSet& set : sets_) {
      letters.add(set);
    }
    return letters.set();
  }

 private:
  static constexpr std::size_t entry_bytes = 160;

  std::size_t bytes_ = 0;
  std::vector<LetterSet> sets_;
  std::map<LetterSet, std::uint32_t> numbers_;
};

struct Automaton {
  Alphabet alphabet;
  std::vector<std::string> states;
  std::vector<State> starts;
  std::vector<State> finals;
  std::vector<State> rejects;
  bool starts_on_left_end = false;
  bool accepts_anywhere = false;
  bool is_translated = false;        // from a pattern, so its states mean nothing to its author
  std::vector<std::string> guesses;  // not empty in a machine with common guess
  LetterSet work;                    // not empty in a 1-limited automaton
  Labels labels;
  std::vector<Transition> transitions;

  State add_state(std::string name) {
    states.push_back(std::move(name));
    return static_cast<State>(states.size() - 1);
  }

  void add_move(State from, const LetterSet& letters, State to, Move move) {
    transitions.push_back({from, labels.add(letters), to, move});
  }

  // Call it once the alphabet is complete.
  void add_empty_move(State from, State to) { add_move(from, ahead(), to, Move::stay); }
  // All that a head which never moves left can read.
  LetterSet ahead() const { return alphabet.letters() | LetterSet(right_endmarker); }

  std::size_t bytes() const {
    return footprint(transitions) + 2 * footprint(states) + labels.bytes();
  }
  bool is_one_way() const {
    return std::ranges::find(transitions, Move::left, &Transition::move) == transitions.end();
  }
  bool is_limited() const { return !guesses.empty() || !work.empty(); }
};

}  // namespace boustro::model

namespace boustro {
using model::Transition;

// 0, 1 or 2, for left, stay and right.
constexpr std::size_t move_index(Move move) {
  return static_cast<std::size_t>(static_cast<int>(move) + 1);
}

constexpr char move_letter(Move move) {
  return "LSR"[move_index(move)];
}
}  // namespace boustro
