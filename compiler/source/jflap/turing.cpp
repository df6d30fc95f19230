// JFLAP's Turing machines. The first blank on each side is an endmarker, and trips over the blanks
// beyond it are summed up as stay moves there.
#include <fmt/core.h>

#include <bitset>
#include <utility>

#include "automaton/normalize.hpp"
#include "runtime/tool/text.hpp"
#include "source/jflap/drawing.hpp"
#include "source/letter_syntax.hpp"

namespace boustro::jflap {
namespace {

using States = std::bitset<limits::two_way_states>;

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
  for (const Move move : {Move::left, Move::stay, Move::right}) {
    if (equals_ignoring_case(arrow.move, std::string{move_letter(move)})) {
      return move;
    }
  }
  throw context.source.error(arrow.where, fmt::format("unknown move {}; a move is L, R or S",
                                                      runtime::quoted_text(arrow.move)));
}

// What the machine can do on the blanks at one end without coming back to the word. A move outward
// and the move back match like parentheses, so this is a least fixed point.
class Trips {
 public:
  Trips(const model::Automaton& automaton, const std::vector<Transition>& on_blank, Move outward)
      : returns_(automaton.states.size()), inward_(automaton.states.size()) {
    for (State state = 0; state < returns_.size(); ++state) {
      returns_[state].set(state);
    }
    for (const State state : automaton.finals) {
      accepting_.set(state);
    }
    for (const Transition& move : on_blank) {
      inward_[move.from][move.to] =
          inward_[move.from][move.to] || (move.move != outward && move.move != Move::stay);
    }
    for (bool changed = true; changed;) {
      changed = false;
      for (const Transition& move : on_blank) {
        changed = ((move.move == outward || move.move == Move::stay) && extend(move)) || changed;
      }
    }
  }

  // The states in which the head can stand on the same blank again.
  const States& returns(State state) const { return returns_[state]; }
  bool accepts(State state) const { return accepting_[state]; }

 private:
  static States image(const States& states, const std::vector<States>& relation) {
    States result;
    for (State state = 0; state < relation.size(); ++state) {
      if (states[state]) {
        result |= relation[state];
      }
    }
    return result;
  }

  bool extend(const Transition& move) {
    const States back = move.move == Move::stay
                            ? returns_[move.to]
                            : image(image(returns_[move.to], inward_), returns_);
    const bool accepts = accepting_[move.from] || accepting_[move.to] || (back & accepting_).any();
    const bool changed = (back & ~returns_[move.from]).any() || accepts != accepting_[move.from];
    returns_[move.from] |= back;
    accepting_[move.from] = accepts;
    return changed;
  }

  std::vector<States> returns_;
  std::vector<States> inward_;
  States accepting_;
};

void add_endmarker_moves(model::Automaton& automaton, const std::vector<Transition>& on_blank,
                         Move outward) {
  const LetterSet endmarker(outward == Move::left ? left_endmarker : right_endmarker);
  const Trips trips(automaton, on_blank, outward);
  for (State from = 0; from < automaton.states.size(); ++from) {
    for (State to = 0; to < automaton.states.size(); ++to) {
      if (from != to &&
          (trips.returns(from)[to] || (trips.accepts(from) && to == automaton.finals[0]))) {
        automaton.add_move(from, endmarker, to, Move::stay);
      }
    }
  }
  for (const Transition& move : on_blank) {
    if (move.move != outward && move.move != Move::stay) {
      automaton.add_move(move.from, endmarker, move.to, move.move);
    }
  }
}

}  // namespace

model::Automaton two_way_automaton(const ReadContext& context, Drawing drawing) {
  model::Automaton& automaton = drawing.automaton;
  check_state_limit(automaton.states.size(), true);
  automaton.accepts_anywhere = true;
  for (const Arrow& arrow : drawing.arrows) {
    automaton.alphabet.add(reading_of(context, arrow).named);
  }
  complete_alphabet(context.options.alphabet, automaton);
  std::vector<Transition> on_blank;
  bool warned = !context.options.alphabet.empty();
  for (const Arrow& arrow : drawing.arrows) {
    const auto [named, is_wildcard, blank] = reading_of(context, arrow);
    const Move move = move_of(context, arrow);
    automaton.add_move(arrow.from, is_wildcard ? automaton.alphabet.letters() - named : named,
                       arrow.to, move);
    if (blank) {
      on_blank.push_back({arrow.from, 0, arrow.to, move});
    }
    if (is_wildcard && !std::exchange(warned, true)) {
      context.warnings.add(context.source, arrow.where,
                           "this wildcard covers only the letters that the file names",
                           "--alphabet adds more");
    }
  }
  add_endmarker_moves(automaton, on_blank, Move::left);
  add_endmarker_moves(automaton, on_blank, Move::right);
  return std::move(automaton);
}

}  // namespace boustro::jflap
