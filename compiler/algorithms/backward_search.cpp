#include "algorithms/backward_search.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <optional>

#include "algorithms/choices.hpp"
#include "algorithms/l_table.hpp"
#include "runtime/io/text.hpp"

namespace boustro {
namespace {

// A configuration (q, i) has its predecessors on the cells beside i. The states say what is next:
enum class Phase : std::uint8_t {
  left,    // on i - 1: enter the first predecessor of (q, i) there
  middle,  // on i: those on the left are done
  right,   // on i + 1: enter the first predecessor there
  done,    // on i: all are done, so go on to a sibling, or back to the successor
  scan,    // enter the first root on this cell
  start,   // the same on the first cell, where the empty word is decided apart
  yes,
};

struct Step {
  Move move;
  Phase phase;
  State state = 0;

  auto operator<=>(const Step&) const = default;
};

// Nothing where the complement halts without accepting.
using Action = std::optional<Step>;

struct Cell {
  Symbol symbol;
  std::uint32_t marks;
};

// The moves of the complement.
class Tour {
 public:
  Tour(const Choices& source, bool accepts_empty_word)
      : choices_(source),
        source_(source.automaton()),
        finals_(source_.finals()),
        accepts_empty_word_(accepts_empty_word) {}

  Action act(Phase phase, State state, Cell cell) const {
    const bool is_first = cell.symbol == source_.left_end();
    const bool is_last = cell.symbol == source_.right_end();
    switch (phase) {
      case Phase::left:
        return is_last || (is_first && std::ranges::binary_search(source_.starts, state))
                   ? Action()
                   : first_predecessor(state, Move::right, cell);
      case Phase::middle:
        return is_last ? finish(state, cell) : Step{Move::right, Phase::right, state};
      case Phase::right:
        return is_first ? Action() : first_predecessor(state, Move::left, cell);
      case Phase::done:
        return finish(state, cell);
      case Phase::start:
        if (is_last) {
          return accepts_empty_word_ ? Action() : Step{Move::stay, Phase::yes};
        }
        [[fallthrough]];
      case Phase::scan:
        return is_first ? Action() : next_root(cell, 0);
      default:
        return std::nullopt;
    }
  }

 private:
  Step enter(State state, Symbol symbol) const {
    return symbol == source_.left_end() ? Step{Move::right, Phase::right, state}
                                        : Step{Move::left, Phase::left, state};
  }

  // Enters the first root from `least` on, or leaves the cell.
  Step next_root(Cell cell, State least) const {
    const bool is_last = cell.symbol == source_.right_end();
    const std::vector<State>& states = is_last ? finals_ : choices_.choosers(cell.symbol);
    for (auto at = std::ranges::lower_bound(states, least); at != states.end(); ++at) {
      if (is_last || (cell.marks >> (at - states.begin()) & 1) == 0) {
        return enter(*at, cell.symbol);
      }
    }
    return is_last ? Step{Move::stay, Phase::yes} : Step{Move::right, Phase::scan};
  }

  Action first_predecessor(State target, Move move, Cell cell) const {
    const std::vector<State>& choosers = choices_.choosers(cell.symbol);
    for (std::size_t bit = 0; bit < choosers.size(); ++bit) {
      if ((cell.marks >> bit & 1) != 0 &&
          std::ranges::count(choices_.options(choosers[bit], cell.symbol), Option{move, target}) >
              0) {
        return std::nullopt;
      }
    }
    return next_predecessor({move, target}, cell.symbol, 0);
  }

  // Enters the next state on this cell whose only move is this one, or returns to its target's
  // cell.
  Step next_predecessor(Option only, Symbol symbol, State least) const {
    const std::vector<State>& states = choices_.forced_into(only, symbol);
    if (const auto next = std::ranges::lower_bound(states, least); next != states.end()) {
      return enter(*next, symbol);
    }
    return {only.move, only.move == Move::right ? Phase::middle : Phase::done, only.target};
  }

  Action finish(State state, Cell cell) const {
    const std::vector<Option> options = choices_.options(state, cell.symbol);
    if (options.size() > 1 || (cell.symbol == source_.right_end() && source_.is_final[state])) {
      return next_root(cell, state + 1);
    }
    return options.empty() ? Action() : next_predecessor(options[0], cell.symbol, state + 1);
  }

  const Choices& choices_;
  const SymbolAutomaton& source_;
  std::vector<State> finals_;
  bool accepts_empty_word_;
};

// Lists the states that a tour reaches.
class Listing {
 public:
  Listing(const LanguageForm& source, const Choices& choices, const Tour& tour, Budget& budget)
      : source_(source),
        choices_(choices),
        tour_(tour),
        allowance_(budget, "listing the complement") {}

  model::Automaton run(Phase first) {
    result_.alphabet = source_.alphabet;
    const std::size_t bits = choices_.most_choosers();
    for (std::uint32_t guess = 0; bits > 0 && guess < 1U << bits; ++guess) {
      result_.guesses.push_back(std::to_string(guess));
    }
    result_.starts = {number(first, 0)};
    result_.finals = {number(Phase::yes, 0)};
    for (State from = 0; from < found_.size(); ++from) {
      add_moves(from);
      allowance_.hold(result_.bytes());
    }
    return std::move(result_);
  }

 private:
  using Guess = std::optional<std::uint32_t>;

  State number(Phase phase, State state) {
    constexpr std::array names = {"left", "middle", "right", "done", "scan", "begin", "yes"};
    const auto [known, is_new] = numbers_.try_emplace({phase, state});
    if (is_new) {
      const std::string prefix = phase < Phase::scan ? source_.name(state) + "." : "";
      known->second = result_.add_state(prefix + names.at(static_cast<std::size_t>(phase)));
      found_.emplace_back(phase, state);
    }
    return known->second;
  }

  // By guess, or just one if no guess makes a difference. Bits that mark no state are ignored.
  std::vector<Action> actions(State from, Symbol symbol) const {
    check_cancel();
    const auto [phase, state] = found_[from];
    const std::uint32_t guesses = 1U << choices_.choosers(symbol).size();
    std::vector<Action> all;
    all.reserve(guesses);
    for (std::uint32_t marks = 0; marks < guesses; ++marks) {
      all.push_back(tour_.act(phase, state, {symbol, marks}));
    }
    all.resize(std::ranges::count(all, all[0]) == std::ssize(all) ? 1 : all.size());
    return all;
  }

  void add_moves(State from) {
    std::map<std::pair<Guess, Step>, LetterUnion> moves;
    for (Symbol symbol = 0; symbol <= source_.moves.right_end(); ++symbol) {
      const std::vector<Action> all = actions(from, symbol);
      const std::size_t guesses = all.size() == 1 ? 1 : result_.guesses.size();
      for (std::uint32_t guess = 0; guess < guesses; ++guess) {
        if (const Action& action = all[guess % all.size()]) {
          moves[{guesses == 1 ? Guess() : guess, *action}].add(source_.letters_in(symbol));
        }
      }
    }
    for (const auto& [key, letters] : moves) {
      const auto& [guess, step] = key;
      const State to = number(step.phase, step.state);
      result_.transitions.push_back(
          {from, result_.labels.add(letters.set()), to, step.move, guess});
    }
  }

  const LanguageForm& source_;
  const Choices& choices_;
  const Tour& tour_;
  Allowance allowance_;
  std::map<std::pair<Phase, State>, State> numbers_;
  std::vector<std::pair<Phase, State>> found_;
  model::Automaton result_;
};

}  // namespace

model::Automaton deterministic_complement(const LanguageForm& source, Budget& budget) {
  check_two_way_limit(source.moves.size());
  const Choices choices(source.moves);
  for (Symbol symbol = 0; symbol <= source.moves.right_end(); ++symbol) {
    if (const std::vector<State>& states = choices.choosers(symbol); !states.empty()) {
      throw Error(fmt::format(
          "--two-way needs a deterministic source, and state {} has several moves on {}; "
          "`machine --complement --construction branching` guesses at such choices",
          runtime::quoted_text(source.name(states[0])),
          runtime::quoted_text(source.alphabet.spell(source.letters_in(symbol).front()))));
    }
  }
  return Listing(source, choices, {choices, false}, budget).run(Phase::scan);
}

OrTooLarge<model::Automaton> branching_complement(const LanguageForm& source, Budget& budget) {
  check_two_way_limit(source.moves.size());
  const LanguageForm lifted = without_choices_on_endmarkers(source, budget);
  const Choices choices(lifted.moves);
  if (choices.most_choosers() > limits::listed_guess_bits) {
    return TooLarge{TooLarge::entries, limits::listed_guess_bits};
  }
  LTableStep tables(source.moves, LTableStep::Keep::language);
  const Tour tour(choices, tables.accepts(tables.start()));
  return Listing(lifted, choices, tour, budget)
      .run(lifted.moves.size() > source.moves.size() ? Phase::start : Phase::scan);
}

}  // namespace boustro
