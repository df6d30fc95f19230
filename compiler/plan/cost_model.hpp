// Chooses the engine, the layout of tables and when to JIT, from the sizes of the automaton. An
// update needs no choice: it takes the first of its forms that it fits.
#pragma once

#include <string>

#include "automata/rule_automaton.hpp"
#include "plan/bit_streams/program.hpp"
#include "plan/table_automaton.hpp"

namespace boustro::cost {

// What is known before the tables are explored.
struct Situation {
  const NormalForm& source;
  const runtime::Bits& update;
  Purpose purpose;
  bool embedded;    // the tables become source text or an object, so they should be small
  bool has_filter;  // the engine will see little of the text
};

// How far `auto` explores before it gives up the dfa engine.
Exploration exploration(const Situation& situation, bool two_way);

// Whether a dfa of this size is worth keeping.
bool dfa_fits(const Situation& situation, std::size_t states, std::size_t classes);

struct Choice {
  runtime::Engine engine;
  std::string reason;
};

// The engine for tables that explode.
Choice without_dfa(const Situation& situation);

// A power of two.
runtime::u32 cache_tables(const runtime::Bits& update, std::size_t memory_limit);

// Whether the automaton loops over most bytes somewhere, as a search does. Otherwise an engine
// refuses a wrong word at once, and a filter has nothing to skip.
bool skips_text(const RuleAutomaton& automaton);

// These costs are in nanoseconds for a byte of lines, with AVX2.
double of_bit_streams(const StreamProgram& program);
double of_engine(const runtime::Tables& tables);

// Whether a filter is likely to beat what judges lines without it, and what it may spend.
bool filter_pays(double filter_cost, double cost_without, const runtime::Tables& tables);
runtime::u32 patience(double scan_cost, double cost_without);

// Whether a filter of this cost is likely to beat any table.
bool filter_beats_tables(double filter_cost);

// Whether the automaton goes to the sparse engine without a try at tables.
bool is_large(const RuleAutomaton& automaton, bool has_filter);
// Whether it goes there after all, as its tables explode.
bool prefers_sparse(const runtime::Tables& tables, const RuleAutomaton& automaton);
std::string reason_for_sparse(const RuleAutomaton& automaton, Purpose purpose);
std::size_t cache_bytes(std::size_t memory_limit);

// The largest table for `longest` and `viable`.
std::size_t most_prefix_entries(bool embedded);

struct Layout {
  std::size_t stride = 1;
  std::size_t row = 0;
  bool shifts = false;
  bool shuffles = false;
};

// `is_finite` says that the automaton has no cycle but its sinks, so it only reads short words.
Layout word_layout(std::size_t states, std::size_t classes, Purpose purpose, bool is_finite);
Layout line_layout(std::size_t states, std::size_t classes);

// How many bytes of input pay for a JIT compilation of this plan, if any number does.
std::optional<std::size_t> jit_threshold(const runtime::Tables& tables);
// How many of these bytes count towards that. Specialising gains nothing on those that the filter
// or bit streams are likely to take.
std::size_t engine_share(const runtime::Tables& tables, std::size_t bytes, bool are_lines);

}  // namespace boustro::cost
