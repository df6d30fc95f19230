#include "analysis/explanation.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "analysis/zigzag.hpp"
#include "runtime/io/text.hpp"

namespace boustro {
namespace {

// The nodes from which a path can go on for ever: those with an arc into their own strongly
// connected component, or to such a node in a component that was visited before.
std::vector<bool> endless_nodes(const Graph& graph) {
  std::vector<bool> endless(graph.size(), true);
  for_each_component(graph, [&](std::span<const Node> members) {
    endless[members[0]] = std::ranges::any_of(
        graph.arcs(members[0]), [&](const Graph::Arc& arc) { return endless[arc.target]; });
  });
  return endless;
}

// A cycle, with its first node at both ends; empty if there is none.
std::vector<Node> find_cycle(const Graph& graph) {
  const std::vector<bool> endless = endless_nodes(graph);
  std::vector<Node> walk;
  std::map<Node, std::ptrdiff_t> places;
  auto node = static_cast<Node>(std::ranges::find(endless, true) - endless.begin());
  while (node < graph.size()) {
    walk.push_back(node);
    if (const auto [place, is_new] = places.emplace(node, walk.size() - 1); !is_new) {
      return {walk.begin() + place->second, walk.end()};
    }
    node = std::ranges::find_if(graph.arcs(node), [&](const Graph::Arc& arc) {
             return endless[arc.target];
           })->target;
  }
  return {};
}

}  // namespace

Word split_word(const NormalForm& automaton, std::string_view text) {
  Word word{{}, classes_of(automaton, text)};
  for (const std::string_view spelling : automaton.alphabet.split(text)) {
    word.letters.push_back(spelling == " " ? "␣" : runtime::printable(spelling));
  }
  return word;
}

Explanation::Explanation(const NormalForm& automaton, const Word& word, Budget& budget)
    : automaton_(automaton),
      cells_{"⊢"},
      configurations_(by_symbols(automaton, budget), word.classes, budget),
      path_(configurations_.accepting_path()) {
  cells_.insert(cells_.end(), word.letters.begin(), word.letters.end());
  cells_.emplace_back("⊣");
  const Graph& graph = configurations_.graph();
  if (!path_.empty()) {
    return;
  }
  if (const std::vector<Node> cycle = find_cycle(graph); !cycle.empty()) {
    ending_ = Ending::loops;
    path_ = configurations_.path_to(cycle[0]);
    loop_start_ = path_.size() - 1;
    std::ranges::transform(std::span(cycle).subspan(1), std::back_inserter(path_),
                           [&](Node node) { return configurations_[node]; });
    return;
  }
  ending_ = Ending::sticks;
  // The last node is as far from the start as any, among those that are stuck.
  auto furthest = static_cast<Node>(graph.size());
  while (furthest > 0 && !graph.arcs(furthest - 1).empty()) {
    --furthest;
  }
  path_ = configurations_.path_to(furthest == 0 ? no_node : furthest - 1);
}

std::string Explanation::name(State state) const {
  return runtime::printable(automaton_.names[state]);
}

// A short tape shows whole, so that its cells line up from step to step.
std::string Explanation::tape_around(std::size_t position) const {
  constexpr std::size_t shown = 32;
  const std::size_t first =
      cells_.size() <= shown
          ? 0
          : std::clamp(position, shown / 2, cells_.size() - shown / 2) - shown / 2;
  const std::size_t end = std::min(first + shown, cells_.size());
  std::string text = first > 0 ? "…" : "";
  for (std::size_t cell = first; cell < end; ++cell) {
    text += cell == position ? "[" : (cell == position + 1 ? "]" : " ");
    text += cells_[cell];
  }
  return text + (position + 1 == end ? "]" : "") + (end < cells_.size() ? " …" : "");
}

std::string Explanation::path_text() const {
  std::size_t width = std::string_view("state").size();
  for (const Configuration& step : path_) {
    width = std::max(width, name(step.state).size());
  }
  std::string text = fmt::format("step  {:<{}}  tape\n", "state", width);
  for (std::size_t step = ending_ == Ending::loops ? loop_start_ : 0; step < path_.size(); ++step) {
    text += fmt::format("{:>4}  {:<{}} {}\n", step, name(path_[step].state), width,
                        tape_around(path_[step].position));
  }
  return text;
}

std::string Explanation::cells_text() const {
  std::vector<std::map<State, bool>> is_stuck(cells_.size());
  for (Node node = 0; node < configurations_.graph().size(); ++node) {
    const auto [state, position] = configurations_[node];
    is_stuck[position][state] = configurations_.graph().arcs(node).empty();
  }
  std::string text = "cell  letter  states that reach it\n";
  for (std::size_t cell = 0; cell < cells_.size(); ++cell) {
    std::vector<std::string> states;
    for (const auto& [state, stuck] : is_stuck[cell]) {
      const char* note = cell + 1 == cells_.size() ? " (stuck, not final)" : " (stuck)";
      states.push_back(name(state) + (stuck ? note : ""));
    }
    text += fmt::format("{:>4}  {:<6}  {}\n", cell, cells_[cell],
                        states.empty() ? "-" : fmt::format("{}", fmt::join(states, ", ")));
  }
  return text;
}

std::string Explanation::text() const {
  if (accepts()) {
    return fmt::format("A shortest accepting path:\n\n{}\n", path_text());
  }
  const std::string loop =
      ending_ == Ending::loops ? "A path can loop for ever:\n\n" + path_text() + "\n" : "";
  return fmt::format("No path reaches a final state on the right endmarker.\n\n{}\n{}",
                     cells_text(), loop);
}

std::string Explanation::svg() const {
  std::string caption = accepts() ? "This path accepts." : "This path is stuck, and none accepts.";
  if (ending_ == Ending::loops) {
    caption = fmt::format("The last {} steps repeat for ever.", path_.size() - 1 - loop_start_);
  }
  std::vector<ZigzagStep> steps;
  steps.reserve(path_.size());
  for (const auto& [state, position] : path_) {
    steps.push_back({name(state), position});
  }
  return draw_zigzag(cells_, steps, caption);
}

}  // namespace boustro
