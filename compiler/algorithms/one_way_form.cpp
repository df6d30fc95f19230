#include "algorithms/one_way_form.hpp"

#include "algorithms/crossings.hpp"
#include "algorithms/determinize.hpp"

namespace boustro {
namespace {

constexpr std::size_t quick_work = 2'000'000;

std::optional<SymbolAutomaton> by_l_tables(const SymbolAutomaton& source, Effort effort,
                                           Budget& budget) {
  OrTooLarge<Dfa> all = determinize(source, effort, budget);
  if (!all) {
    return std::nullopt;
  }
  return reduce(as_symbol_automaton(minimize(*all, budget), false), budget);
}

// C(2n, n + 1), nearly enough.
double frontier_count(std::size_t states) {
  double count = 1;
  for (std::size_t chosen = 1; chosen < states; ++chosen) {
    count = count * static_cast<double>(states + 1 + chosen) / static_cast<double>(chosen);
  }
  return count;
}

}  // namespace

std::optional<SymbolAutomaton> quick_one_way_form(const SymbolAutomaton& source, Budget& budget) {
  if (source.is_one_way()) {
    return source;
  }
  std::optional<SymbolAutomaton> few = by_l_tables(source, {1000, 2 * quick_work}, budget);
  return few ? few : one_way_by_crossings(source, Crossings::trips, 2 * quick_work, budget);
}

std::optional<SymbolAutomaton> one_way_form(const SymbolAutomaton& source, Budget& budget) {
  std::optional<SymbolAutomaton> found = quick_one_way_form(source, budget);
  return found ? std::move(found) : by_l_tables(source, {100'000, 8 * quick_work}, budget);
}

std::optional<NormalForm> one_way_form(const NormalForm& source, Budget& budget) {
  NormalForm reduced = reduce(source, budget);
  if (reduced.is_one_way()) {
    return reduced;
  }
  const std::optional<SymbolAutomaton> found = one_way_form(by_symbols(reduced, budget), budget);
  return found ? std::optional(to_normal_form(*found, reduced)) : std::nullopt;
}

std::optional<SymbolAutomaton> crossing_form(const SymbolAutomaton& source, Budget& budget) {
  return source.is_one_way() ? std::nullopt
                             : one_way_by_crossings(source, Crossings::trips, quick_work, budget);
}

SymbolAutomaton small_nfa(const SymbolAutomaton& source, Budget& budget) {
  if (source.is_one_way()) {
    return source;
  }
  const SymbolAutomaton reduced = reduce(source, budget);
  std::optional<SymbolAutomaton> tables = by_l_tables(reduced, {100'000, 8 * quick_work}, budget);
  if (tables && static_cast<double>(tables->size()) > frontier_count(source.size())) {
    tables.reset();
  }
  std::optional<SymbolAutomaton> frontiers =
      one_way_by_crossings(reduced, Crossings::frontiers, tables ? quick_work : SIZE_MAX, budget);
  if (frontiers && (!tables || frontiers->size() < tables->size())) {
    return std::move(*frontiers);
  }
  if (!tables) {
    throw TooLarge{TooLarge::memory, budget.limit()}.error("making the automaton one-way");
  }
  return std::move(*tables);
}

}  // namespace boustro
