// Lists, for each offset and letter, the gates of the compact construction that matter. A forward
// pass finds the facts that can be true, and a backward pass keeps those that a test depends on.
#pragma once

#include <map>

#include "machine/facts.hpp"

namespace boustro {

struct Stage {
  Value s;  // the step
  Gates gates;
};

// The steps on one cell, in order.
struct CellLists {
  Facts first_facts;  // the old facts of the first step; the letters at an offset past 0 share them
  std::vector<Stage> stages;
};

class FactLists {
 public:
  FactLists(const NormalForm& source, Value block, Allowance& allowance);

  const FactRules& rules() const { return rules_; }
  const std::map<Symbol, CellLists>& at(Value j) const {
    return cells_[static_cast<std::size_t>(j)];
  }
  bool is_cut(Value j, Symbol read) const { return read < left_end && (j == 0 || j == block_); }
  // No path that rejects has a true fact of this kind.
  bool is_fatal(Fact fact, Symbol read) const;

 private:
  std::vector<Symbol> symbols_at(Value j) const;
  std::vector<Stage> stages(Value j, Symbol read, const Facts& arrivals);
  std::vector<Facts> possible_arrivals();
  void prune(std::vector<Stage>& all, Symbol read, Facts needed) const;
  Facts list_offset(Value j, const Facts& arrivals, const Facts& needed);

  const NormalForm& source_;
  FactRules rules_;
  Value pivots_;
  Value block_;
  Allowance& allowance_;
  std::vector<std::map<Symbol, CellLists>> cells_;
};

}  // namespace boustro
