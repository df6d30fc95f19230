// The labels of JFLAP's finite automata: literal strings, except for a range such as [a-c].
#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "formats/jflap/drawing.hpp"
#include "formats/letter_syntax.hpp"
#include "runtime/io/text.hpp"

namespace boustro::jflap {
namespace {

using Label = std::vector<Letter>;

bool is_range(const Label& label) {
  return label.size() == 5 && label[0] == '[' && label[2] == '-' && label[4] == ']' &&
         label[1] <= label[3];
}

// What the author probably meant, if JFLAP reads the label otherwise.
std::string_view likely_mistake(std::string_view text, const Label& label) {
  if (is_sign_of_empty_word(text)) {
    return "an empty move has an empty label";
  }
  if (label.size() < 2 || is_range(label)) {
    return {};
  }
  if (contains(text, ",")) {
    return "if it is a choice, pass --split-commas";
  }
  if (contains(text, "[") || contains(text, "]") || contains(text, "..") ||
      (label.size() == 3 && label[1] == '-')) {
    return "a range is written [a-c], alone in its label";
  }
  if (contains(text, "|") || contains(text, "+") || contains(text, "*")) {
    return "a label is not a pattern; draw an arrow for each choice";
  }
  return text.starts_with(' ') || text.ends_with(' ') ? "its blanks are letters too" : "";
}

std::vector<std::string> split_at_commas(std::string_view text) {
  std::vector<std::string> choices;
  for (std::size_t at = 0; at <= text.size();) {
    const std::string_view choice = text.substr(at, text.find(',', at) - at);
    at += choice.size() + 1;
    choices.emplace_back(trim(choice, " "));
  }
  // A comma with nothing beside it is the letter.
  return choices.size() < 2 || std::ranges::count(choices, "") > 0 ? std::vector{std::string(text)}
                                                                   : choices;
}

void add_label(model::Automaton& automaton, const Arrow& arrow, const Label& label,
               const Budget& budget) {
  if (is_range(label)) {
    return automaton.add_move(arrow.from, LetterSet::characters(label[1], label[3]), arrow.to,
                              Move::right);
  }
  State from = arrow.from;
  for (std::size_t at = 0; at < label.size(); ++at) {
    const bool is_last = at + 1 == label.size();
    const State to =
        is_last ? arrow.to : automaton.add_state(fmt::format("inner{}", automaton.states.size()));
    budget.check_states(automaton.states.size());
    automaton.add_move(std::exchange(from, to), LetterSet(label[at]), to, Move::right);
  }
}

}  // namespace

model::Automaton finite_automaton(const ReadContext& context, Drawing drawing) {
  model::Automaton& automaton = drawing.automaton;
  for (const Arrow& arrow : drawing.arrows) {
    for (const std::string& text :
         context.options.split_commas ? split_at_commas(arrow.read) : std::vector{arrow.read}) {
      const Label label = characters_of(text);
      if (const std::string_view remedy = likely_mistake(text, label); !remedy.empty()) {
        const std::string reading =
            label.size() == 1 ? "a letter" : fmt::format("{} letters in a row", label.size());
        context.warnings.add(
            context.source, arrow.where,
            fmt::format("the label {} is read as {}", runtime::quoted_text(text), reading), remedy);
      }
      add_label(automaton, arrow, label, context.budget);
    }
  }
  complete_alphabet(context.options.alphabet, automaton);
  for (const Arrow& arrow : drawing.arrows) {
    if (arrow.read.empty()) {
      automaton.add_empty_move(arrow.from, arrow.to);
    }
  }
  return std::move(automaton);
}

}  // namespace boustro::jflap
