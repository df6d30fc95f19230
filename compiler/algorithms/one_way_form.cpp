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
  const Dfa dfa = minimize(*all, budget);
  const std::vector<bool> is_final(dfa.rules.begin(), dfa.rules.end());
  Graph no_moves;
  std::ranges::for_each(dfa.rules, [&](Rule /*rule*/) { no_moves.close_node(); });
  return reduce(SymbolAutomaton{dfa.classes, dfa.graph(), no_moves, {dfa.start}, is_final}, budget);
}

}  // namespace

std::optional<SymbolAutomaton> quick_one_way_form(const SymbolAutomaton& source, Budget& budget) {
  if (source.is_one_way()) {
    return source;
  }
  std::optional<SymbolAutomaton> few = by_l_tables(source, {1000, 2 * quick_work}, budget);
  return few ? few : one_way_by_crossings(source, 2 * quick_work, budget);
}

std::optional<NormalForm> one_way_form(const NormalForm& source, Budget& budget) {
  NormalForm reduced = reduce(source, budget);
  if (reduced.is_one_way()) {
    return reduced;
  }
  const SymbolAutomaton two_way = by_symbols(reduced, budget);
  std::optional<SymbolAutomaton> found = quick_one_way_form(two_way, budget);
  if (!found) {
    found = by_l_tables(two_way, {100'000, 8 * quick_work}, budget);
  }
  return found ? std::optional(to_normal_form(*found, reduced)) : std::nullopt;
}

std::optional<NormalForm> crossing_form(const NormalForm& source, Budget& budget) {
  const NormalForm reduced = reduce(source, budget);
  if (reduced.is_one_way()) {
    return std::nullopt;
  }
  const auto found = one_way_by_crossings(by_symbols(reduced, budget), quick_work, budget);
  return found ? std::optional(to_normal_form(*found, reduced)) : std::nullopt;
}

}  // namespace boustro
