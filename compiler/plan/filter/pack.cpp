#include "plan/filter/pack.hpp"

#include <algorithm>
#include <bit>
#include <numeric>

#include "plan/filter/searches.hpp"
#include "plan/sparse/pack.hpp"
#include "support/sort_unique.hpp"

namespace boustro {
namespace {

using runtime::u32;
using runtime::u64;
using runtime::u8;

constexpr double search_cost = 40;

runtime::Anchor anchor_of(const Factors& factors, const Factor& factor) {
  runtime::Anchor anchor{0, 0, factor.end};
  bool is_exact = factor.length <= sizeof anchor.bytes;
  for (std::size_t at = 0; at < factor.length; ++at) {
    const FactorByte& position = factors.at(factor, at);
    anchor.bytes = anchor.bytes >> 8 | u64{position.value} << 56;
    anchor.mask = anchor.mask >> 8 | u64{position.mask} << 56;
    is_exact = is_exact && !position.bytes['\n'] &&
               position.bytes.count() == 256U >> std::popcount(position.mask);
  }
  anchor.starts_match = factor.starts_match && is_exact ? 1 : 0;
  return anchor;
}

void pack_scanners(Plan& plan, runtime::Filter& filter, const FilterDesign& design) {
  std::vector<runtime::Scanner> scanners;
  std::vector<u8> tables;
  std::vector<u32> first_entry = {0};
  std::vector<u32> entries;
  for (const ScannerTables& one : design.scanners) {
    runtime::Scanner& scanner = scanners.emplace_back(one.scanner);
    scanner.table = static_cast<u32>(tables.size());
    scanner.first_bucket = static_cast<u32>(first_entry.size() - 1);
    tables.insert(tables.end(), one.table.begin(), one.table.end());
    first_entry.resize(first_entry.size() + one.buckets);
    for (const ScannerTables::Entry& entry : one.entries) {
      ++first_entry[scanner.first_bucket + entry.bucket + 1];
      entries.push_back(entry.factor * 32 + entry.distance);
    }
  }
  std::partial_sum(first_entry.begin(), first_entry.end(), first_entry.begin());
  filter.scanners = plan.keep(scanners);
  filter.scan_tables = plan.keep(tables);
  filter.first_entry = plan.keep(first_entry);
  filter.entries = plan.keep(entries);
}

}  // namespace

bool FilterDesign::leaves_rules() const {
  return std::ranges::count(factors.is_left, true) > 0;
}

std::optional<FilterDesign> design_filter(const RuleAutomaton& rules, const SharedPrefixes& shared,
                                          Budget& budget) {
  if (2 * rules.bytes() > budget.left()) {
    return std::nullopt;
  }
  FilterDesign design{find_factors(rules), {}};
  std::vector<Factor>& factors = design.factors.all;
  for (Factor& factor : factors) {
    factor.end = shared.images[factor.end];
  }
  sort_unique(factors);
  design.scanners = choose_scanners(design.factors, budget);
  design.cost = search_cost * design.factors.likelihood;
  for (const ScannerTables& scanner : design.scanners) {
    design.cost += scanner.cost;
    design.scan_cost += cost_of_scan(scanner.scanner);
  }
  return design.scanners.empty() ? std::nullopt : std::optional(std::move(design));
}

void pack_filter(Plan& plan, const FilterDesign& design, const RuleAutomaton& shared) {
  runtime::Filter filter;
  pack_scanners(plan, filter, design);
  std::vector<runtime::Anchor> anchors;
  anchors.reserve(design.factors.all.size());
  for (const Factor& factor : design.factors.all) {
    anchors.push_back(anchor_of(design.factors, factor));
  }
  filter.anchors = plan.keep(anchors);
  filter.lead = static_cast<u32>(design.factors.lead);
  filter.patience = design.patience;
  filter.serves_words = design.serves_words ? 1 : 0;
  if (design.rest) {
    filter.rest =
        sparse_record(plan, *design.rest, uses(plan, Part::rules), plan.sparse->cache_bytes);
  }
  pack_searches(plan, filter, shared);
  plan.filter = plan.keep_record(filter);
  plan.add(Part::filter);
}

}  // namespace boustro
