// Chooses the construction for a source, and gives it what it needs to build B.
#include <fmt/core.h>

#include <algorithm>

#include "machine/compact.hpp"
#include "machine/counting.hpp"
#include "machine/machine.hpp"

namespace boustro {
namespace {

// The size of t(ε): the source's moves on the left endmarker, and those of the restart state.
Value first_table_size(const NormalForm& source) {
  std::size_t size = source.starts.size();
  for (const std::vector<Edge>& edges : source.edges) {
    size += static_cast<std::size_t>(
        std::ranges::count_if(edges, [](const Edge& edge) { return edge.symbols[left_end]; }));
  }
  return static_cast<Value>(size);
}

// `accept anywhere` may have added a state to a source that was at the limit.
void check_states(const NormalForm& source) {
  check_two_way_limit(source.size() - (source.is_one_way() ? 0 : 1));
}

Scheme one_way_scheme(const NormalForm& source) {
  if (!source.is_one_way()) {
    throw Error("the automaton has left moves, so --construction one-way does not apply to it");
  }
  const std::size_t n = source.size();
  return {
      "one-way", Annotation::reached_set,
      n,         n,
      1,         one_way_program(static_cast<Value>(n), static_cast<Value>(source.starts.size()))};
}

Scheme two_way_scheme(const NormalForm& source, bool halting) {
  check_states(source);
  const std::size_t n = source.size() + 1;
  if (halting && n * (n * n + 1) > INT32_MAX) {
    throw LimitError("the clock of --halting would pass its limit of 2^31 steps");
  }
  return {"two-way", Annotation::l_table,
          n,         n * n,
          1,         two_way_program(static_cast<Value>(n), first_table_size(source), halting)};
}

Scheme compact_scheme(const NormalForm& source, const MachineOptions& options) {
  if (!source.is_one_way()) {
    check_states(source);
    if (options.halting) {
      throw Error(
          "--halting does not apply to the compact construction of a two-way source: its B accepts "
          "by running the source, and no finite clock bounds such a run");
    }
  }
  const std::size_t n = source.size();
  const std::size_t block =
      std::max<std::size_t>((n + options.guess_bits - 1) / options.guess_bits, 1);
  return {
      "compact",
      Annotation::closed_set,
      n,
      block,
      options.guess_bits,
      compact_program(source, static_cast<Value>(block), static_cast<Value>(options.guess_bits))};
}

Scheme scheme_for(const NormalForm& source, const MachineOptions& options) {
  switch (options.construction) {
    case Construction::compact:
      return compact_scheme(source, options);
    case Construction::one_way:
      return one_way_scheme(source);
    case Construction::two_way:
      return two_way_scheme(source, options.halting);
    default:
      return source.is_one_way() ? one_way_scheme(source) : two_way_scheme(source, options.halting);
  }
}

}  // namespace

void MachineOptions::check() const {
  if (construction == Construction::branching) {
    throw Error(
        "--construction branching gives only a complement, which `machine --complement` writes");
  }
  if (guess_bits != 1 && construction != Construction::compact) {
    throw Error("--guess-bits needs --construction compact; the paper's machines guess one bit");
  }
  if (guess_bits < 1 || guess_bits > limits::guess_bits) {
    throw Error(fmt::format("--guess-bits takes a number from 1 to {}", limits::guess_bits));
  }
}

Machine construct(NormalForm source, const MachineOptions& options) {
  options.check();
  Scheme scheme = scheme_for(source, options);
  return {std::move(source), std::move(scheme)};
}

}  // namespace boustro
