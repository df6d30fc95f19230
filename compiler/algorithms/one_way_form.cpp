#include "algorithms/one_way_form.hpp"

#include "algorithms/crossings.hpp"
#include "algorithms/determinize.hpp"
#include "algorithms/lazy_dfa.hpp"

namespace boustro {
namespace {

constexpr std::size_t quick_work = 2'000'000;

std::optional<SymbolAutomaton> by_tables(const SymbolAutomaton& source, Effort effort,
                                         Budget& budget) {
  Allowance allowance(budget, "making the automaton one-way");
  LazyDfa tables(source);
  SymbolAutomatonBuilder builder(source.classes, budget);
  builder.add_start(tables.start());
  for (State state = 0; state < tables.size(); ++state) {
    builder.add_state(tables.accepts(state));
    for (const Graph::Arc& arc : tables.arcs(state)) {
      builder.add_move(state, arc.label, arc.target);
    }
    if (tables.size() > effort.states || tables.work() > effort.work) {
      return std::nullopt;
    }
    allowance.hold(tables.bytes());
  }
  return reduce(builder.finish(), budget);
}

}  // namespace

std::optional<SymbolAutomaton> quick_one_way_form(const SymbolAutomaton& source,
                                                  Budget& budget) try {
  if (source.is_one_way()) {
    return source;
  }
  std::optional<SymbolAutomaton> few =
      by_tables(source, {.states = 1000, .work = quick_work}, budget);
  return few ? few : one_way_by_crossings(source, 2 * quick_work, budget);
} catch (const LimitError&) {
  return std::nullopt;
}

std::optional<NormalForm> one_way_form(const NormalForm& source, Budget& budget) {
  NormalForm reduced = reduce(source, budget);
  if (reduced.is_one_way()) {
    return reduced;
  }
  const SymbolAutomaton two_way = by_symbols(reduced, budget);
  std::optional<SymbolAutomaton> found = quick_one_way_form(two_way, budget);
  if (!found) {
    found = by_tables(two_way, {.states = 100'000, .work = 10'000'000}, budget);
  }
  return found ? std::optional(to_normal_form(*found, reduced)) : std::nullopt;
}

std::optional<NormalForm> crossing_form(const NormalForm& source, Budget& budget) try {
  const NormalForm reduced = reduce(source, budget);
  if (reduced.is_one_way()) {
    return std::nullopt;
  }
  const auto found = one_way_by_crossings(by_symbols(reduced, budget), quick_work, budget);
  return found ? std::optional(to_normal_form(*found, reduced)) : std::nullopt;
} catch (const LimitError&) {
  return std::nullopt;
}

}  // namespace boustro
