#include "analysis/explanation.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "algorithms/limited_search.hpp"
#include "algorithms/normalize.hpp"
#include "analysis/zigzag.hpp"
#include "runtime/io/text.hpp"

namespace boustro {
namespace {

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

std::string shown(std::string_view spelling) {
  return spelling == " " ? "␣" : runtime::printable(spelling);
}

}  // namespace

std::vector<std::string> shown_letters(const Alphabet& alphabet, std::string_view word) {
  std::vector<std::string> letters;
  std::ranges::transform(alphabet.split(word), std::back_inserter(letters), shown);
  return letters;
}

Explanation::Explanation(const model::Automaton& source, std::string_view word, Budget& budget)
    : cells_(shown_letters(source.alphabet, word)) {
  cells_.insert(cells_.begin(), "⊢");
  cells_.emplace_back("⊣");
  source.is_limited() ? search_limited(source, word, budget) : search_plain(source, word, budget);
}

void Explanation::search_plain(const model::Automaton& source, std::string_view word,
                               Budget& budget) {
  const LanguageForm form = normalize_any_classes(source, budget);
  const std::vector<Symbol> classes = form.classes_of(word);
  names_ = form.names;
  search(computations_of(form.moves, classes), budget);
}

// A search finds what the letters must become, and the source then runs with just those choices.
void Explanation::search_limited(const model::Automaton& source, std::string_view word,
                                 Budget& budget) {
  const LimitedMoves moves(source, false);
  const std::vector<Symbol> classes = moves.letters().classes_of(word);
  std::vector<Letter> letters;
  letters.reserve(classes.size());
  for (const Symbol symbol : classes) {
    letters.push_back(moves.letters().classes[symbol].front());
  }
  std::vector<Content> contents = LimitedSearch::of(source, budget)->run(classes, budget).cells;
  names_ = moves.source().states;
  choices_ = source.work.empty() ? "guesses" : "writes";
  search(computations_of(moves, letters, contents), budget);
  for (std::size_t cell = 1; const Content& content : contents) {
    cells_[cell++] +=
        content.guess != Content::no_guess ? "/" + shown(source.guesses[content.guess]) : "";
    if (source.work.contains(content.letter)) {
      written_.push_back(shown(source.alphabet.spell(content.letter)));
    }
  }
}

void Explanation::search(const Computations& computations, Budget& budget) {
  configurations_ = std::make_unique<ConfigurationGraph>(computations, budget);
  path_ = configurations_->accepting_path();
  if (path_.empty()) {
    choose_failing_path();
  }
}

void Explanation::choose_failing_path() {
  const Graph& graph = configurations_->graph();
  if (const std::vector<Node> cycle = find_cycle(graph); !cycle.empty()) {
    ending_ = Ending::loops;
    path_ = configurations_->path_to(cycle[0]);
    loop_start_ = path_.size() - 1;
    std::ranges::transform(std::span(cycle).subspan(1), std::back_inserter(path_),
                           [&](Node node) { return (*configurations_)[node]; });
    return;
  }
  ending_ = Ending::sticks;
  // The last node is as far from the start as any, among those that are stuck.
  auto furthest = static_cast<Node>(graph.size());
  while (furthest > 0 && !graph.arcs(furthest - 1).empty()) {
    --furthest;
  }
  path_ = configurations_->path_to(furthest == 0 ? no_node : furthest - 1);
}

std::string Explanation::name(State state) const {
  return runtime::printable(names_[state]);
}

// A short tape shows whole, so that its cells line up from step to step.
std::string Explanation::tape_around(const Configuration& step) const {
  const std::size_t position = step.position;
  constexpr std::size_t most = 32;
  const std::size_t first =
      cells_.size() <= most ? 0
                            : std::clamp(position, most / 2, cells_.size() - most / 2) - most / 2;
  const std::size_t end = std::min(first + most, cells_.size());
  std::string text = first > 0 ? "…" : "";
  for (std::size_t cell = first; cell < end; ++cell) {
    text += cell == position ? "[" : (cell == position + 1 ? "]" : " ");
    text += cell > 0 && cell <= step.rewritten ? written_[cell - 1] : cells_[cell];
  }
  return text + (position + 1 == end ? "]" : "") + (end < cells_.size() ? " …" : "");
}

std::string Explanation::path_text(std::size_t first_step) const {
  std::size_t width = std::string_view("state").size();
  for (const Configuration& step : path_) {
    width = std::max(width, name(step.state).size());
  }
  std::string text = fmt::format("step  {:<{}}  tape\n", "state", width);
  for (std::size_t step = first_step; step < path_.size(); ++step) {
    text += fmt::format("{:>4}  {:<{}} {}\n", step, name(path_[step].state), width,
                        tape_around(path_[step]));
  }
  return text;
}

std::string Explanation::cells_text() const {
  std::vector<std::map<State, bool>> is_stuck(cells_.size());
  for (Node node = 0; node < configurations_->graph().size(); ++node) {
    const Configuration at = (*configurations_)[node];
    is_stuck[at.position][at.state] = configurations_->graph().arcs(node).empty();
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
    return fmt::format("{} accepting path:\n\n{}\n", choices_.empty() ? "A shortest" : "An",
                       path_text(0));
  }
  if (!choices_.empty()) {
    return fmt::format("No path accepts, whatever it {}. This one {}:\n\n{}\n", choices_,
                       ending_ == Ending::loops ? "can loop for ever" : "gets stuck", path_text(0));
  }
  const std::string loop = ending_ == Ending::loops
                               ? "A path can loop for ever:\n\n" + path_text(loop_start_) + "\n"
                               : "";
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
  for (const Configuration& step : path_) {
    steps.push_back({name(step.state), step.position});
  }
  std::vector<std::string> cells = cells_;
  for (std::size_t cell = 1; !path_.empty() && cell <= path_.back().rewritten; ++cell) {
    cells[cell] += "→" + written_[cell - 1];
  }
  return draw_zigzag(cells, steps, caption);
}

}  // namespace boustro
