#include "analysis/warnings.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "algorithms/limited.hpp"
#include "formats/letter_syntax.hpp"
#include "runtime/io/text.hpp"
#include "support/sort_unique.hpp"

namespace boustro {
namespace {

constexpr std::string_view empty_language = "the language is empty";
constexpr std::string_view anywhere_remedy =
    "\n  help: a final state accepts on the right endmarker; to accept wherever it is entered, "
    "add: accept anywhere";

std::string list_states(const model::Automaton& source, const std::vector<State>& states) {
  constexpr std::size_t most = 5;
  std::vector<std::string> names;
  for (const State state : std::span(states).first(std::min(states.size(), most))) {
    names.push_back(runtime::quoted_text(source.states[state]));
  }
  return fmt::format("state{} {}{}", states.size() > 1 ? "s" : "", fmt::join(names, ", "),
                     states.size() > most ? fmt::format(" and {} more", states.size() - most) : "");
}

// The normal form skips states that only stay moves enter, so this looks at the source.
std::vector<bool> reachable_states(const model::Automaton& source) {
  return state_graph(source).reachable_from(source.starts);
}

// The head comes to the right endmarker of a word with letters by a right move on a letter, and
// stays there only by stay moves on it.
std::vector<State> finals_off_the_right_end(const model::Automaton& source,
                                            const std::vector<bool>& reachable) {
  std::vector<bool> arrives(source.states.size());
  for (const State start : source.starts) {
    arrives[start] = true;
  }
  for (const Transition& move : source.transitions) {
    const LetterSet& letters = source.labels[move.label];
    const bool steps_on = move.move == Move::right && letters != LetterSet(left_endmarker);
    arrives[move.to] = arrives[move.to] || steps_on ||
                       (move.move == Move::stay && letters.contains(right_endmarker));
  }
  std::vector<State> finals;
  std::ranges::copy_if(source.finals, std::back_inserter(finals),
                       [&](State state) { return reachable[state] && !arrives[state]; });
  sort_unique(finals);
  return finals;
}

enum class Language { empty, not_empty, unknown };

Language probe_language(const model::Automaton& source, MinimalDfa& minimal, Budget& budget) {
  const std::vector<bool> reachable = reachable_states(source);
  if (std::ranges::none_of(source.finals, [&](State state) { return reachable[state]; })) {
    return Language::empty;
  }
  constexpr std::size_t most_states = 256;
  constexpr Effort little = {512, 100'000};
  if (source.states.size() > most_states || has_many_classes(source, budget)) {
    return Language::unknown;
  }
  if (source.is_limited()) {
    OrTooLarge<LanguageForm> form = language_form(source, little.work, budget);
    if (!form) {
      return Language::unknown;
    }
    return form->moves.size() > 0 ? Language::not_empty : Language::empty;
  }
  OrTooLarge<const Dfa*> dfa = minimal.find(normalize(source, budget), little, budget);
  if (!dfa) {
    return Language::unknown;
  }
  return std::ranges::any_of((*dfa)->rules, is_rule) ? Language::not_empty : Language::empty;
}

bool would_accept_anywhere(model::Automaton source, Budget& budget) {
  source.accepts_anywhere = true;
  MinimalDfa minimal;
  // A start state that is final would then accept every word.
  return !source.is_limited() &&
         std::ranges::find_first_of(source.starts, source.finals) == source.starts.end() &&
         probe_language(source, minimal, budget) == Language::not_empty;
}

// Signs that stand alone on moves of a two-way automaton which reads no endmarker.
std::optional<std::string> other_endmarkers(const model::Automaton& source) {
  std::vector<std::string_view> signs;
  for (const std::string_view sign : other_endmarker_signs) {
    const std::optional<Letter> letter = source.alphabet.find(sign);
    if (letter && std::ranges::count(source.labels.all(), LetterSet(*letter)) > 0) {
      signs.push_back(sign);
    }
  }
  const bool is_common = signs.size() == 1 && signs[0].size() <= 2;
  if (signs.empty() || is_common || !(source.labels.letters() & LetterSet::endmarkers()).empty() ||
      source.is_one_way()) {
    return std::nullopt;
  }
  return fmt::format(
      "{} read as ordinary letters\n  help: write < for the left endmarker and > for the right "
      "one; "
      "if the head starts on the left one, add: head left-end",
      fmt::format("{} {}", fmt::join(signs, " and "), signs.size() > 1 ? "are" : "is"));
}

// A start state with a move on the left endmarker that matters, and is never taken.
std::optional<std::string> unused_left_end(const model::Automaton& source) {
  const auto reads_left_end = [&](const Transition& move) {
    return source.labels[move.label].contains(left_endmarker);
  };
  std::vector<bool> comes_there(source.states.size());
  std::vector<bool> reads_letters(source.states.size());
  std::vector<bool> expects(source.states.size());
  for (const Transition& move : source.transitions) {
    const bool reads_only_it = source.labels[move.label] == LetterSet(left_endmarker);
    comes_there[move.to] = comes_there[move.to] || move.move == Move::left ||
                           (move.move == Move::stay && reads_left_end(move));
    reads_letters[move.from] = reads_letters[move.from] || !reads_only_it;
    expects[move.from] = expects[move.from] || (reads_only_it && move.to != move.from);
  }
  for (const State start : source.starts) {
    if (!source.starts_on_left_end && expects[start] &&
        (!comes_there[start] || !reads_letters[start])) {
      return fmt::format(
          "the start {} has a move on the left endmarker, but the head starts on the first letter"
          "\n  help: to start on the endmarker, add: head left-end",
          list_states(source, {start}));
    }
  }
  return std::nullopt;
}

// Textbooks that accept on entering a state give it no moves. One with moves is just passed
// through.
std::vector<State> without_moves(const model::Automaton& source, std::vector<State> states) {
  std::vector<bool> has_moves(source.states.size());
  for (const Transition& move : source.transitions) {
    has_moves[move.from] = has_moves[move.from] || move.to != move.from;
  }
  std::erase_if(states, [&](State state) { return has_moves[state]; });
  return states;
}

// The reader has warned of such a letter, which is the likelier cause of an empty language.
bool has_sign_of_empty_word(const model::Automaton& source) {
  return std::ranges::any_of(source.labels.all(), [&](const LetterSet& label) {
    return label.size() == 1 && is_sign_of_empty_word(source.alphabet.spell(label.front()));
  });
}

std::vector<State> unreachable_states(const std::vector<bool>& reachable) {
  std::vector<State> unreachable;
  for (State state = 0; state < reachable.size(); ++state) {
    if (!reachable[state]) {
      unreachable.push_back(state);
    }
  }
  return unreachable;
}

std::vector<std::string> suspicions_of_states(const model::Automaton& source, bool is_empty,
                                              Budget& budget) {
  std::vector<std::string> found;
  const std::vector<bool> reachable = reachable_states(source);
  if (const std::vector<State> unreachable = unreachable_states(reachable); !unreachable.empty()) {
    found.push_back(
        fmt::format("no path from a start state reaches the {}", list_states(source, unreachable)));
  }
  // Either of these explains the rest, and `accept anywhere` would only hide it.
  for (const auto find_cause : {other_endmarkers, unused_left_end}) {
    if (std::optional<std::string> cause = find_cause(source)) {
      found.push_back(std::move(*cause));
      return found;
    }
  }
  const std::vector<State> misplaced =
      source.accepts_anywhere ? std::vector<State>()
                              : without_moves(source, finals_off_the_right_end(source, reachable));
  if (!misplaced.empty()) {
    found.push_back(fmt::format("the final {} can never accept a word with letters{}",
                                list_states(source, misplaced), anywhere_remedy));
  }
  if (is_empty) {
    const bool suggests = misplaced.empty() && !has_sign_of_empty_word(source) &&
                          would_accept_anywhere(source, budget);
    found.push_back(fmt::format("{}{}", empty_language, suggests ? anywhere_remedy : ""));
  }
  return found;
}

std::vector<std::string> suspicions_of(const Source& source, MinimalDfa& minimal, Budget& budget) {
  bool is_empty = source.rules() != nullptr && source.rules()->starts.empty();
  if (source.rules() == nullptr) {
    const model::Automaton& automaton = source.automaton(budget);
    is_empty = probe_language(automaton, minimal, budget) == Language::empty;
    if (!automaton.is_translated) {
      return suspicions_of_states(automaton, is_empty, budget);
    }
  }
  return std::vector(is_empty ? 1 : 0, std::string(empty_language));
}

}  // namespace

std::vector<std::string> suspicions(const std::string& name, const Source& source, Budget& budget,
                                    MinimalDfa* kept) {
  MinimalDfa own;
  std::vector<std::string> found = suspicions_of(source, kept != nullptr ? *kept : own, budget);
  for (std::string& warning : found) {
    warning.insert(0, runtime::printable(name) + ": warning: ");
  }
  return found;
}

}  // namespace boustro
