// Plans for the engines that follow the table automaton: dfa, lazy and bits.
#pragma once

#include "plan/strategy.hpp"

namespace boustro {

struct TableSource {
  const NormalForm& automaton;
  bool two_way = false;
  std::size_t block = 0;  // 0 for verdicts
  bool has_filter = false;
};

// Takes the engine that the options name, or else the cost model's choice.
Plan lower_to_tables(const TableSource& source, const LowerOptions& options, Budget& budget);

}  // namespace boustro
