#include "automata/normal_form.hpp"

#include <algorithm>
#include <unordered_map>

#include "support/members.hpp"
#include "support/sort_unique.hpp"

namespace boustro {

std::size_t NormalForm::edge_count() const {
  std::size_t count = 0;
  for (const auto& list : edges) {
    count += list.size();
  }
  return count;
}

std::size_t NormalForm::bytes() const {
  return footprint(names) + footprint(edges) + edge_count() * sizeof(Edge);
}

bool NormalForm::is_one_way() const {
  return std::ranges::all_of(edges, [](const std::vector<Edge>& list) {
    return std::ranges::find(list, Move::left, &Edge::move) == list.end();
  });
}

SymbolSet NormalForm::letters() const {
  const SymbolSet all = ~SymbolSet();
  return all >> (all.size() - classes.size());
}

std::vector<State> NormalForm::finals() const {
  return members_of(is_final);
}

LetterSet NormalForm::letters_in(const SymbolSet& symbols) const {
  LetterUnion letters;
  for (const Symbol symbol : symbols_in(symbols)) {
    const Letter endmarker = symbol == left_end ? left_endmarker : right_endmarker;
    letters.add(symbol < left_end ? classes[symbol] : LetterSet(endmarker));
  }
  return letters.set();
}

bool NormalForm::is_certain(State state) const {
  return is_final[state] && std::ranges::any_of(edges[state], [&](const Edge& edge) {
           return edge.to == state && edge.move == Move::right &&
                  (letters() & ~edge.symbols).none();
         });
}

State NormalForm::add_state(std::string name, bool final) {
  names.push_back(std::move(name));
  is_final.push_back(final);
  edges.emplace_back();
  return static_cast<State>(size() - 1);
}

void join_parallel(std::vector<Edge>& edges) {
  const auto key = [](const Edge& edge) {
    return std::pair(edge.to, edge.move);
  };
  std::ranges::sort(edges, {}, key);
  std::size_t kept = 0;
  for (const Edge& edge : edges) {
    if (kept > 0 && key(edges[kept - 1]) == key(edge)) {
      edges[kept - 1].symbols |= edge.symbols;
    } else if (edge.symbols.any()) {
      edges[kept++] = edge;
    }
  }
  edges.resize(kept);
}

std::vector<Symbol> symbols_in(const SymbolSet& symbols) {
  std::vector<Symbol> list;
  const std::size_t count = symbols.count();
  list.reserve(count);
  for (Symbol symbol = 0; list.size() < count; ++symbol) {
    if (symbols[symbol]) {
      list.push_back(symbol);
    }
  }
  return list;
}

Graph state_graph(const model::Automaton& automaton) {
  std::vector<std::vector<State>> targets(automaton.states.size());
  for (const Transition& move : automaton.transitions) {
    targets[move.from].push_back(move.to);
  }
  Graph graph;
  for (const std::vector<State>& list : targets) {
    std::ranges::for_each(list, [&](State target) { graph.add_arc(0, target); });
    graph.close_node();
  }
  return graph;
}

Graph state_graph(const NormalForm& automaton) {
  std::unordered_map<SymbolSet, std::uint32_t> labels;
  Graph graph;
  for (const auto& edges : automaton.edges) {
    for (const Edge& edge : edges) {
      const std::uint32_t label = labels.try_emplace(edge.symbols, labels.size()).first->second;
      graph.add_arc(2 * label + (edge.move == Move::left ? 1 : 0), edge.to);
    }
    graph.close_node();
  }
  return graph;
}

NormalForm renumber(const NormalForm& automaton, std::span<const Node> images) {
  std::vector<State> originals;
  for (auto state = static_cast<State>(automaton.size()); state-- > 0;) {
    if (images[state] != no_node) {
      originals.resize(std::max<std::size_t>(originals.size(), images[state] + 1));
      originals[images[state]] = state;
    }
  }
  NormalForm result = automaton.blank();
  for (const State original : originals) {
    const State state = result.add_state(automaton.names[original], automaton.is_final[original]);
    for (const Edge& edge : automaton.edges[original]) {
      if (images[edge.to] != no_node) {
        result.edges[state].push_back({images[edge.to], edge.move, edge.symbols});
      }
    }
    join_parallel(result.edges[state]);
  }
  for (const State start : automaton.starts) {
    if (images[start] != no_node) {
      result.starts.push_back(images[start]);
    }
  }
  sort_unique(result.starts);
  return result;
}

NormalForm reduce(const NormalForm& automaton, Budget& budget) {
  Allowance allowance(budget, "reducing the automaton");
  allowance.hold(2 * automaton.bytes());
  NormalForm useful = renumber(
      automaton, useful_nodes(state_graph(automaton), automaton.starts, automaton.finals()));
  if (useful.size() == 0) {
    useful.starts = {useful.add_state("start", false)};
  }
  const std::vector<std::uint32_t> colours(useful.is_final.begin(), useful.is_final.end());
  // Merging is a gain and not a need, and on a dense automaton it can take cubic time.
  const std::size_t most_work = 16 * useful.edge_count() + 1'000'000;
  return renumber(useful, bisimulation_classes(state_graph(useful), colours, budget, most_work));
}

model::Automaton to_automaton(const NormalForm& normal) {
  model::Automaton automaton;
  automaton.alphabet = normal.alphabet;
  automaton.states = normal.names;
  automaton.starts = normal.starts;
  automaton.finals = normal.finals();
  std::unordered_map<SymbolSet, std::uint32_t> labels;
  for (State state = 0; state < normal.size(); ++state) {
    for (const Edge& edge : normal.edges[state]) {
      const auto [label, is_new] = labels.try_emplace(edge.symbols);
      if (is_new) {
        label->second = automaton.labels.add(normal.letters_in(edge.symbols));
      }
      automaton.transitions.push_back({state, label->second, edge.to, edge.move});
    }
  }
  return automaton;
}

model::Automaton restricted(model::Automaton automaton, const LetterSet& letters) {
  const model::Labels whole = std::exchange(automaton.labels, {});
  std::vector<std::uint32_t> numbers;
  for (const LetterSet& label : whole.all()) {
    numbers.push_back(automaton.labels.add(label & letters));
  }
  for (Transition& move : automaton.transitions) {
    move.label = numbers[move.label];
  }
  std::erase_if(automaton.transitions,
                [&](const Transition& move) { return automaton.labels[move.label].empty(); });
  return automaton;
}

}  // namespace boustro
