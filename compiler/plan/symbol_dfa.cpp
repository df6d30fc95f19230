#include "plan/symbol_dfa.hpp"

#include <algorithm>

namespace boustro {
namespace {

using runtime::Verdict;

// State q becomes images[q], or is dropped if that is no_node.
SymbolDfa renumber(const SymbolDfa& dfa, const std::vector<Node>& images) {
  SymbolDfa result{dfa.class_of, dfa.classes, images[dfa.start], {}, {}, {}};
  for (State state = 0; state < dfa.size(); ++state) {
    if (images[state] == no_node) {
      continue;
    }
    const std::size_t image = images[state];
    result.verdicts.resize(std::max(result.size(), image + 1));
    result.next.resize(result.size() * dfa.classes);
    result.outputs.resize(dfa.outputs.empty() ? 0 : result.next.size());
    result.verdicts[image] = dfa.verdicts[state];
    for (std::size_t letter = 0; letter < dfa.classes; ++letter) {
      result.next[image * dfa.classes + letter] = images[dfa.target(state, letter)];
      if (!dfa.outputs.empty()) {
        result.outputs[image * dfa.classes + letter] = dfa.outputs[state * dfa.classes + letter];
      }
    }
  }
  return result;
}

Graph graph_of(const SymbolDfa& dfa) {
  return complete_graph(dfa.next, dfa.classes);
}

// Class c of the result behaves as class originals[c] did.
SymbolDfa select_classes(const SymbolDfa& dfa, const std::vector<std::size_t>& originals) {
  SymbolDfa result{dfa.class_of, originals.size(), dfa.start, {}, dfa.verdicts, {}};
  for (State state = 0; state < dfa.size(); ++state) {
    for (const std::size_t letter : originals) {
      result.next.push_back(dfa.target(state, letter));
      if (!dfa.outputs.empty()) {
        result.outputs.push_back(dfa.outputs[state * dfa.classes + letter]);
      }
    }
  }
  return result;
}

std::vector<std::uint32_t> column(const SymbolDfa& dfa, std::size_t letter) {
  std::vector<std::uint32_t> entries;
  for (State state = 0; state < dfa.size(); ++state) {
    entries.push_back(dfa.target(state, letter));
    entries.push_back(dfa.outputs.empty() ? 0 : dfa.outputs[state * dfa.classes + letter]);
  }
  return entries;
}

// The line end gets a class of its own, which leads to the start.
SymbolDfa with_line_end(const SymbolDfa& dfa) {
  std::vector<std::size_t> originals;
  ClassMap class_of = {};
  originals.push_back(0);
  for (std::size_t symbol = 0; symbol < class_of.size(); ++symbol) {
    if (symbol != '\n') {
      const auto known = std::find(originals.begin() + 1, originals.end(), dfa.class_of.at(symbol));
      class_of.at(symbol) = static_cast<std::uint8_t>(known - originals.begin());
      if (known == originals.end()) {
        originals.push_back(dfa.class_of.at(symbol));
      }
    }
  }
  SymbolDfa result = select_classes(dfa, originals);
  result.class_of = class_of;
  for (State state = 0; state < result.size(); ++state) {
    result.next[state * result.classes] = result.start;
  }
  return result;
}

}  // namespace

bool SymbolDfa::is_sink(State state) const {
  return std::ranges::all_of(std::span(next).subspan(state * classes, classes), [&](State to) {
    return to == state || verdicts[to] == Verdict::invalid;
  });
}

SymbolDfa over_symbols(const TableAutomaton& tables, const SymbolClasses& symbols,
                       bool complement) {
  const DeterministicAutomaton& source = tables.automaton;
  const std::size_t extra = symbols.has_foreign ? 1 : 0;
  const auto invalid = static_cast<State>(source.size());
  SymbolDfa dfa{symbols.class_of, source.classes + extra, 0, {}, {}, {}};
  dfa.next.assign((source.size() + extra) * dfa.classes, invalid);
  dfa.verdicts.assign(source.size() + extra, Verdict::invalid);
  dfa.outputs.resize(tables.block_of.empty() ? 0 : dfa.next.size());
  for (State state = 0; state < source.size(); ++state) {
    dfa.verdicts[state] = source.is_final[state] != complement ? Verdict::accept : Verdict::reject;
    std::copy_n(&source.next[state * source.classes], source.classes,
                &dfa.next[state * dfa.classes]);
    if (!dfa.outputs.empty()) {
      std::copy_n(&tables.block_of[state * source.classes], source.classes,
                  &dfa.outputs[state * dfa.classes]);
    }
  }
  return dfa;
}

SymbolDfa minimize(const SymbolDfa& dfa, Budget& budget) {
  SymbolDfa reachable = renumber(dfa, depth_first_order(graph_of(dfa), {&dfa.start, 1}));
  reachable.outputs.clear();
  std::vector<std::uint32_t> colours;
  colours.reserve(reachable.size());
  for (const Verdict verdict : reachable.verdicts) {
    colours.push_back(static_cast<std::uint32_t>(verdict));
  }
  return renumber(reachable, bisimulation_classes(graph_of(reachable), colours, budget));
}

SymbolDfa merge_classes(const SymbolDfa& dfa) {
  Interner<std::uint32_t> columns;
  std::vector<std::optional<std::uint8_t>> merged(dfa.classes);
  std::vector<std::size_t> originals;
  ClassMap class_of = dfa.class_of;
  for (std::uint8_t& letter : class_of) {
    if (!merged[letter]) {
      const auto [number, is_new] = columns.intern(column(dfa, letter));
      merged[letter] = static_cast<std::uint8_t>(number);
      if (is_new) {
        originals.push_back(letter);
      }
    }
    letter = merged[letter].value_or(0);
  }
  const std::uint8_t largest = *std::ranges::max_element(
      class_of, {}, [&](std::uint8_t letter) { return std::ranges::count(class_of, letter); });
  std::swap(originals[0], originals[largest]);
  for (std::uint8_t& letter : class_of) {
    if (letter == largest) {
      letter = 0;
    } else if (letter == 0) {
      letter = largest;
    }
  }
  SymbolDfa result = select_classes(dfa, originals);
  result.class_of = class_of;
  return result;
}

SymbolDfa sinks_first(const SymbolDfa& dfa) {
  std::vector<Node> images(dfa.size());
  Node count = 0;
  for (const bool sinks : {true, false}) {
    for (State state = 0; state < dfa.size(); ++state) {
      if (dfa.is_sink(state) == sinks) {
        images[state] = count++;
      }
    }
  }
  return renumber(dfa, images);
}

SymbolDfa over_lines(const SymbolDfa& dfa, Budget& budget) {
  SymbolDfa lines = with_line_end(dfa);
  std::ranges::replace(lines.verdicts, Verdict::invalid, Verdict::reject);
  lines = minimize(lines, budget);
  lines.outputs.resize(lines.next.size());
  for (State state = 0; state < lines.size(); ++state) {
    lines.outputs[state * lines.classes] = lines.verdicts[state] == Verdict::accept ? 1 : 0;
  }
  return merge_classes(lines);
}

}  // namespace boustro
