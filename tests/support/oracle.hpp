// A naive reference, straight from the definitions. It shares no code with the product.
#pragma once

#include <random>
#include <set>
#include <string>
#include <vector>

namespace oracle {

// The cells '<' and '>' are the endmarkers.
struct Move {
  int from;
  char cell;
  int to;
  int step;
};

struct Automaton {
  int states = 1;
  std::set<int> starts = {0};
  std::set<int> finals;
  std::vector<Move> moves;
  std::string alphabet = "ab";

  bool moves_left() const;
  // As a .2nfa source.
  std::string text() const;
};

// "accept", "reject" or "invalid".
std::string verdict(const Automaton& automaton, const std::string& word);

std::size_t block_length(const Automaton& automaton, bool two_way);
// As 0s and 1s. The automaton has no stay moves.
std::string annotation(const Automaton& automaton, const std::string& word, bool two_way);

// The compact annotation, with `bits` digits a letter.
std::string compact_annotation(const Automaton& automaton, const std::string& word,
                               std::size_t bits);
// The compact B's answer under these digits: the verdict, or "abort".
std::string compact_answer(const Automaton& automaton, const std::string& word,
                           const std::string& digits, std::size_t bits);

std::vector<std::string> all_words(const std::string& alphabet, std::size_t longest);
std::string random_word(std::mt19937& random, const std::string& alphabet, std::size_t length);

// One that accepts some short words and rejects others.
Automaton random_automaton(std::mt19937& random, int states, bool two_way);
// Every automaton over a and b with this many states that starts in state 0.
std::vector<Automaton> all_automata(int states, bool two_way);
// The k-th letter from the end is an a.
Automaton kth_from_end(int k, bool two_way);
// Each letter permutes the states, so no letter is ever forgotten.
Automaton permutation(std::mt19937& random, int states, const std::string& alphabet);

}  // namespace oracle
