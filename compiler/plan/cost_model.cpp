#include "plan/cost_model.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <cmath>

namespace boustro::cost {
namespace {

using runtime::Engine;
using runtime::Update;

constexpr std::size_t kib = 1024;
constexpr std::size_t mib = 1024 * kib;

// Indices have 16 bits, and a fused table should stay near the first-level cache.
constexpr std::size_t most_fused_bytes = 64 * kib;
constexpr std::size_t most_shift_states = 10;
constexpr double credit_nanoseconds = 2;

std::size_t operations(const runtime::Bits& update) {
  return update.narrow.rotations.size + update.narrow.bicliques;
}

// A few operations in several lanes are faster than a table that misses the first-level cache.
bool is_cheap(const runtime::Bits& update) {
  return update.update == Update::narrow && operations(update) <= 6;
}

// A handful of shifts costs little more than a hit in the cache, and can never thrash.
bool is_regular(const runtime::Bits& update) {
  return update.update == Update::wide && update.start.size <= 4 && update.wide.moves.empty();
}

std::size_t most_entries(const Situation& situation) {
  if (!situation.embedded) {
    return 4 * mib;
  }
  return situation.purpose == Purpose::verdicts ? 48 * kib : 12 * kib;
}

std::size_t longest_stride(std::size_t classes, std::size_t row, std::size_t most_bytes) {
  const std::size_t row_bytes = row * (row <= 256 ? 1 : 2);
  if (classes < 2 || classes > 127 || classes * classes * row_bytes > most_bytes) {
    return 1;
  }
  return classes * classes * classes * classes * row_bytes > most_bytes ? 2 : 4;
}

}  // namespace

Exploration exploration(const Situation& situation, bool two_way) {
  const NormalForm& source = situation.source;
  Exploration how{two_way, situation.purpose, {}, situation.embedded ? 8 * kib : 4 * mib};
  // Minimisation may shrink the tables, so exploring goes somewhat further than keeping.
  const std::size_t slack = situation.embedded && situation.purpose == Purpose::verdicts ? 8 : 1;
  const std::size_t most_states =
      is_cheap(situation.update) ? 4 * kib : 32 * kib + 2 * source.size();
  how.effort.states =
      std::min(most_states, slack * most_entries(situation) / source.classes.size());
  // Some tens of milliseconds, and enough to copy a source that is deterministic already.
  how.effort.work = 8 * mib + 16 * source.size() * source.classes.size();
  if (situation.has_filter && !situation.embedded) {
    how.effort.work /= 16;
  }
  return how;
}

bool dfa_fits(const Situation& situation, std::size_t states, std::size_t classes) {
  return states * classes <= most_entries(situation);
}

Choice without_dfa(const Situation& situation) {
  if (situation.purpose == Purpose::verdicts && !situation.source.is_one_way()) {
    return {Engine::walk, "the tables explode, and a head needs only one of their rows"};
  }
  if (is_cheap(situation.update)) {
    return {Engine::bits,
            fmt::format("the tables explode, and the update is {} operations on one word",
                        operations(situation.update))};
  }
  if (is_regular(situation.update)) {
    return {Engine::bits, "the tables explode, and the update is a few shifts"};
  }
  return {Engine::lazy, "the tables explode, and the update costs more than a hit in a cache"};
}

runtime::u32 cache_tables(const runtime::Bits& update, std::size_t memory_limit) {
  const std::size_t table_bytes =
      update.start.size * sizeof(runtime::u64) + (update.classes + 2) * sizeof(runtime::u32);
  const std::size_t tables = std::min(32 * mib, memory_limit / 8) / table_bytes;
  return static_cast<runtime::u32>(std::bit_floor(std::clamp<std::size_t>(tables, 4, 64 * kib)));
}

bool skips_text(const RuleAutomaton& automaton) {
  for (State state = 0; state < automaton.size(); ++state) {
    for (const Graph::Arc& arc : automaton.graph.arcs(state)) {
      if (arc.target == state &&
          2 * automaton.sets[arc.label].count() >=
              std::min<std::size_t>(automaton.alphabet.letters().size(), 128)) {
        return true;
      }
    }
  }
  return false;
}

double of_bit_streams(const StreamProgram& program) {
  double cost = 0.04 + 0.016 * static_cast<double>(program.sets.all().size());
  for (const runtime::StreamStep& step : program.steps) {
    cost += step.shift == 0 ? 0.018 : 0.004;
  }
  return cost;
}

// The caches are faster than this when they are warm, and far slower when they are cold.
double of_engine(const runtime::Tables& tables) {
  switch (tables.engine) {
    case Engine::dfa:
      return 0.15 + 0.5 / std::max(tables.lines.moves.letters.stride, 1U);
    case Engine::bits:
      return 1.2;
    case Engine::sparse:
      // A large cache does not stay near the processor.
      return tables.sparse.nfa.endings.size < 8 * kib ? 1 : 2;
    default:
      return 3;
  }
}

bool filter_pays(double filter_cost, double cost_without, const runtime::Tables& tables) {
  // A filter needs no time to warm up, and it serves whole words too, which bit streams do not.
  return tables.engine == Engine::sparse
             ? filter_cost < 3
             : filter_cost < std::min(2 * cost_without, of_engine(tables));
}

runtime::u32 patience(double scan_cost, double cost_without) {
  const double spare = std::max(cost_without - scan_cost, cost_without / 8);
  return static_cast<runtime::u32>(std::ceil(runtime::patience_bytes * spare / credit_nanoseconds));
}

bool filter_beats_tables(double filter_cost) {
  return filter_cost < 0.375;
}

bool is_large(const RuleAutomaton& automaton, bool has_filter) {
  return automaton.size() > (has_filter || automaton.rule_count > 1 ? 4 * kib : 64 * kib);
}

// Few states of a set, or of a large automaton, are live at once. A small one may have most of its
// states live, which suits the bit-parallel update that fills the lazy engine's cache.
bool prefers_sparse(const runtime::Tables& tables, const RuleAutomaton& automaton) {
  return tables.engine == Engine::lazy && (automaton.rule_count > 1 || automaton.size() > 2 * kib);
}

std::string reason_for_sparse(const RuleAutomaton& automaton, Purpose purpose) {
  return purpose == Purpose::rules
             ? "it tells the rules apart"
             : fmt::format("few of the {} states are likely to be live at once", automaton.size());
}

std::size_t cache_bytes(std::size_t memory_limit) {
  return std::min(32 * mib, memory_limit / 8);
}

std::size_t most_prefix_entries(bool embedded) {
  return embedded ? 48 * kib : 128 * kib;
}

Layout word_layout(std::size_t states, std::size_t classes, Purpose purpose, bool is_finite) {
  Layout layout{1, states, states <= most_shift_states, states <= 64};
  if (layout.shuffles) {
    layout.row = states <= 16 ? 16 : 64;
  }
  const std::size_t most_bytes =
      purpose == Purpose::verdicts ? most_fused_bytes : most_fused_bytes / 2;
  layout.stride = longest_stride(classes, layout.row, is_finite ? most_bytes / 4 : most_bytes);
  return layout;
}

Layout line_layout(std::size_t states, std::size_t classes) {
  return {longest_stride(classes, states, most_fused_bytes), states};
}

std::optional<std::size_t> jit_threshold(const runtime::Tables& tables) {
  switch (tables.engine) {
    case Engine::dfa:
      // Its kernels are driven by tables either way, so specialising them gains little.
      return 2048 * mib;
    case Engine::walk:
      return 512 * mib;
    case Engine::machine:
      return std::nullopt;
    default:
      return tables.bits.update == Update::narrow ? 32 * mib : 4 * mib;
  }
}

std::size_t engine_share(const runtime::Tables& tables, std::size_t bytes, bool are_lines) {
  const bool is_spared = are_lines ? has_filter(tables) || has_bit_streams(tables)
                                   : tables.filter.serves_words != 0 && bytes > kib;
  return is_spared ? bytes / 256 : bytes;
}

}  // namespace boustro::cost
