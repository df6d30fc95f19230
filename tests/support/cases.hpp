// The one table of cases that every engine and back end must pass, with the oracle's answers.
#pragma once

#include <string>
#include <vector>

#include "tests/support/oracle.hpp"

namespace oracle {

struct Sample {
  std::string word;
  std::string verdict;
  std::string annotation;  // "invalid" for an invalid word
  std::string forged;      // the annotation with one bit flipped; empty if it has none
};

struct Case {
  std::string name;
  Automaton automaton;
  bool explodes = false;  // too large for the dfa engine
  bool tiny = false;      // small enough for B's own table

  std::vector<Sample> samples() const;
};

const std::vector<Case>& cases();

}  // namespace oracle
