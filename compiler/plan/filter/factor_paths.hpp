// Spells out the paths that begin with an arc, as far as a longer factor is a better one.
#pragma once

#include "plan/filter/factors.hpp"

namespace boustro {

class FactorPaths {
 public:
  explicit FactorPaths(const RuleAutomaton& automaton);

  // Roughly, the share of positions at which these factors would stop a scan.
  double cost(const Graph::Arc& arc) { return grow(arc, false); }
  bool is_plain(const Graph::Arc& arc) const { return bytes_[arc.label].is_plain(); }
  // Adds the factors, and returns how likely they are.
  double add_factors(const Graph::Arc& arc, bool starts_match, std::vector<Factor>& factors);
  std::vector<FactorByte> take_bytes() { return std::move(bytes_); }

 private:
  struct Path {
    Factor factor;
    double likelihood = 1;
    bool is_merged = false;
    std::uint32_t plain_run = 0;         // at its end
    std::uint32_t sharing = UINT32_MAX;  // how many places in the rules spell its rarest part
  };

  double grow(const Graph::Arc& arc, bool keeps_best);
  bool is_promising() const;
  bool reads_any_character(State state) const;
  bool extend_all();
  void extend(Path& path, const Graph::Arc& arc) const;
  bool merge(Path& kept, const Path& path);
  double cost_of_paths() const;
  std::uint32_t label_of(const ByteSet& bytes);
  void count_parts();
  std::size_t slot_of(const std::uint32_t* labels) const;

  const RuleAutomaton& automaton_;
  ByteSets sets_;
  std::vector<FactorByte> bytes_;
  std::vector<std::uint8_t> part_counts_;  // by the hash of a part
  std::vector<Path> paths_;
  std::vector<Path> longer_;
  std::vector<Path> best_;
};

}  // namespace boustro
