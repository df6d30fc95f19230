// The moves of a 1-limited automaton, which may rewrite each cell on its first visit, or of an
// automaton with common guess. Either way a cell gets one *content*, and then never changes.
#pragma once

#include <vector>

#include "automata/normal_form.hpp"
#include "support/effort.hpp"

namespace boustro {

// What a cell holds after its first visit: a work letter, an endmarker, or a letter and its guess.
struct Content {
  static constexpr std::uint32_t no_guess = UINT32_MAX;

  Letter letter;
  std::uint32_t guess = no_guess;
};

class LimitedMoves {
 public:
  // Half of a self-verifying machine leads to the other verdict. With `only_useful`, moves into
  // states that lead to no final one are left out.
  LimitedMoves(model::Automaton source, bool only_useful);

  // It accepts on the right endmarker, and has no transitions of its own any more.
  const model::Automaton& source() const { return source_; }
  const ClassedAlphabet& letters() const { return letters_; }
  std::size_t size() const { return moves_.size(); }
  std::size_t bytes() const { return bytes_; }

  const std::vector<Transition>& from(State state) const { return moves_[state]; }
  bool is_final(State state) const { return is_final_[state]; }
  bool reads(const Transition& move, Content content) const {
    return (!move.guess || *move.guess == content.guess) &&
           source_.labels[move.label].contains(content.letter);
  }

 private:
  model::Automaton source_;
  ClassedAlphabet letters_;
  std::vector<std::vector<Transition>> moves_;
  std::vector<bool> is_final_;
  std::size_t bytes_;
};

// By state q: the states in which the head may next come back over a border between two cells, on
// some suffix, after it has crossed it to the right in q. Work counts the members of sets.
using Returns = std::vector<std::vector<State>>;
OrTooLarge<Returns> find_returns(const LimitedMoves& moves, std::size_t most_work, Budget& budget);

}  // namespace boustro
