#include "plan/filter/factor_paths.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

#include "plan/filter/byte_model.hpp"
#include "runtime/engines/filter/scan.hpp"
#include "support/sort_unique.hpp"
#include "support/work.hpp"

namespace boustro {
namespace {

constexpr std::size_t most_paths = 24;
// Text that many rules spell is likely to be common, whatever its bytes are. It is counted in parts
// of this length.
constexpr std::size_t part_length = 6;

FactorByte describe(const ByteSet& bytes) {
  FactorByte result{bytes, likelihood(bytes), {}, 0, 0};
  std::size_t in_all = 0xFF;
  std::size_t in_some = 0;
  for (std::size_t byte = 0; byte < bytes.size(); ++byte) {
    if (bytes[byte]) {
      result.hashed_values.push_back(static_cast<std::uint8_t>(byte | runtime::hashed_case_bit));
      in_all &= byte;
      in_some |= byte;
    }
  }
  sort_unique(result.hashed_values);
  result.mask = static_cast<std::uint8_t>(~(in_all ^ in_some));
  result.value = static_cast<std::uint8_t>(in_all);
  return result;
}

}  // namespace

FactorPaths::FactorPaths(const RuleAutomaton& automaton)
    : automaton_(automaton), part_counts_(std::bit_ceil(4 * automaton.size() + 1)) {
  std::ranges::for_each(automaton.sets.all(), [&](const ByteSet& bytes) { label_of(bytes); });
  count_parts();
}

std::uint32_t FactorPaths::label_of(const ByteSet& bytes) {
  const std::uint32_t label = sets_.add(bytes);
  if (label == bytes_.size()) {
    bytes_.push_back(describe(bytes));
  }
  return label;
}

std::size_t FactorPaths::slot_of(const std::uint32_t* labels) const {
  return runtime::hash_words(labels, part_length) & (part_counts_.size() - 1);
}

void FactorPaths::count_parts() {
  const Graph& graph = automaton_.graph;
  for (State first = 0; first < automaton_.size(); ++first) {
    std::array<std::uint32_t, part_length> labels = {};
    std::size_t length = 0;
    for (State state = first; length < part_length && !graph.arcs(state).empty();
         state = graph.arcs(state)[0].target) {
      labels.at(length++) = graph.arcs(state)[0].label;
    }
    if (length == part_length) {
      std::uint8_t& count = part_counts_[slot_of(labels.data())];
      count = count < UINT8_MAX ? count + 1 : count;
    }
  }
}

void FactorPaths::extend(Path& path, const Graph::Arc& arc) const {
  Factor& factor = path.factor;
  factor.labels.at(factor.length++) = arc.label;
  factor.end = arc.target;
  path.likelihood *= bytes_[arc.label].likelihood;
  path.plain_run = bytes_[arc.label].is_plain() ? path.plain_run + 1 : 0;
  factor.plain_length = std::max(factor.plain_length, path.plain_run);
  if (factor.length >= part_length) {
    const std::uint32_t count =
        part_counts_[slot_of(&factor.labels.at(factor.length - part_length))];
    path.sharing = std::min(path.sharing, std::max(count, 1U));
  }
}

// Joins two spellings of the last character, as its cases are. The search tells them apart again.
bool FactorPaths::merge(Path& kept, const Path& path) {
  const Factor other = path.factor;
  const std::size_t same = other.length - std::min(other.length, 2U);
  if (kept.factor.end != other.end || kept.factor.length != other.length ||
      !std::equal(other.labels.begin(), other.labels.begin() + same, kept.factor.labels.begin())) {
    return false;
  }
  Path joined;
  joined.is_merged = true;
  for (std::size_t at = 0; at < other.length; ++at) {
    const std::uint32_t label = kept.factor.labels.at(at);
    extend(joined,
           {at < same ? label : label_of(sets_[label] | sets_[other.labels.at(at)]), other.end});
  }
  kept = joined;
  return true;
}

// As a dot does in UTF-8. The many spellings that follow tell nothing.
bool FactorPaths::reads_any_character(State state) const {
  constexpr std::size_t first_bytes = 6;
  const auto arcs = automaton_.graph.arcs(state);
  return arcs.size() >= first_bytes && std::ranges::any_of(arcs, [&](const Graph::Arc& arc) {
           return bytes_[arc.label].likelihood >= 1;
         });
}

// Makes each path a byte longer, unless it may accept. False if none grew, or they are too many.
bool FactorPaths::extend_all() {
  const auto is_complete = [&](const Factor& factor) {
    return factor.length == runtime::longest_factor ||
           automaton_.endings[factor.end] != Ending::none || reads_any_character(factor.end);
  };
  if (std::ranges::all_of(paths_, is_complete, &Path::factor)) {
    return false;
  }
  if (const auto arcs = automaton_.graph.arcs(paths_[0].factor.end);
      paths_.size() == 1 && arcs.size() == 1) {
    extend(paths_[0], arcs[0]);
    return true;
  }
  check_cancel();
  longer_.clear();
  for (const Path& path : paths_) {
    if (is_complete(path.factor)) {
      longer_.push_back(path);
      continue;
    }
    for (const Graph::Arc& arc : automaton_.graph.arcs(path.factor.end)) {
      Path next = path;
      extend(next, arc);
      if (std::ranges::none_of(longer_, [&](Path& kept) { return merge(kept, next); })) {
        longer_.push_back(next);
      }
      if (longer_.size() > most_paths) {
        return false;
      }
    }
  }
  std::swap(paths_, longer_);
  return true;
}

// Once factors are rare, few, long and unshared ones are best: they are the fastest to scan for.
double FactorPaths::cost_of_paths() const {
  constexpr double rare = 5e-4;
  constexpr double unknown_sharing = 4;
  double likelihood = 0;
  double sharing = 0;
  std::uint32_t plain_length = UINT32_MAX;
  for (const Path& path : paths_) {
    likelihood += path.likelihood;
    sharing += path.factor.length < part_length ? unknown_sharing : path.sharing;
    plain_length = std::min(plain_length, path.factor.plain_length);
  }
  return likelihood + rare * std::sqrt(sharing) / ((plain_length + 1) * (plain_length + 1));
}

// Paths that begin with bytes that tell nothing are no better than those of a later arc.
bool FactorPaths::is_promising() const {
  return paths_[0].factor.length > 1 || paths_[0].likelihood < 1;
}

double FactorPaths::grow(const Graph::Arc& arc, bool keeps_best) {
  constexpr double clear_gain = 0.97;
  paths_.assign(1, {});
  extend(paths_[0], arc);
  double best = HUGE_VAL;
  do {
    if (const double cost = cost_of_paths(); cost < clear_gain * best) {
      best = cost;
      if (keeps_best) {
        best_ = paths_;
      }
    }
  } while (is_promising() && extend_all());
  return best;
}

double FactorPaths::add_factors(const Graph::Arc& arc, bool starts_match,
                                std::vector<Factor>& factors) {
  grow(arc, true);
  double likelihood = 0;
  for (const Path& path : best_) {
    factors.push_back(path.factor);
    factors.back().starts_match = starts_match && !path.is_merged;
    likelihood += path.likelihood;
  }
  return likelihood;
}

}  // namespace boustro
