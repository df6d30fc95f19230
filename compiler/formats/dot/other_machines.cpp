#include "formats/dot/other_machines.hpp"

#include <algorithm>
#include <charconv>

namespace boustro::dot {
namespace {

bool is_probability(std::string_view text) {
  text = trim(text, " ");
  double value = -1;
  const auto result = std::from_chars(text.data(), text.data() + text.size(), value);
  return result.ptr == text.data() + text.size() && value >= 0 && value <= 1;
}

// As in coin:0.9.
bool has_probability(std::string_view label) {
  return contains(label, ":") && is_probability(label.substr(label.rfind(':') + 1));
}

bool has_output(std::string_view label) {
  return label.find('/', 1) != std::string_view::npos;
}

bool uses_stack(std::string_view label) {
  return contains(label, " / push(") || contains(label, " / pop(") || contains(label, " / ('");
}

}  // namespace

std::string_view other_machine(const Digraph& graph, bool has_finals) {
  std::vector<std::string_view> labels;
  labels.reserve(graph.arrows.size());
  for (const Arrow& arrow : graph.arrows) {
    labels.emplace_back(arrow.attributes.label);
  }
  if (std::ranges::any_of(labels, uses_stack)) {
    return "a pushdown automaton, which has a stack";
  }
  if (has_finals || labels.empty()) {
    return "";
  }
  const auto shows_output = [](const Vertex& vertex) {
    return vertex.attributes.label.find_first_of("|/") != std::string::npos;
  };
  if (std::ranges::all_of(labels, has_output) ||
      std::ranges::any_of(graph.vertices, shows_output)) {
    return "a Mealy or a Moore machine, which has outputs and no language";
  }
  // The letters 0 and 1 are no probabilities.
  const bool is_chain =
      std::ranges::all_of(labels, is_probability) &&
      std::ranges::any_of(labels, [](auto label) { return contains(label, "."); });
  return is_chain || std::ranges::all_of(labels, has_probability)
             ? "a Markov chain or decision process, which has probabilities and no language"
             : "";
}

}  // namespace boustro::dot
