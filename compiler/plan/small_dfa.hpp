// The one table of a small header. Its states know their verdict as well as their rule.
#pragma once

#include "plan/rule_dfa.hpp"

namespace boustro {

struct SmallDfa {
  RuleDfa dfa;
  std::vector<runtime::Verdict> verdicts;  // by state
  State first_open = 0;                    // no byte leaves the states before it
  State first_viable = 0;                  // no word of the language passes the states before it
};

// Both give a limit error if the table does not fit.
SmallDfa small_dfa(const RuleAutomaton& rules, bool complement, Budget& budget);
SmallDfa small_dfa(const NormalForm& source, bool complement, Budget& budget);

}  // namespace boustro
