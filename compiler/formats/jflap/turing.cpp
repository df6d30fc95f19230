// JFLAP's Turing machines. The first blank on each side is an endmarker.
#include <fmt/core.h>

#include <utility>

#include "formats/jflap/drawing.hpp"
#include "formats/letter_syntax.hpp"
#include "runtime/io/text.hpp"

namespace boustro::jflap {
namespace {

// `~` reads anything and `!a` anything but a. Both take in the blank.
struct Reading {
  LetterSet named;
  bool is_wildcard = false;
  bool blank = false;
};

Reading reading_of(const ReadContext& context, const Arrow& arrow) {
  const std::vector<Letter> label = characters_of(arrow.read);
  const bool negated = !label.empty() && label[0] == '!';
  if (label.size() > (negated ? 2 : 1)) {
    throw context.source.error(
        arrow.where,
        fmt::format("the label {} is not one symbol, ~ or !a", runtime::quoted_text(arrow.read)),
        "variables are not supported; draw an arrow for each symbol");
  }
  if (arrow.write != "~" && (arrow.write != arrow.read || negated)) {
    const auto shown = [](const std::string& text) {
      return text.empty() ? "the blank" : runtime::quoted_text(text);
    };
    throw context.source.error(
        arrow.where,
        fmt::format("this move writes {} over {}", shown(arrow.write), shown(arrow.read)),
        "only a Turing machine that never changes its tape is a two-way automaton");
  }
  if (arrow.read == "!" || arrow.read == "!□") {
    return {{}, true, false};
  }
  if (label.empty() || arrow.read == "~") {
    return {{}, !label.empty(), true};
  }
  return {LetterSet(label.back()), negated, negated};
}

Move move_of(const ReadContext& context, const Arrow& arrow) {
  if (const std::optional<Move> move = move_named(arrow.move)) {
    return *move;
  }
  throw context.source.error(arrow.where, fmt::format("unknown move {}; a move is L, R or S",
                                                      runtime::quoted_text(arrow.move)));
}

}  // namespace

model::Automaton two_way_automaton(const ReadContext& context, Drawing drawing) {
  model::Automaton& automaton = drawing.automaton;
  check_two_way_limit(automaton.states.size());
  automaton.accepts_anywhere = true;
  LetterUnion letters;
  for (const Arrow& arrow : drawing.arrows) {
    letters.add(reading_of(context, arrow).named);
  }
  automaton.alphabet.add(letters.set());
  Allowance allowance(context.budget, "reading the Turing machine");
  complete_alphabet(context.options.alphabet, automaton);
  std::vector<Transition> on_blank;
  bool warned = !context.options.alphabet.empty();
  for (const Arrow& arrow : drawing.arrows) {
    const auto [named, is_wildcard, blank] = reading_of(context, arrow);
    const Move move = move_of(context, arrow);
    automaton.add_move(arrow.from, is_wildcard ? automaton.alphabet.letters() - named : named,
                       arrow.to, move);
    allowance.hold(automaton.bytes());
    if (blank) {
      on_blank.push_back({arrow.from, 0, arrow.to, move});
    }
    if (is_wildcard && !std::exchange(warned, true)) {
      context.warnings.add(context.source, arrow.where,
                           "this wildcard covers only the letters that the file names",
                           "--alphabet adds more");
    }
  }
  add_endmarker_moves(automaton, on_blank, Move::left, allowance);
  add_endmarker_moves(automaton, on_blank, Move::right, allowance);
  return std::move(automaton);
}

}  // namespace boustro::jflap
