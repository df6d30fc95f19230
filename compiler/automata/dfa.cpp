#include "automata/dfa.hpp"

#include <algorithm>
#include <numeric>

#include "support/interner.hpp"

namespace boustro {
namespace {

// State q becomes images[q], or is dropped if that is no_node.
Dfa renumber(const Dfa& dfa, const std::vector<Node>& images) {
  Dfa result{.classes = dfa.classes, .start = images[dfa.start], .class_of = dfa.class_of};
  for (State state = 0; state < dfa.size(); ++state) {
    if (images[state] == no_node) {
      continue;
    }
    const std::size_t image = images[state];
    result.rules.resize(std::max(result.size(), image + 1));
    result.next.resize(result.size() * dfa.classes);
    result.outputs.resize(dfa.outputs.empty() ? 0 : result.next.size());
    result.rules[image] = dfa.rules[state];
    std::ranges::transform(dfa.targets(state), &result.next[image * dfa.classes],
                           [&](State target) { return images[target]; });
    if (!dfa.outputs.empty()) {
      std::copy_n(&dfa.outputs[state * dfa.classes], dfa.classes,
                  &result.outputs[image * dfa.classes]);
    }
  }
  return result;
}

}  // namespace

ClassMap symbol_classes(const NormalForm& automaton) {
  ClassMap class_of;
  const bool are_bytes = automaton.alphabet.encoding() == Encoding::bytes;
  const auto classes = static_cast<Symbol>(automaton.classes.size());
  for (Symbol symbol = 0; symbol < class_of.size(); ++symbol) {
    class_of.at(symbol) = static_cast<std::uint8_t>(
        are_bytes ? automaton.class_of(byte_letter(symbol)).value_or(classes) : symbol % classes);
  }
  return class_of;
}

bool Dfa::is_sink(State state) const {
  return std::ranges::all_of(targets(state),
                             [&](State to) { return to == state || rules[to] == invalid_word; });
}

std::vector<bool> Dfa::viable_states() const {
  std::vector<State> goals;
  for (State state = 0; state < size(); ++state) {
    if (is_rule(rules[state])) {
      goals.push_back(state);
    }
  }
  return graph().reversed().reachable_from(goals);
}

Dfa minimize(const Dfa& dfa, Budget& budget) {
  Dfa result = renumber(dfa, bisimulation_classes(dfa.graph(), dfa.rules, budget));
  result.outputs.clear();
  return result;
}

Dfa in_depth_first_order(const Dfa& dfa) {
  return renumber(dfa, depth_first_order(dfa.graph(), {&dfa.start, 1}));
}

Dfa sort_states(const Dfa& dfa, const std::function<int(State)>& key) {
  std::vector<std::pair<int, State>> order;
  order.reserve(dfa.size());
  for (State state = 0; state < dfa.size(); ++state) {
    order.emplace_back(key(state), state);
  }
  std::ranges::sort(order);
  std::vector<Node> images(dfa.size());
  for (Node image = 0; image < order.size(); ++image) {
    images[order[image].second] = image;
  }
  return renumber(dfa, images);
}

Dfa select_classes(const Dfa& dfa, const std::vector<std::size_t>& originals) {
  Dfa result{.classes = originals.size(), .start = dfa.start, .rules = dfa.rules};
  for (std::size_t row = 0; row < dfa.next.size(); row += dfa.classes) {
    for (const std::size_t letter : originals) {
      result.next.push_back(dfa.next[row + letter]);
      if (!dfa.outputs.empty()) {
        result.outputs.push_back(dfa.outputs[row + letter]);
      }
    }
  }
  return result;
}

Dfa merge_classes(const Dfa& dfa) {
  Interner<std::uint32_t> columns;
  std::vector<std::uint32_t> column_of;
  for (std::size_t letter = 0; letter < dfa.classes; ++letter) {
    Dfa column = select_classes(dfa, {letter});
    column.next.insert(column.next.end(), column.outputs.begin(), column.outputs.end());
    column_of.push_back(columns.intern(column.next).id);
  }
  std::vector<std::size_t> counts(columns.size());
  std::ranges::for_each(dfa.class_of, [&](std::size_t letter) { ++counts[column_of[letter]]; });
  std::vector<std::size_t> originals = {std::ranges::max(
      dfa.class_of, {}, [&](std::size_t letter) { return counts[column_of[letter]]; })};
  ClassMap class_of = dfa.class_of;
  for (std::uint8_t& letter : class_of) {
    const auto known = std::ranges::find(originals, column_of[letter],
                                         [&](std::size_t other) { return column_of[other]; });
    const auto number = static_cast<std::uint8_t>(known - originals.begin());
    if (known == originals.end()) {
      originals.push_back(letter);
    }
    letter = number;
  }
  Dfa result = select_classes(dfa, originals);
  result.class_of = class_of;
  return result;
}

Dfa over_symbols(const Dfa& dfa, const NormalForm& letters) {
  const ClassMap class_of = symbol_classes(letters);
  const bool has_foreign = std::ranges::max(class_of) == dfa.classes;
  // The foreign class starts as a copy of the first.
  std::vector<std::size_t> originals(dfa.classes);
  std::iota(originals.begin(), originals.end(), 0);
  originals.resize(dfa.classes + (has_foreign ? 1 : 0));
  Dfa result = select_classes(dfa, originals);
  result.class_of = class_of;
  if (has_foreign) {
    const auto sink = static_cast<State>(dfa.size());
    result.rules.push_back(invalid_word);
    result.next.resize(result.size() * result.classes, sink);
    result.outputs.resize(dfa.outputs.empty() ? 0 : result.next.size());
    for (std::size_t move = dfa.classes; move < result.next.size(); move += result.classes) {
      result.next[move] = sink;
      if (!result.outputs.empty()) {
        result.outputs[move] = 0;
      }
    }
  }
  return result;
}

NormalForm as_normal_form(const Dfa& dfa, bool complemented, const NormalForm& letters,
                          Budget& budget) {
  Allowance allowance(budget, "writing out the deterministic automaton");
  allowance.hold(dfa.next.size() * sizeof(Edge));
  NormalForm result = letters.blank();
  result.starts = {dfa.start};
  for (State state = 0; state < dfa.size(); ++state) {
    result.add_state("q" + std::to_string(state), is_rule(dfa.rules[state]) != complemented);
    for (Symbol letter = 0; letter < letters.classes.size(); ++letter) {
      result.edges[state].push_back(
          {dfa.targets(state)[letter], Move::right, SymbolSet().set(letter)});
    }
    join_parallel(result.edges[state]);
  }
  return result;
}

}  // namespace boustro
