// Reads automata that are drawn in DOT. An arrow from an invisible vertex marks a start state, and
// a double outline a final one. AALpy and LearnLib label an arrow with one letter. Our own labels
// are letters and a move, as in a .2nfa file, so that format's reader takes them.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <map>

#include "formats/arrows.hpp"
#include "formats/dot/graph.hpp"
#include "formats/dot/label.hpp"
#include "formats/dot/other_machines.hpp"
#include "formats/token_automaton.hpp"
#include "runtime/io/text.hpp"

namespace boustro::dot {
namespace {

std::string first_line(const Attributes& attributes) {
  return lines_of(attributes.label, attributes.has_html_label)[0];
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

// The two parts of one of our labels, as a .2nfa file has them. No move stands for one to the
// right.
std::pair<std::string_view, std::string_view> letters_and_action(std::string_view line) {
  if (const std::size_t move = move_in(line); move != std::string_view::npos) {
    return {line.substr(0, move - 3), line.substr(move)};
  }
  return {line == empty_move_sign ? "any,>" : line, line == empty_move_sign ? "S" : "R"};
}

bool is_invisible(const Vertex& vertex) {
  const std::string_view shape = vertex.attributes.shape;
  return shape == "point" || shape == "none" || shape == "plaintext" || shape == "plain" ||
         contains(vertex.attributes.style, "invis") || vertex.name.starts_with("__start");
}

// Whether it has a label that is not just the caption of a start.
bool may_read(const Arrow& arrow) {
  const std::string label = first_line(arrow.attributes);
  return std::ranges::none_of(std::array{"", "start", "init", "initial"}, [&](const char* caption) {
    return equals_ignoring_case(trim(label, " "), caption);
  });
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
    const auto has_move = [](const Arrow& arrow) {
      return move_in(first_line(arrow.attributes)) != std::string::npos;
    };
    const bool is_ours = !graph_.attributes.declarations.empty() ||
                         (!graph_.arrows.empty() && std::ranges::all_of(graph_.arrows, has_move));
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

  // States too may be drawn without an outline. So a vertex with a labelled arrow marks a start
  // only if no other does.
  std::vector<bool> find_markers() const {
    std::vector<bool> is_marker(graph_.vertices.size());
    std::transform(graph_.vertices.begin(), graph_.vertices.end(), is_marker.begin(), is_invisible);
    for (const Arrow& arrow : graph_.arrows) {
      is_marker[arrow.to] = false;
    }
    const bool has_plain_mark = std::ranges::any_of(graph_.arrows, [&](const Arrow& arrow) {
      return is_marker[arrow.from] && !may_read(arrow);
    });
    for (const Arrow& arrow : graph_.arrows) {
      if (!is_marker[arrow.from] || !may_read(arrow)) {
        continue;
      }
      is_marker[arrow.from] = !has_plain_mark;
      if (!has_plain_mark) {
        context_.warnings.add(
            context_.source, where(arrow.attributes.label),
            "this arrow is read as the mark of a start state, and its label is ignored",
            "mark a start with an arrow that has no label");
      }
    }
    return is_marker;
  }

  void separate_starts() {
    const std::vector<bool> is_marker = find_markers();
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
    // An invisible arrow only steers the layout.
    std::erase_if(graph_.arrows, [&](const Arrow& arrow) {
      return is_marker[arrow.from] || contains(arrow.attributes.style, "invis");
    });
    if (drawn_.starts.empty()) {
      throw context_.source.error(where(""), "the automaton has no start state",
                                  "mark it with: start [shape=point]; start -> STATE");
    }
  }

  void add_state(std::size_t number) {
    const Vertex& vertex = graph_.vertices[number];
    const std::string label = first_line(vertex.attributes);
    states_[number] = drawn_.add_state(label.empty() || label == "\\N" ? vertex.name : label);
    context_.budget.check_states(drawn_.states.size());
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
        const auto [letters, action] = letters_and_action(line);
        if (letters.empty() || (whole.empty() && letters.size() > 60 && letters.ends_with("…"))) {
          throw context_.source.error(where(line), "this label is empty, or is cut short");
        }
        text += fmt::format("{} {} -> {} {}\n", states_[arrow.from], letters, states_[arrow.to],
                            action);
      }
    }
    const SourceText source(context_.source.name() + " (as .2nfa)", std::move(text));
    return read_2nfa({source, context_.options, context_.warnings, context_.budget});
  }

  bool is_empty_move(const std::string& symbol) const {
    const std::string& named = context_.options.epsilon;
    return named != "none" && (symbol == named || symbol == "ε" || symbol == "λ" || symbol == "ϵ" ||
                               symbol == "<eps>");
  }

  void warn_of_letter(const std::string& symbol) const {
    if (is_sign_of_empty_word(symbol) && context_.options.epsilon.empty()) {
      context_.warnings.add(
          context_.source, where(symbol), fmt::format("{} is read as a letter", symbol),
          fmt::format("if it is the empty move, pass --epsilon {}; if not, --epsilon none",
                      symbol));
    }
    if (symbol.size() > 2 && symbol.starts_with('&') && symbol.ends_with(';')) {
      context_.warnings.add(context_.source, where(symbol), "this is read as a letter's name",
                            "if it is an entity, write the character itself, or its number");
    }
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
                                  context_.options.split_commas
                                      ? "a letter is missing between two commas"
                                      : "if it is a choice, pass --split-commas");
    }
  }

  model::Automaton read_letter_labels() const {
    if (const std::string_view other = other_machine(graph_, !drawn_.finals.empty());
        !other.empty()) {
      throw context_.source.error(
          where(""), fmt::format("this is {}", other),
          drawn_.finals.empty() ? "an acceptor's final states have shape=doublecircle" : "");
    }
    TokenAutomaton result(context_);
    result.automaton() = drawn_;
    result.automaton().rejects.clear();
    std::map<std::string, Letter> letters;
    for (const Arrow& arrow : graph_.arrows) {
      for (const std::string& symbol :
           lines_of(arrow.attributes.label, arrow.attributes.has_html_label,
                    context_.options.split_commas)) {
        check_symbol(arrow, symbol);
        if (is_empty_move(symbol)) {
          result.add_empty_move(states_[arrow.from], states_[arrow.to]);
          continue;
        }
        if (!letters.contains(symbol)) {
          letters[symbol] = result.letter(symbol, where(symbol));
          warn_of_letter(symbol);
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
