#include "automata/rule_automaton.hpp"

#include <algorithm>
#include <tuple>
#include <utility>

#include "support/sort_unique.hpp"

namespace boustro {
namespace {

std::vector<ByteSet> byte_classes(const NormalForm& automaton) {
  std::vector<ByteSet> classes;
  std::ranges::transform(automaton.classes, std::back_inserter(classes), as_byte_set);
  return classes;
}

// A final state accepts whatever follows if every letter leads to a state that does.
bool accepts_any_rest(const NormalForm& automaton, State state) {
  SymbolSet missing = automaton.letters();
  for (const Edge& edge : automaton.edges[state]) {
    if (automaton.is_final[state] && automaton.is_certain(edge.to)) {
      missing &= ~edge.symbols;
    }
  }
  return missing.none();
}

LetterSet as_letters(const ByteSet& bytes) {
  std::vector<LetterSet::Range> ranges;
  for (std::uint32_t byte = 0; byte < bytes.size(); ++byte) {
    if (bytes[byte]) {
      ranges.push_back({byte_letter(byte), byte_letter(byte)});
    }
  }
  return LetterSet(std::move(ranges));
}

// Fills in the classes of `normal`, and returns those of each label.
std::vector<SymbolSet> partition_bytes(const ByteSets& sets, NormalForm& normal) {
  std::vector<LetterSet> labels;
  std::ranges::transform(sets.all(), std::back_inserter(labels), as_letters);
  LetterClasses partition = partition_letters(normal.alphabet.letters(), labels);
  normal.classes = std::move(partition.classes);
  normal.classes.resize(std::max<std::size_t>(normal.classes.size(), 1));
  std::vector<SymbolSet> symbols;
  for (const auto& classes : partition.contents) {
    symbols.emplace_back();
    std::ranges::for_each(classes, [&](Symbol symbol) { symbols.back().set(symbol); });
  }
  return symbols;
}

}  // namespace

ByteSet as_byte_set(const LetterSet& letters) {
  ByteSet bytes;
  for (const auto& [first, last] : letters.ranges()) {
    for (Letter letter = first; letter <= last; ++letter) {
      bytes.set(byte_of(letter));
    }
  }
  return bytes;
}

std::uint32_t ByteSets::add(const ByteSet& bytes) {
  const auto [known, is_new] = numbers_.try_emplace(bytes, sets_.size());
  if (is_new) {
    sets_.push_back(bytes);
  }
  return known->second;
}

bool RuleAutomaton::loops_on_all(State state) const {
  return std::ranges::any_of(graph.arcs(state), [&](const Graph::Arc& arc) {
    return arc.target == state && sets[arc.label].count() == alphabet.letters().size();
  });
}

RuleAutomatonBuilder::RuleAutomatonBuilder(Alphabet alphabet, Budget& budget)
    : allowance_(budget, "joining the rules") {
  result_.alphabet = std::move(alphabet);
}

State RuleAutomatonBuilder::add_state(Rule rule, Ending ending) {
  constexpr std::size_t states_between_charges = 1024;
  if (result_.rules.size() % states_between_charges == 0) {
    allowance_.hold(2 * (footprint(arcs_) + result_.bytes()));
  }
  result_.rules.push_back(rule);
  result_.endings.push_back(ending);
  return static_cast<State>(result_.rules.size() - 1);
}

void RuleAutomatonBuilder::add_arc(State from, std::uint32_t label, State to) {
  if (result_.sets[label].any()) {
    arcs_.push_back({from, label, to});
  }
}

void RuleAutomatonBuilder::copy_arcs(const NormalForm& automaton, State original, State from,
                                     State offset) {
  if (result_.endings[from] == Ending::certain) {
    return;
  }
  for (const Edge& edge : automaton.edges[original]) {
    ByteSet bytes;
    for (Symbol symbol = 0; symbol < classes_.size(); ++symbol) {
      if (edge.symbols[symbol]) {
        bytes |= classes_[symbol];
      }
    }
    add_arc(from, label(bytes), offset + edge.to);
  }
}

void RuleAutomatonBuilder::add_rule(Rule rule, const NormalForm& automaton) {
  const auto offset = static_cast<State>(result_.rules.size());
  classes_ = byte_classes(automaton);
  for (State state = 0; state < automaton.size(); ++state) {
    const Ending ending = automaton.is_final[state] ? Ending::at_end : Ending::none;
    add_state(rule, accepts_any_rest(automaton, state) ? Ending::certain : ending);
    copy_arcs(automaton, state, offset + state, offset);
  }
  for (const State start : automaton.starts) {
    add_start(offset + start);
  }
}

void RuleAutomatonBuilder::add_body(Rule rule, const NormalForm& body, State entry, Ending ending) {
  const auto offset = static_cast<State>(result_.rules.size());
  classes_ = byte_classes(body);
  for (State state = 0; state < body.size(); ++state) {
    add_state(rule, body.is_final[state] ? ending : Ending::none);
    copy_arcs(body, state, offset + state, offset);
  }
  for (const State start : body.starts) {
    copy_arcs(body, start, entry, offset);
  }
}

Graph RuleAutomatonBuilder::take_graph() {
  std::vector<Arc> arcs = std::move(arcs_);
  std::ranges::sort(arcs, {},
                    [](const Arc& arc) { return std::tuple(arc.from, arc.to, arc.label); });
  Graph graph;
  auto next = arcs.begin();
  for (State state = 0; state < result_.rules.size(); ++state) {
    for (; next != arcs.end() && next->from == state; ++next) {
      graph.add_arc(next->label, next->to);
    }
    graph.close_node();
  }
  return graph;
}

RuleAutomaton RuleAutomatonBuilder::finish(std::size_t rule_count) {
  const Graph graph = take_graph();
  const std::vector<Rule> rules = std::exchange(result_.rules, {});
  const std::vector<Ending> endings = std::exchange(result_.endings, {});
  std::vector<State> roots = result_.starts;
  if (result_.tail != no_node) {
    roots.push_back(result_.tail);
  }
  std::vector<State> goals;
  for (State state = 0; state < graph.size(); ++state) {
    if (endings[state] != Ending::none) {
      goals.push_back(state);
    }
  }
  const std::vector<Node> images = useful_nodes(graph, roots, goals);
  result_.graph = graph.quotient(images);
  for (State state = 0; state < graph.size(); ++state) {
    if (images[state] != no_node) {
      result_.rules.push_back(rules[state]);
      result_.endings.push_back(endings[state]);
    }
  }
  std::ranges::for_each(result_.starts, [&](State& start) { start = images[start]; });
  std::erase(result_.starts, no_node);
  result_.tail = result_.tail == no_node ? no_node : images[result_.tail];
  result_.rule_count = rule_count;
  return std::move(result_);
}

RuleAutomaton as_one_rule(const NormalForm& automaton, Budget& budget) {
  RuleAutomatonBuilder builder(automaton.alphabet, budget);
  builder.add_rule(1, automaton);
  return builder.finish(1);
}

NormalForm to_normal_form(const RuleAutomaton& automaton, Budget& budget) {
  budget.check_states(automaton.size());
  Allowance allowance(budget, "writing out the union of the rules");
  allowance.hold(2 * (automaton.size() + automaton.graph.arc_count()) * sizeof(Edge));
  NormalForm normal;
  normal.alphabet = automaton.alphabet;
  const std::vector<SymbolSet> symbols = partition_bytes(automaton.sets, normal);
  for (State state = 0; state < automaton.size(); ++state) {
    const Ending ending = automaton.endings[state];
    normal.add_state("q" + std::to_string(state), ending != Ending::none);
    std::vector<Edge>& edges = normal.edges[state];
    for (const Graph::Arc& arc : automaton.graph.arcs(state)) {
      edges.push_back({arc.target, Move::right, symbols[arc.label]});
      if (automaton.endings[arc.target] == Ending::before_tail) {
        edges.push_back({automaton.tail, Move::right, symbols[arc.label]});
      }
    }
    if (ending == Ending::certain) {
      edges.push_back({state, Move::right, normal.letters()});
    }
    join_parallel(edges);
  }
  normal.starts = automaton.starts;
  if (normal.starts.empty()) {
    normal.starts = {normal.add_state("start", false)};
  }
  sort_unique(normal.starts);
  return normal;
}

}  // namespace boustro
