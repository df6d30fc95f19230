// Finds required factors: short strings of byte sets, one of which every word of a rule must hold.
//
// Each arc is priced by how often text would spell the paths that begin with it. A minimum cut
// between the rule's start and its accepting states is then the cheapest set of arcs that every
// accepting path crosses, wherever in the rule they lie.
#pragma once

#include <array>
#include <vector>

#include "automata/rule_automaton.hpp"
#include "runtime/engines/filter/record.hpp"

namespace boustro {

// A set of bytes at one position of a factor.
struct FactorByte {
  ByteSet bytes;
  double likelihood;
  std::vector<std::uint8_t> hashed_values;  // the bytes as a hash sees them
  // The bits in which all the bytes agree, and their values.
  std::uint8_t mask;
  std::uint8_t value;

  // Whether it is plain text, so that a hash table can list its values.
  bool is_plain() const { return hashed_values.size() <= 2; }
};

struct Factor {
  std::uint32_t plain_length = 0;  // of its longest part that is plain text; factors sort by it
  State end = 0;                   // after its last byte
  std::uint32_t length = 0;
  std::array<std::uint32_t, runtime::longest_factor> labels = {};  // in Factors::bytes
  bool starts_match = false;  // all its spellings lead to `end` from the start of a search

  auto operator<=>(const Factor&) const = default;
};

struct Factors {
  std::vector<FactorByte> bytes;
  std::vector<Factor> all;
  std::vector<bool> is_left;  // by rule: it has no factor that is worth a scan
  double likelihood = 0;      // that some factor stands at a position
  std::size_t lead = 0;       // as in runtime::Filter

  const FactorByte& at(const Factor& factor, std::size_t offset) const {
    return bytes[factor.labels.at(offset)];
  }
};

// It takes about twice the memory of the automaton.
Factors find_factors(const RuleAutomaton& automaton);

}  // namespace boustro
