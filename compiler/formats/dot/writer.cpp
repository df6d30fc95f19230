// Writes an automaton for Graphviz. What the picture leaves out is kept in attributes that Graphviz
// ignores, so that the file reads back.
#include <fmt/format.h>

#include <algorithm>

#include "formats/arrows.hpp"
#include "formats/letter_syntax.hpp"
#include "formats/writer.hpp"
#include "runtime/io/text.hpp"

namespace boustro {
namespace {

// Graphviz reads escapes and HTML entities even in quoted labels.
std::string label_text(std::string_view text, std::size_t longest = 60) {
  std::string escaped;
  std::size_t characters = 0;
  for (const char c : runtime::printable(text)) {
    if (!runtime::is_continuation(c) && ++characters > longest) {
      return escaped + "…";
    }
    escaped += c == '"' || c == '\\' ? "\\" : "";
    escaped += c == '&' ? "&amp;" : std::string{c};
  }
  return escaped;
}

void write_states(std::string& out, const model::Automaton& automaton) {
  for (State state = 0; state < automaton.states.size(); ++state) {
    out += fmt::format("  {} [label=\"{}\"];\n", state, label_text(automaton.states[state]));
  }
  for (const State state : automaton.finals) {
    out += fmt::format("  {} [peripheries=2];\n", state);
  }
  for (const State state : automaton.rejects) {
    out += fmt::format("  {} [shape=octagon];\n", state);
  }
  for (const State state : automaton.starts) {
    out += fmt::format("  start{0} [shape=point];\n  start{0} -> {0};\n", state);
  }
}

std::string arrow_label(const DrawnArrow& arrow, std::size_t longest) {
  std::vector<std::string> lines;
  lines.reserve(arrow.lines.size());
  for (const LabelLine& line : arrow.lines) {
    lines.push_back(label_text(line.letters, longest) + label_text(line.action, longest));
  }
  return fmt::format("{}", fmt::join(lines, "\\n"));
}

void write_declarations(std::string& out, const model::Automaton& automaton) {
  const auto line = [](std::string_view keyword, const std::vector<std::string>& items) {
    return label_text(fmt::format("{} {}", keyword, fmt::join(items, " ")), SIZE_MAX);
  };
  const Alphabet& alphabet = automaton.alphabet;
  out += fmt::format("  declarations=\"{}\\n{}\\n{}\";\n",
                     line("alphabet", write_letters(alphabet, alphabet.letters(), false)),
                     line("guess", automaton.guesses),
                     line("work", write_letters(alphabet, automaton.work, false)));
}

void write_arrows(std::string& out, const model::Automaton& automaton) {
  constexpr std::array styles = {", color=\"#c2410c\", fontcolor=\"#c2410c\"", ", style=dashed",
                                 ""};
  for (const DrawnArrow& arrow : arrows_of(automaton)) {
    const std::string label = arrow_label(arrow, 60);
    const std::string whole = arrow_label(arrow, SIZE_MAX);
    out += fmt::format("  {} -> {} [label=\" {} \"{}{}];\n", arrow.from, arrow.to, label,
                       styles.at(move_index(arrow.move)),
                       label == whole ? "" : fmt::format(", letters=\"{}\"", whole));
  }
}

}  // namespace

std::string write_dot(const model::Automaton& automaton) {
  if (automaton.starts.empty()) {
    return write_dot(with_stuck_start(automaton));
  }
  std::string out =
      "digraph automaton {\n  rankdir=LR;\n  node [shape=circle, fontname=\"sans-serif\"];\n"
      "  edge [fontname=\"sans-serif\"];\n";
  if (automaton.starts_on_left_end || automaton.accepts_anywhere) {
    out += fmt::format("  fontname=\"sans-serif\";\n  label=\"head {}, accept {}\";\n",
                       automaton.starts_on_left_end ? "left-end" : "first-letter",
                       automaton.accepts_anywhere ? "anywhere" : "right-end");
  }
  write_declarations(out, automaton);
  write_states(out, automaton);
  write_arrows(out, automaton);
  return out + "}\n";
}

}  // namespace boustro
