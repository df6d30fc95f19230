// Reads automata that are drawn in DOT. An arrow from an invisible vertex marks a start state, and
// a double outline a final one. AALpy and LearnLib label an arrow with one letter. Our own labels
// are letters and a move, as in a .2nfa file, so that format's reader takes them.
#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "formats/dot/graph.hpp"
#include "formats/token_automaton.hpp"
#include "runtime/io/text.hpp"

namespace boustro::dot {
namespace {

// The lines of a label, without the escapes of DOT and the blanks around each.
std::vector<std::string> lines_of(std::string_view label) {
  std::vector<std::string> lines(1);
  for (; !label.empty(); label.remove_prefix(1)) {
    if (label.starts_with("\\n")) {
      lines.emplace_back();
      label.remove_prefix(1);
    } else {
      lines.back() += label[0];
      label.remove_prefix(label.starts_with("&amp;") ? 4 : (label.starts_with("\\\\") ? 1 : 0));
    }
  }
  for (std::string& line : lines) {
    // Blanks alone are a letter.
    line = trim(line, " ").empty() ? line : std::string(trim(line, " "));
  }
  return lines;
}

// Where the move stands in one of our labels, such as "a,b : R".
std::size_t move_in(std::string_view line) {
  for (std::size_t at = line.find(" : "); at != std::string_view::npos;
       at = line.find(" : ", at + 1)) {
    const std::string_view move = line.substr(at + 3);
    if (move.find_first_of("LSR") == 0 &&
        (move.size() == 1 || move.substr(1).starts_with(" write "))) {
      return at + 3;
    }
  }
  return std::string_view::npos;
}

bool is_invisible(const Vertex& vertex) {
  const std::string_view shape = vertex.attributes.shape;
  return shape == "point" || shape == "none" || shape == "plaintext" || shape == "plain" ||
         vertex.attributes.style.starts_with("invis") || vertex.name.starts_with("__start");
}

bool is_final(const Vertex& vertex) {
  return vertex.attributes.shape.starts_with("double") ||
         runtime::parse_number(vertex.attributes.peripheries).value_or(0) > 1;
}

class Reader {
 public:
  explicit Reader(const ReadContext& context)
      : context_(context),
        allowance_(context.budget, "reading the graph"),
        graph_(parse_digraph(context, allowance_)),
        states_(graph_.vertices.size()) {}

  model::Automaton read() {
    separate_starts();
    const bool is_ours =
        graph_.arrows.empty()
            ? !graph_.attributes.declarations.empty()
            : std::ranges::all_of(graph_.arrows, [](const Arrow& arrow) {
                return move_in(lines_of(arrow.attributes.label)[0]) != std::string::npos;
              });
    model::Automaton automaton = is_ours ? read_ours() : read_letter_labels();
    automaton.states = drawn_.states;
    return automaton;
  }

 private:
  // cgraph keeps no positions, so this is the first place that has the text.
  std::string_view where(std::string_view text) const {
    const std::string_view all = context_.source.text();
    const std::size_t label = all.find(text, all.find("->") + 1);
    return label == std::string_view::npos ? all.substr(0, 0) : all.substr(label, text.size());
  }

  void separate_starts() {
    std::vector<bool> is_marker(graph_.vertices.size());
    std::transform(graph_.vertices.begin(), graph_.vertices.end(), is_marker.begin(), is_invisible);
    for (const Arrow& arrow : graph_.arrows) {
      is_marker[arrow.to] = false;
    }
    for (std::size_t at = 0; at < graph_.vertices.size(); ++at) {
      if (!is_marker[at]) {
        add_state(at);
      }
    }
    for (const Arrow& arrow : graph_.arrows) {
      if (is_marker[arrow.from]) {
        drawn_.starts.push_back(states_[arrow.to]);
      }
    }
    std::erase_if(graph_.arrows, [&](const Arrow& arrow) { return is_marker[arrow.from]; });
    if (drawn_.starts.empty()) {
      throw context_.source.error(where(""), "the automaton has no start state",
                                  "mark it with: start [shape=point]; start -> STATE");
    }
  }

  void add_state(std::size_t number) {
    const Vertex& vertex = graph_.vertices[number];
    const std::string label = lines_of(vertex.attributes.label)[0];
    states_[number] = drawn_.add_state(label.empty() || label == "\\N" ? vertex.name : label);
    check_state_limit(drawn_.states.size(), false);
    if (is_final(vertex)) {
      drawn_.finals.push_back(states_[number]);
    }
    if (vertex.attributes.shape == "octagon") {
      drawn_.rejects.push_back(states_[number]);
    }
  }

  std::string declarations() const {
    std::string text =
        fmt::format("{}\nstates", fmt::join(lines_of(graph_.attributes.declarations), "\n"));
    for (State state = 0; state < drawn_.states.size(); ++state) {
      text += fmt::format(" {}", state);
    }
    const std::string_view title = graph_.attributes.label;
    return fmt::format("{}\nstart {}\nfinal {}\nreject {}\n{}{}", text,
                       fmt::join(drawn_.starts, " "), fmt::join(drawn_.finals, " "),
                       fmt::join(drawn_.rejects, " "),
                       title.starts_with("head left-end,") ? "head left-end\n" : "",
                       title.ends_with(", accept anywhere") ? "accept anywhere\n" : "");
  }

  model::Automaton read_ours() const {
    std::string text = declarations();
    for (const Arrow& arrow : graph_.arrows) {
      const std::string& whole = arrow.attributes.letters;
      for (const std::string& line : lines_of(whole.empty() ? arrow.attributes.label : whole)) {
        const std::size_t move = move_in(line);
        if (move == std::string::npos ||
            (whole.empty() && line.size() > 60 && contains(line, "… : "))) {
          throw context_.source.error(where(line), "this label is cut short, or lacks its move");
        }
        text += fmt::format("{} {} -> {} {}\n", states_[arrow.from], line.substr(0, move - 3),
                            states_[arrow.to], line.substr(move));
      }
    }
    const SourceText source(context_.source.name() + " (as .2nfa)", std::move(text));
    return read_2nfa({source, context_.options, context_.warnings, context_.budget});
  }

  void refuse_outputs() const {
    const auto is_mealy = [](const Arrow& arrow) {
      return arrow.attributes.label.find('/', 1) != std::string_view::npos;
    };
    const auto is_moore = [](const Vertex& vertex) {
      return vertex.attributes.label.find_first_of("|/") != std::string_view::npos;
    };
    if (drawn_.finals.empty() && !graph_.arrows.empty() &&
        (std::ranges::all_of(graph_.arrows, is_mealy) ||
         std::ranges::any_of(graph_.vertices, is_moore))) {
      throw context_.source.error(
          where(""), "this is a Mealy or a Moore machine, which has outputs and no language",
          "an acceptor's final states have shape=doublecircle");
    }
  }

  std::vector<std::string> symbols_of(const Arrow& arrow) const {
    std::string label(arrow.attributes.label);
    for (std::size_t at = label.find(',', 1);
         context_.options.split_commas && at < label.size() - 1; at = label.find(',', at + 2)) {
      label.replace(at, 1, "\\n");
    }
    return lines_of(label);
  }

  bool is_empty_move(const std::string& symbol) const {
    const std::string& named = context_.options.epsilon;
    return named != "none" && (symbol == named || symbol == "ε" || symbol == "λ" || symbol == "ϵ" ||
                               symbol == "&epsilon;");
  }

  void check_symbol(const Arrow& arrow, const std::string& symbol) const {
    if (symbol.empty()) {
      throw context_.source.error(
          where(""),
          fmt::format("the arrow from {} to {} has no label",
                      runtime::quoted_text(graph_.vertices[arrow.from].name),
                      runtime::quoted_text(graph_.vertices[arrow.to].name)),
          "an empty move has the label ε");
    }
    if (runtime::utf8_prefix(symbol) < symbol.size()) {
      throw context_.source.error(where(symbol), "this label is not UTF-8");
    }
    if (symbol.size() > 1 && symbol.find(',') != std::string::npos) {
      throw context_.source.error(where(symbol), "this label has a comma",
                                  "if it is a choice, pass --split-commas");
    }
  }

  model::Automaton read_letter_labels() const {
    refuse_outputs();
    TokenAutomaton result(context_);
    result.automaton() = drawn_;
    result.automaton().rejects.clear();
    std::map<std::string, Letter> letters;
    for (const Arrow& arrow : graph_.arrows) {
      for (const std::string& symbol : symbols_of(arrow)) {
        check_symbol(arrow, symbol);
        if (is_empty_move(symbol)) {
          result.add_empty_move(states_[arrow.from], states_[arrow.to]);
          continue;
        }
        if (!letters.contains(symbol)) {
          letters[symbol] = result.letter(symbol, where(symbol));
        }
        result.add_move(states_[arrow.from], letters[symbol], states_[arrow.to], Move::right);
      }
    }
    return result.finish();
  }

  const ReadContext& context_;
  Allowance allowance_;
  Digraph graph_;
  std::vector<State> states_;  // by vertex
  model::Automaton drawn_;     // the states, without moves
};

}  // namespace
}  // namespace boustro::dot

namespace boustro {

model::Automaton read_dot(const ReadContext& context) {
  return dot::Reader(context).read();
}

}  // namespace boustro
