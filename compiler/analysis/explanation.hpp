// Why an automaton accepts or rejects a word, as text and as a picture.
#pragma once

#include <string>
#include <vector>

#include "analysis/configurations.hpp"

namespace boustro {

struct Word {
  std::vector<std::string> letters;  // printable
  std::vector<Symbol> classes;
};

// The word must be valid.
Word split_word(const NormalForm& automaton, std::string_view text);

class Explanation {
 public:
  Explanation(const NormalForm& automaton, const Word& word, Budget& budget);

  bool accepts() const { return ending_ == Ending::accepts; }
  // A shortest accepting path or, for a rejected word, the states on each cell and where paths end.
  std::string text() const;
  // The head's zigzag on the accepting path, on a path that loops, or on the one that gets
  // furthest.
  std::string svg() const;

 private:
  enum class Ending : std::uint8_t { accepts, loops, sticks };

  std::string path_text() const;
  std::string cells_text() const;
  std::string tape_around(std::size_t position) const;
  std::string name(State state) const;

  const NormalForm& automaton_;
  std::vector<std::string> cells_;  // with the endmarkers
  ConfigurationGraph configurations_;
  std::vector<Configuration> path_;
  Ending ending_ = Ending::accepts;
  std::size_t loop_start_ = 0;  // in the path, whose last configuration repeats that one
};

}  // namespace boustro
