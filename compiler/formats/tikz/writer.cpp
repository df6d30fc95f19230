// Writes an automaton as a picture for TikZ's `automata` library, with a place for each state that
// is easy to change by hand.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <ranges>

#include "formats/arrows.hpp"
#include "formats/tikz/text.hpp"
#include "formats/writer.hpp"

namespace boustro {
namespace {

// In centimetres.
struct Point {
  double x;
  double y;
};

// The lines of all arrows between two states, whatever their direction on the tape.
using Labels = std::map<std::pair<State, State>, std::vector<std::string>>;

Labels labels_of(const model::Automaton& automaton) {
  Labels labels;
  for (const DrawnArrow& arrow : arrows_of(automaton)) {
    for (const LabelLine& line : arrow.lines) {
      labels[{arrow.from, arrow.to}].push_back(line.letters + line.action);
    }
  }
  return labels;
}

// A column for each distance from the start, with the states that no path reaches in a last one.
std::vector<std::vector<State>> columns_of(const model::Automaton& automaton) {
  const std::vector<std::uint32_t> distances = state_graph(automaton).reversed().distances_to(
      [&](State state) { return std::ranges::count(automaton.starts, state) > 0; });
  std::map<std::uint32_t, std::vector<State>> by_distance;
  for (State state = 0; state < distances.size(); ++state) {
    by_distance[distances[state]].push_back(state);
  }
  const auto columns = std::views::values(by_distance);
  return {columns.begin(), columns.end()};
}

// A state stands about level with one that leads to it, and a gap is as wide as its labels.
std::vector<Point> lay_out(const model::Automaton& automaton, const Labels& labels) {
  constexpr double row_height = 3;
  constexpr double least_gap = 2.2;
  constexpr double byte_width = 0.16;
  constexpr std::size_t longest_label = 30;
  std::vector<Point> places(automaton.states.size(), {-1, 0});  // left of all, until it is placed
  double x = 0;
  for (std::vector<State>& states : columns_of(automaton)) {
    std::ranges::sort(states, {}, [&](State state) { return std::pair(-places[state].y, state); });
    for (double y = static_cast<double>(states.size() + 1) * row_height / 2;
         const State state : states) {
      places[state] = {x, y -= row_height};
    }
    std::size_t longest = 0;
    for (const auto& [ends, lines] : labels) {
      if (std::ranges::count(states, ends.first) > 0 && ends.first != ends.second) {
        longest = std::max(longest, std::ranges::max(lines, {}, &std::string::size).size());
        places[ends.second].y =
            places[ends.second].x < 0 ? places[ends.first].y : places[ends.second].y;
      }
    }
    x += least_gap + byte_width * static_cast<double>(std::min(longest, longest_label));
  }
  return places;
}

// Whether the straight line between two states would touch another.
bool is_blocked(const std::vector<Point>& places, Point from, Point to) {
  constexpr double radius = 0.7;
  const double length = std::hypot(to.x - from.x, to.y - from.y);
  const Point along = {(to.x - from.x) / length, (to.y - from.y) / length};
  return std::ranges::any_of(places, [&](Point other) {
    const double ahead = (other.x - from.x) * along.x + (other.y - from.y) * along.y;
    const double aside = (other.x - from.x) * along.y - (other.y - from.y) * along.x;
    return ahead > radius && ahead < length - radius && std::abs(aside) < radius;
  });
}

std::string_view shape_of(State from, State to, const Labels& labels,
                          const std::vector<Point>& places) {
  if (from == to) {
    return places[from].y < 0 ? "[loop below]" : "[loop above]";
  }
  if (is_blocked(places, places[from], places[to])) {
    // Away from the middle row, where the other arrows are.
    const double height = places[from].y + places[to].y;
    return height * (places[to].x - places[from].x) < 0 ? "[bend right=40]" : "[bend left=40]";
  }
  return labels.contains({to, from}) ? "[bend left=15]" : "";
}

void write_states(std::string& out, const model::Automaton& automaton,
                  const std::vector<Point>& places) {
  std::vector<std::string> styles(automaton.states.size());
  std::ranges::for_each(automaton.starts, [&](State state) { styles[state] += ", initial"; });
  std::ranges::for_each(automaton.finals, [&](State state) { styles[state] += ", accepting"; });
  std::ranges::for_each(automaton.rejects,
                        [&](State state) { styles[state] += ", fill=black!15"; });
  for (State state = 0; state < styles.size(); ++state) {
    out +=
        fmt::format("  \\node[state{}] (s{}) at ({:.1f}, {:.1f}) {{{}}};\n", styles[state], state,
                    places[state].x, places[state].y, latex_text(automaton.states[state]));
  }
}

}  // namespace

std::string write_tikz(const model::Automaton& automaton) {
  // TeX has no length above some 5 metres.
  constexpr std::size_t most_states = 80;
  if (automaton.states.size() > most_states) {
    throw LimitError(
        fmt::format("a TikZ picture has a limit of {} states; use --to svg", most_states));
  }
  const Labels labels = labels_of(automaton);
  const std::vector<Point> places = lay_out(automaton, labels);
  std::string out = "% Needs \\usepackage{tikz} and \\usetikzlibrary{automata}.\n";
  out += automaton.starts_on_left_end ? "% The head starts on the left endmarker.\n" : "";
  out += automaton.accepts_anywhere ? "% A final state accepts anywhere.\n" : "";
  out += "\\begin{tikzpicture}[>=stealth, shorten >=1pt, auto, align=center, initial text=]\n";
  write_states(out, automaton, places);
  for (const auto& [states, lines] : labels) {
    const auto [from, to] = states;
    out += fmt::format("  \\path[->] (s{}) edge{} node {{{}}} (s{});\n", from,
                       shape_of(from, to, labels, places),
                       fmt::join(std::views::transform(lines, latex_text), " \\\\ "), to);
  }
  return out + "\\end{tikzpicture}\n";
}

}  // namespace boustro
