#include "formats/arrows.hpp"

#include <fmt/format.h>

#include <map>
#include <tuple>

#include "formats/letter_syntax.hpp"

namespace boustro {
namespace {

std::string letters_text(const model::Automaton& automaton, const LetterSet& letters,
                         const std::string& guess) {
  std::vector<std::string> items =
      write_letters(automaton.alphabet, letters - LetterSet::endmarkers(), true);
  for (std::string& item : items) {
    item = fmt::format("{0}{1}{0}{2}", item == empty_move_sign ? "'" : "", item, guess);
  }
  for (const Letter endmarker : (letters & LetterSet::endmarkers()).letters()) {
    items.push_back(automaton.alphabet.spell(endmarker));
  }
  return fmt::format("{}", fmt::join(items, ","));
}

// The guess that a move reads, and the letter that it writes.
using Effect = std::pair<std::optional<std::uint32_t>, std::optional<Letter>>;

LabelLine line_of(const model::Automaton& automaton, const Effect& effect, const LetterSet& letters,
                  Move move, bool moves_only_right) {
  if (move == Move::stay && effect == Effect() && letters == automaton.ahead()) {
    return {std::string(empty_move_sign), ""};
  }
  const auto& [guess, written] = effect;
  LabelLine line{letters_text(automaton, letters, guess ? "/" + automaton.guesses[*guess] : ""),
                 ""};
  if (move != Move::right || !moves_only_right || written) {
    line.action = fmt::format(" : {}", move_letter(move));
  }
  line.action += written ? " write " + write_letter(automaton.alphabet, *written) : "";
  return line;
}

}  // namespace

std::vector<DrawnArrow> arrows_of(const model::Automaton& automaton) {
  std::map<std::tuple<State, State, Move>, std::map<Effect, LetterUnion>> grouped;
  for (const Transition& move : automaton.transitions) {
    if (!automaton.labels[move.label].empty()) {
      grouped[{move.from, move.to, move.move}][{move.guess, move.write}].add(
          automaton.labels[move.label]);
    }
  }
  const bool is_one_way = automaton.is_one_way();
  std::vector<DrawnArrow> arrows;
  for (const auto& [key, effects] : grouped) {
    const auto [from, to, move] = key;
    arrows.push_back({from, to, move, {}});
    for (const auto& [effect, letters] : effects) {
      arrows.back().lines.push_back(line_of(automaton, effect, letters.set(), move, is_one_way));
    }
  }
  return arrows;
}

}  // namespace boustro
