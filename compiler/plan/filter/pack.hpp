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

  // The strategy sets these once it keeps the filter. They are as in runtime::Filter.
  std::optional<RuleAutomaton> rest = {};
  bool serves_words = false;
  runtime::u32 patience = 0;

  bool leaves_rules() const;
};

// Chooses the factors and their scanners. Gives nothing if no rule has a rare enough factor, or if
// memory is short: the engines work without a filter.
std::optional<FilterDesign> design_filter(const RuleAutomaton& rules, const SharedPrefixes& shared,
                                          Budget& budget);

// It shares what it can with the record of the sparse engine, if the plan has that.
void pack_filter(Plan& plan, const FilterDesign& design, const RuleAutomaton& shared);

}  // namespace boustro
