// Designs the filter of a rule automaton: finds factors that each rule requires, chooses scanners
// for them, and estimates whether scanning and confirming would cost less than reading every byte.
#pragma once

#include <optional>

#include "algorithms/share_prefixes.hpp"
#include "plan/filter/scanners.hpp"
#include "plan/plan.hpp"

namespace boustro {

struct FilterDesign {
  Factors factors;  // each ends in a state of the automaton with shared prefixes
  std::vector<ScannerTables> scanners;
  // In nanoseconds a byte: in all, and for a scan that finds nothing.
  double cost = 0;
  double scan_cost = 0;

  bool leaves_rules() const;
};

// Chooses the factors and their scanners. Gives nothing if no rule has a rare enough factor.
std::optional<FilterDesign> design_filter(const RuleAutomaton& rules, const SharedPrefixes& shared,
                                          Budget& budget);

// Fills plan.tables.filter, except for `patience` and `rest`. It shares what it can with the tables
// of the sparse engine.
void pack_filter(Plan& plan, const FilterDesign& design, const RuleAutomaton& shared);

}  // namespace boustro
