// Why an automaton accepts or rejects a word, as text and as a picture.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "analysis/configurations.hpp"

namespace boustro {

// The letters of a word as they are shown.
std::vector<std::string> shown_letters(const Alphabet& alphabet, std::string_view word);

class Explanation {
 public:
  // The word must be valid.
  Explanation(const model::Automaton& source, std::string_view word, Budget& budget);

  bool accepts() const { return ending_ == Ending::accepts; }
  // A shortest accepting path or, for a rejected word, the states on each cell and where paths end.
  std::string text() const;
  // The head's zigzag on the accepting path, on a path that loops, or on the one that gets
  // furthest.
  std::string svg() const;

 private:
  enum class Ending : std::uint8_t { accepts, loops, sticks };

  void search_plain(const model::Automaton& source, std::string_view word, Budget& budget);
  void search_limited(const model::Automaton& source, std::string_view word, Budget& budget);
  void search(const Computations& computations, Budget& budget);
  void choose_failing_path();
  std::string path_text(std::size_t first_step) const;
  std::string cells_text() const;
  std::string tape_around(const Configuration& step) const;
  std::string name(State state) const;

  std::vector<std::string> names_;
  std::vector<std::string> cells_;    // with the endmarkers, and with their guesses
  std::vector<std::string> written_;  // over the letters, from the first on
  std::string_view choices_;          // "guesses" or "writes", if the source does
  std::unique_ptr<ConfigurationGraph> configurations_;
  std::vector<Configuration> path_;
  Ending ending_ = Ending::accepts;
  std::size_t loop_start_ = 0;  // in the path, whose last configuration repeats that one
};

}  // namespace boustro
