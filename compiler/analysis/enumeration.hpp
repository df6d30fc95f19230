// Lists the words of a language by length, and then in the order of the letters.
#pragma once

#include <functional>
#include <string>

#include "automata/normal_form.hpp"

namespace boustro {

struct WordLimits {
  std::size_t count = 10;
  std::size_t length = SIZE_MAX;  // in letters
};

// Visits the spelling of each word, and returns how many there were.
std::size_t for_each_word(const model::Automaton& source, bool complement, WordLimits limits,
                          const std::function<void(const std::string&)>& visit, Budget& budget);

}  // namespace boustro
