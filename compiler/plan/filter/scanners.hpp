// Shares the factors out among scanners, and builds each one's table. Long factors allow a hash
// with a long step, and short ones need a scanner that looks at every position, so a set may get
// several.
#pragma once

#include <vector>

#include "plan/filter/factors.hpp"

namespace boustro {

struct ScannerTables {
  struct Entry {
    std::uint32_t bucket;
    std::uint32_t factor;    // in Factors::all
    std::uint32_t distance;  // from the scanner's position to the factor's end
    auto operator<=>(const Entry&) const = default;
  };

  runtime::Scanner scanner;
  std::size_t buckets = 1;
  std::vector<std::uint8_t> table;
  std::vector<Entry> entries;
  double cost = 0;  // in nanoseconds a byte
};

// What a position that a scanner lists costs, before any search.
constexpr double candidate_cost = 8;

// In nanoseconds a byte, with AVX2.
double cost_of_scan(const runtime::Scanner& scanner);

// For the first factor, and for the first `count`.
ScannerTables compare_scanner(const Factors& factors);
ScannerTables nibble_scanner(const Factors& factors, std::size_t count);

// The factors are sorted by their plain lengths. Empty if no scanner can take some of them.
std::vector<ScannerTables> choose_scanners(const Factors& factors, Budget& budget);

}  // namespace boustro
