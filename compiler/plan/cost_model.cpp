#include "plan/cost_model.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <cmath>

namespace boustro::cost {
namespace {

constexpr std::size_t kib = 1024;
constexpr std::size_t mib = 1024 * kib;

// Indices have 16 bits, and a fused table should stay near the first-level cache.
constexpr std::size_t most_fused_bytes = 64 * kib;
constexpr std::size_t most_shift_states = 10;
constexpr double credit_nanoseconds = 2;

std::size_t operations(const Plan& update) {
  return update.bits->narrow.rotations.size + update.bits->narrow.bicliques;
}

// A few operations in several lanes are faster than a table that misses the first-level cache.
bool is_short(const Plan& update) {
  return uses(update, Part::narrow) && operations(update) <= 6;
}

std::size_t longest_stride(std::size_t classes, std::size_t row, std::size_t most_bytes) {
  const std::size_t row_bytes = row * (row <= 256 ? 1 : 2);
  if (classes < 2 || classes > 127 || classes * classes * row_bytes > most_bytes) {
    return 1;
  }
  return classes * classes * classes * classes * row_bytes > most_bytes ? 2 : 4;
}

}  // namespace

DfaLimits dfa_limits(const Strategy& strategy, Target target, bool has_good_filter) {
  const std::size_t states = strategy.automaton.size();
  const std::size_t classes = strategy.automaton.classes.size();
  const bool is_generated = target == Target::generated_code;
  const std::size_t generated_entries = strategy.annotates ? 12 * kib : 48 * kib;
  DfaLimits limits{
      {}, is_generated ? generated_entries : 4 * mib, is_generated ? 8 * kib : 4 * mib};
  // Minimising may shrink the table, so exploring goes somewhat further than keeping.
  const std::size_t slack = is_generated && !strategy.annotates ? 8 : 1;
  const std::size_t most_states = is_short(strategy.update) ? 4 * kib : 32 * kib + 2 * states;
  limits.effort.states = std::min(most_states, slack * limits.entries / classes);
  // Some tens of milliseconds, and enough to copy a source that is deterministic already.
  limits.effort.work =
      (8 * mib + 16 * states * classes) / (has_good_filter && !is_generated ? 16 : 1);
  return limits;
}

std::optional<std::string> cheap_update(const Plan& update) {
  if (is_short(update)) {
    return fmt::format("{} operations on one word", operations(update));
  }
  // A handful of shifts can never thrash.
  if (uses(update, Part::wide) && update.bits->start.size <= 4 && update.bits->wide.moves.empty()) {
    return "a few shifts";
  }
  return std::nullopt;
}

runtime::u32 cached_sets(const runtime::Bits& update, std::size_t memory_limit) {
  const std::size_t set_bytes =
      update.start.size * sizeof(runtime::u64) + (update.classes + 2) * sizeof(runtime::u32);
  const std::size_t sets = cache_bytes(memory_limit) / set_bytes;
  return static_cast<runtime::u32>(std::bit_floor(std::clamp<std::size_t>(sets, 4, 64 * kib)));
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
double of_engine(const Strategy& strategy) {
  if (strategy.line_dfa) {
    return 0.15 + 0.5 / static_cast<double>(line_layout(*strategy.line_dfa).stride);
  }
  if (strategy.engine == Engine::sparse && strategy.rules) {
    // A large cache does not stay near the processor.
    return strategy.rules->size() < 8 * kib ? 1 : 2;
  }
  return strategy.engine == Engine::bits || strategy.engine == Engine::bimachine ? 1.2 : 3;
}

bool filter_pays(double filter_cost, double cost_without, const Strategy& strategy) {
  // A filter needs no time to warm up, and it serves whole words too, which bit streams do not.
  return strategy.engine == Engine::sparse
             ? filter_cost < 3
             : filter_cost < std::min(2 * cost_without, of_engine(strategy));
}

runtime::u32 patience(double scan_cost, double cost_without) {
  const double spare = std::max(cost_without - scan_cost, cost_without / 8);
  return static_cast<runtime::u32>(std::ceil(runtime::patience_bytes * spare / credit_nanoseconds));
}

bool filter_beats_engines(double filter_cost) {
  return filter_cost < 0.375;
}

bool is_large(const RuleAutomaton& automaton, bool has_good_filter) {
  return automaton.size() > (has_good_filter || automaton.rule_count > 1 ? 4 * kib : 64 * kib);
}

// Few states of a set, or of a large automaton, are live at once. A small one may have most of its
// states live, which suits the bit-parallel update that fills the lazy engine's cache.
bool prefers_sparse(const RuleAutomaton& automaton) {
  return automaton.rule_count > 1 || automaton.size() > 2 * kib;
}

std::size_t cache_bytes(std::size_t memory_limit) {
  return std::min(32 * mib, memory_limit / 8);
}

std::size_t tables_share(const Options& options, Target target) {
  return target == Target::generated_code && options.calls.empty() ? 8 : 1;
}

std::size_t most_prefix_entries(Target target) {
  return target == Target::generated_code ? 48 * kib : 128 * kib;
}

Layout word_layout(const Dfa& dfa, bool is_finite) {
  const std::size_t states = dfa.size();
  Layout layout{1, states, states <= most_shift_states, states <= 64};
  if (layout.shuffles) {
    layout.row = states <= 16 ? 16 : 64;
  }
  // The blocks of an annotation need room in the cache too.
  const std::size_t most_bytes = dfa.outputs.empty() ? most_fused_bytes : most_fused_bytes / 2;
  layout.stride = longest_stride(dfa.classes, layout.row, is_finite ? most_bytes / 4 : most_bytes);
  return layout;
}

Layout line_layout(const Dfa& lines) {
  return {longest_stride(lines.classes, lines.size(), most_fused_bytes), lines.size()};
}

std::chrono::nanoseconds of_top_rung(const RuleAutomaton& rules) {
  return std::chrono::nanoseconds(1'000'000 + 800 * rules.graph.arc_count());
}

// A cache that misses on most bytes does not soon warm up, and lines that come in bulk mostly come
// in several calls.
std::chrono::nanoseconds of_first_rung(std::size_t bytes, std::chrono::nanoseconds pace) {
  constexpr std::chrono::nanoseconds pace_of_misses(80);
  return std::chrono::nanoseconds(pace < pace_of_misses ? bytes / 2
                                                        : static_cast<std::size_t>(pace.count()) *
                                                              std::max(bytes, 4 * mib));
}

std::optional<std::size_t> jit_threshold(const Plan& plan) {
  switch (plan.engine) {
    case Engine::dfa:
      // Its kernels are driven by a table either way, so specialising them gains little.
      return 2048 * mib;
    case Engine::walk:
      return 512 * mib;
    case Engine::bimachine:
    case Engine::machine:
      return std::nullopt;
    default:
      return uses(plan, Part::narrow) ? 32 * mib : 4 * mib;
  }
}

std::size_t engine_share(const runtime::Plan& plan, std::size_t bytes, bool are_lines) {
  const bool filters = uses(plan, Part::filter);
  const bool is_spared = are_lines ? filters || uses(plan, Part::bit_streams)
                                   : filters && plan.filter->serves_words != 0 && bytes > kib;
  return is_spared ? bytes / 256 : bytes;
}

}  // namespace boustro::cost
