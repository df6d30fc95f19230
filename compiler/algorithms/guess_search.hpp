// Decides one word for a source with common guess, without making the source one-way first.
//
// It guesses from left to right, and keeps the configurations that the guesses so far allow. When
// no path goes further, it takes the last guess back. It also remembers why a prefix failed, so a
// machine that looks back a bounded way, as B does, is searched in linear time.
#pragma once

#include <memory>
#include <span>

#include "automata/normal_form.hpp"

namespace boustro {

class GuessSearch {
 public:
  // Null unless the source has common guess, or is 1-limited and only guesses in its first sweep.
  static std::shared_ptr<const GuessSearch> of(const model::Automaton& source, Budget& budget);

  // The alphabet and its classes, with no states.
  const NormalForm& letters() const { return letters_; }
  bool accepts(std::span<const std::uint8_t> classes, Budget& budget) const;

 private:
  class Run;

  // What a cell may hold: a letter with its guess, or a work letter.
  struct Content {
    Letter letter;
    std::optional<std::uint32_t> guess = {};
  };

  GuessSearch(const model::Automaton& source, std::optional<State> guessing_state);
  void list_contents(const model::Automaton& source, std::optional<State> guessing_state);
  bool reads(const Transition& move, Content content) const;

  NormalForm letters_;
  std::vector<std::vector<Content>> contents_;  // by class
  model::Labels labels_;
  std::vector<std::vector<Transition>> moves_;  // by state
  std::vector<State> starts_;
  std::size_t first_cell_;
  std::vector<bool> is_final_;
};

}  // namespace boustro
