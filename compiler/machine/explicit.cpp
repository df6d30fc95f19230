#include "machine/explicit.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "machine/explorer.hpp"

namespace boustro {
namespace {

constexpr Node accept_node = ExplicitMachine::accept;
constexpr Node reject_node = ExplicitMachine::reject;
constexpr Node start_node = ExplicitMachine::start;

// Of the paper's machines, the sparsest that were measured reach about the square root of a large
// bound. A compact one reaches an eighth of its own estimate at least.
double estimate_states(const Machine& machine, const Interpreter& interpreter, double enough) {
  const Functions* const functions = interpreter.functions();
  return functions != nullptr ? functions->estimate_states(8 * enough) / 8
                              : std::sqrt(std::strtod(machine.scheme.bound().c_str(), nullptr));
}

// The fewest guess bits with which the compact B should be listed in seconds.
std::optional<std::size_t> bits_that_fit(const Machine& machine, std::size_t max_states,
                                         std::size_t memory_limit) {
  constexpr std::size_t most_source_states = 64;
  const std::size_t most = std::min(machine.source.size(), limits::listed_guess_bits);
  for (std::size_t bits = machine.has_closed_sets() ? machine.scheme.guess_bits + 1 : 1;
       bits <= most && machine.source.size() <= most_source_states; ++bits) {
    const Machine compact = construct(machine.source, {Construction::compact, false, bits});
    Budget budget(memory_limit / 16);
    try {
      const double few = static_cast<double>(max_states) / 128;
      if (estimate_states(compact, Interpreter(compact, budget), few) < few) {
        return bits;
      }
    } catch (const LimitError&) {
      continue;
    }
  }
  return std::nullopt;
}

std::string remedy(const Machine& machine, std::size_t max_states, std::size_t memory_limit) {
  if (const auto bits =
          bits_that_fit(machine, std::min(max_states, Options().max_states), memory_limit)) {
    return fmt::format("A smaller B fits: `--construction compact --guess-bits {}`", *bits);
  }
  if (machine.source.size() <= limits::listed_guess_bits) {
    return "For the complement alone, `machine --deterministic --complement` fits";
  }
  return "`machine --emit program` and the other engines have no such limit";
}

void list_states(const Machine& machine, std::size_t max_states, ExplicitMachine& table,
                 Budget& budget) {
  check_listed_guesses(table.guess_bits);
  const Interpreter interpreter(machine, budget);
  // A search up to a small limit is quick anyway.
  const auto many = static_cast<double>(std::max(max_states, std::size_t{1'000'000}));
  const bool is_hopeless = estimate_states(machine, interpreter, many) > many;
  if (is_hopeless || !explore(machine, interpreter, max_states, table, budget)) {
    throw LimitError(fmt::format(
        "B {} the limit of {} states, which --max-states sets; its variables bound them by {}",
        is_hopeless ? "has no hope of fitting" : "passes", max_states, machine.scheme.bound()));
  }
}

// Those that lead to acceptance, which a search must keep for the whole word.
void number_roaming_states_first(ExplicitMachine& table) {
  std::vector<bool> roams = table.graph.reversed().reachable_from(std::array{accept_node});
  roams[reject_node] = roams[start_node] = true;
  table.roaming = static_cast<std::size_t>(std::ranges::count(roams, true));
  std::array<Node, 2> next = {static_cast<Node>(table.roaming), 0};
  std::vector<Node> images;
  std::ranges::transform(roams, std::back_inserter(images),
                         [&](bool first) { return next.at(first ? 1 : 0)++; });
  table.graph = table.graph.quotient(images);
}

}  // namespace

void check_listed_guesses(std::size_t bits) {
  if (bits > limits::listed_guess_bits) {
    throw LimitError(
        fmt::format("a letter would have 2^{} guesses, and the limit for listing is 2^{}", bits,
                    limits::listed_guess_bits));
  }
}

void reduce(ExplicitMachine& table, Budget& budget) {
  Graph& graph = table.graph;
  table.reachable = graph.size();
  Allowance allowance(budget, "listing the states of B");
  allowance.hold(graph.bytes());
  // The verdicts count as starts, so that both stay even if one is never reached.
  graph = graph.quotient(useful_nodes(graph, std::array{accept_node, reject_node, start_node},
                                      std::array{accept_node, reject_node}));
  allowance.hold(graph.bytes());
  std::vector<std::uint32_t> colours = {accept_node, reject_node};
  colours.resize(graph.size(), start_node);
  // Classes are numbered by their first nodes, so the verdicts and the start keep their numbers.
  graph = graph.quotient(bisimulation_classes(graph, colours, budget));
}

ExplicitMachine make_explicit(const Machine& machine, std::size_t max_states, Budget& budget) {
  ExplicitMachine table{{}, machine.source.classes.size(), machine.scheme.guess_bits};
  try {
    list_states(machine, max_states, table, budget);
    reduce(table, budget);
  } catch (const LimitError& error) {
    throw LimitError(error.cause() + ". " + remedy(machine, max_states, budget.limit()));
  }
  if (machine.has_closed_sets()) {
    number_roaming_states_first(table);
  }
  return table;
}

}  // namespace boustro
