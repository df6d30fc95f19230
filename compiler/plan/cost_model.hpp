// The figures behind the choices: what engines cost, how large tables may be, and when to JIT.
#pragma once

#include <chrono>
#include "plan/strategy.hpp"
#include "runtime/engines/bits/record.hpp"

namespace boustro::cost {

// How far to explore before giving up the dfa engine, and what table is worth keeping.
struct DfaLimits {
  Effort effort = {};
  std::size_t entries = SIZE_MAX;
  std::size_t block_words = SIZE_MAX;
};

// The strategy has its automaton and its update. Behind a good filter, an engine sees little text.
DfaLimits dfa_limits(const Strategy& strategy, Target target, bool has_good_filter);
// Finding that a pattern's tables pass the memory limit may take twenty seconds. So a try that no
// one has asked for gets only a share of it, as a divisor: `info` and long streams a small one, and
// the default calls of generated code a larger one.
constexpr std::size_t quick_share = 32;
std::size_t tables_share(const Options& options, Target target);

// The same as `dfa_limits`, for `longest` and `viable`.
std::size_t most_prefix_entries(Target target);

// What the update is, in words, if it costs no more than a hit in a cache.
std::optional<std::string> cheap_update(const Plan& update);
// How many sets the lazy engine keeps, and how many bytes the other caches have.
runtime::u32 cached_sets(const runtime::Bits& update, std::size_t memory_limit);
std::size_t cache_bytes(std::size_t memory_limit);

// Whether the automaton goes to the sparse engine without a try at the others.
bool is_large(const RuleAutomaton& automaton, bool has_good_filter);
// Whether it goes there instead of to the lazy engine.
bool prefers_sparse(const RuleAutomaton& automaton);

// Whether the automaton loops over most bytes somewhere, as a search does. Otherwise an engine
// refuses a wrong word at once, and a filter has nothing to skip.
bool skips_text(const RuleAutomaton& automaton);

// These costs are in nanoseconds for a byte of lines, with AVX2.
double of_bit_streams(const StreamProgram& program);
double of_engine(const Strategy& strategy);

// Whether a filter is likely to beat what judges lines without it, and what it may spend.
bool filter_pays(double filter_cost, double cost_without, const Strategy& strategy);
runtime::u32 patience(double scan_cost, double cost_without);
// Whether a filter of this cost is likely to beat any engine.
bool filter_beats_engines(double filter_cost);

struct Layout {
  std::size_t stride = 1;
  std::size_t row = 0;
  bool shifts = false;
  bool shuffles = false;
};

// `is_finite` says that the automaton has no cycle but its sinks, so it only reads short words.
Layout word_layout(const Dfa& dfa, bool is_finite);
Layout line_layout(const Dfa& lines);

// About how long the tables and the filter of these rules take to build.
std::chrono::nanoseconds of_top_rung(const RuleAutomaton& rules);
// What the first rung is likely to take yet, with so many bytes to come in this call. `pace` is its
// time for each byte of the last lines.
std::chrono::nanoseconds of_first_rung(std::size_t bytes, std::chrono::nanoseconds pace);
// How many calls on short words pay for machine code, which saves each a few nanoseconds.
constexpr std::size_t calls_for_jit = 4'000'000;

// How many bytes of input pay for a JIT compilation of this plan, if any number does.
std::optional<std::size_t> jit_threshold(const Plan& plan);
// How many of these bytes count towards that. Specialising gains nothing on those that the filter
// or bit streams are likely to take.
std::size_t engine_share(const runtime::Plan& plan, std::size_t bytes, bool are_lines);

}  // namespace boustro::cost
