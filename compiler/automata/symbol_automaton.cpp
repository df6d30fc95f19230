#include "automata/symbol_automaton.hpp"

#include <algorithm>

#include "support/members.hpp"
#include "support/sort_unique.hpp"

namespace boustro {
namespace {

void add_sorted_node(Graph& graph, std::vector<Graph::Arc>& arcs) {
  sort_unique(arcs);
  for (const Graph::Arc& arc : arcs) {
    graph.add_arc(arc.label, arc.target);
  }
  graph.close_node();
}

Graph sorted_graph(std::vector<std::vector<Graph::Arc>> arcs_by_state) {
  Graph graph;
  std::ranges::for_each(arcs_by_state, [&](auto& arcs) { add_sorted_node(graph, arcs); });
  return graph;
}

Graph arcs_by_symbol(const NormalForm& automaton, Move move) {
  Graph graph;
  const auto classes = static_cast<Symbol>(automaton.classes.size());
  std::vector<Graph::Arc> arcs;
  for (const std::vector<Edge>& edges : automaton.edges) {
    arcs.clear();
    for (const Edge& edge : edges) {
      for (const Symbol symbol : symbols_in(edge.move == move ? edge.symbols : SymbolSet())) {
        arcs.push_back({symbol < left_end ? symbol : symbol - left_end + classes, edge.to});
      }
    }
    add_sorted_node(graph, arcs);
  }
  return graph;
}

// State q becomes images[q], or is dropped if that is no_node.
SymbolAutomaton renumber(const SymbolAutomaton& automaton, std::span<const Node> images) {
  SymbolAutomaton result{
      automaton.classes, automaton.right.quotient(images), automaton.left.quotient(images), {}, {}};
  result.is_final.resize(result.right.size());
  for (State state = 0; state < automaton.size(); ++state) {
    if (images[state] != no_node) {
      result.is_final[images[state]] = automaton.is_final[state];
    }
  }
  for (const State start : automaton.starts) {
    result.starts.push_back(images[start]);
  }
  std::erase(result.starts, no_node);
  sort_unique(result.starts);
  return result;
}

}  // namespace

bool SymbolAutomaton::is_certain(State state) const {
  const auto is_loop = [&](const Graph::Arc& arc) {
    return arc.target == state && arc.label < classes;
  };
  return is_final[state] &&
         static_cast<std::size_t>(std::ranges::count_if(right.arcs(state), is_loop)) == classes;
}

std::vector<State> SymbolAutomaton::finals() const {
  return members_of(is_final);
}

SymbolAutomatonBuilder::SymbolAutomatonBuilder(std::size_t classes, Budget& budget)
    : allowance_(budget, "listing the moves letter by letter") {
  result_.classes = classes;
}

State SymbolAutomatonBuilder::add_state(bool is_final) {
  allowance_.add(4 * sizeof(Arcs::value_type));
  right_.emplace_back();
  left_.emplace_back();
  result_.is_final.push_back(is_final);
  return static_cast<State>(result_.size() - 1);
}

void SymbolAutomatonBuilder::copy_states(const SymbolAutomaton& other) {
  for (const bool is_final : other.is_final) {
    add_state(is_final);
  }
  result_.starts = other.starts;
}

State SymbolAutomatonBuilder::add_all(const SymbolAutomaton& other, bool keeps_finals) {
  const auto first = static_cast<State>(result_.size());
  for (const bool is_final : other.is_final) {
    add_state(is_final && keeps_finals);
  }
  other.for_each_move([&](State from, Symbol symbol, State to, Move move) {
    add_move(first + from, symbol, first + to, move);
  });
  return first;
}

void SymbolAutomatonBuilder::add_move(State from, Symbol symbol, State to, Move move) {
  std::vector<Graph::Arc>& arcs = (move == Move::left ? left_ : right_)[from];
  if (arcs.size() == arcs.capacity()) {
    allowance_.add(3 * (arcs.size() + 1) * sizeof(Graph::Arc));
  }
  arcs.push_back({symbol, to});
}

void SymbolAutomatonBuilder::add_moves(const NormalForm& automaton,
                                       std::span<const std::vector<Symbol>> members) {
  for (State state = 0; state < automaton.size(); ++state) {
    for (const Edge& edge : automaton.edges[state]) {
      for (const Symbol symbol : symbols_in(edge.symbols)) {
        const Symbol end = symbol == left_end ? result_.left_end() : result_.right_end();
        for (const Symbol member : symbol < left_end ? members[symbol] : std::span(&end, 1)) {
          add_move(state, member, edge.to, edge.move);
        }
      }
    }
  }
}

SymbolAutomaton SymbolAutomatonBuilder::finish() {
  result_.right = sorted_graph(std::move(right_));
  result_.left = sorted_graph(std::move(left_));
  sort_unique(result_.starts);
  return std::move(result_);
}

std::size_t symbol_move_count(const NormalForm& automaton) {
  std::size_t count = 0;
  for (const std::vector<Edge>& edges : automaton.edges) {
    std::ranges::for_each(edges, [&](const Edge& edge) { count += edge.symbols.count(); });
  }
  return count;
}

SymbolAutomaton by_symbols(const NormalForm& automaton, Budget& budget) {
  Allowance allowance(budget, "listing the moves letter by letter");
  allowance.hold(2 * sizeof(Graph::Arc) * symbol_move_count(automaton));
  const std::size_t classes = automaton.classes.size();
  return {classes, arcs_by_symbol(automaton, Move::right), arcs_by_symbol(automaton, Move::left),
          automaton.starts, automaton.is_final};
}

NormalForm to_normal_form(const SymbolAutomaton& one_way, const NormalForm& letters) {
  NormalForm result = letters.blank();
  for (State state = 0; state < one_way.size(); ++state) {
    result.add_state("q" + std::to_string(state), one_way.is_final[state]);
    for (const Graph::Arc& arc : one_way.right.arcs(state)) {
      result.edges[state].push_back({arc.target, Move::right, SymbolSet().set(arc.label)});
    }
    join_parallel(result.edges[state]);
    result.edges[state].shrink_to_fit();
  }
  result.starts = one_way.starts;
  if (result.starts.empty()) {
    result.starts = {result.add_state("start", false)};
  }
  return result;
}

Graph state_graph(const SymbolAutomaton& automaton) {
  Graph graph;
  for (State state = 0; state < automaton.size(); ++state) {
    for (const Graph::Arc& arc : automaton.right.arcs(state)) {
      graph.add_arc(2 * arc.label, arc.target);
    }
    for (const Graph::Arc& arc : automaton.left.arcs(state)) {
      graph.add_arc(2 * arc.label + 1, arc.target);
    }
    graph.close_node();
  }
  return graph;
}

SymbolAutomaton reduce(const SymbolAutomaton& automaton, Budget& budget) {
  Allowance allowance(budget, "reducing the automaton");
  allowance.hold(3 * automaton.bytes());
  const SymbolAutomaton useful = renumber(
      automaton, useful_nodes(state_graph(automaton), automaton.starts, automaton.finals()));
  const Graph graph = state_graph(useful);
  const std::vector<std::uint32_t> colours(useful.is_final.begin(), useful.is_final.end());
  const std::size_t most_work = 16 * graph.arc_count() + 1'000'000;
  return renumber(useful, bisimulation_classes(graph, colours, budget, most_work));
}

}  // namespace boustro
