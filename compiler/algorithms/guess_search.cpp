#include "algorithms/guess_search.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <unordered_map>

#include "support/sort_unique.hpp"

namespace boustro {
namespace {

// The start state, if all it does is write on its way right, rewind, and leave the left endmarker.
// No other state then sees an input letter, so what it writes is a common guess.
std::optional<State> guessing_state(const model::Automaton& source) {
  if (source.starts.size() != 1 || source.starts_on_left_end) {
    return std::nullopt;
  }
  const State guess = source.starts[0];
  const LetterSet rewound = source.work | LetterSet(right_endmarker);
  LetterUnion rewinds;
  for (const Transition& move : source.transitions) {
    const LetterSet& label = source.labels[move.label];
    const bool is_loop = move.from == guess && move.to == guess;
    const bool writes = is_loop && move.write && move.move == Move::right &&
                        (label - source.alphabet.letters()).empty();
    const bool goes_back = is_loop && move.move == Move::left && (label - rewound).empty();
    const bool is_later =
        move.to != guess &&
        (move.from != guess || (label == LetterSet(left_endmarker) && move.move == Move::right));
    if (!writes && !goes_back && !is_later) {
      return std::nullopt;
    }
    rewinds.add(goes_back ? label : LetterSet());
  }
  const bool is_plain = rewinds.set() == rewound && std::ranges::count(source.finals, guess) == 0;
  return is_plain ? std::optional(guess) : std::nullopt;
}

class GuessSearch final : public LimitedSearch {
 public:
  GuessSearch(const model::Automaton& source, std::optional<State> guessing_state)
      : LimitedSearch(source), starts_(guessing_state ? std::vector<State>() : source.starts) {
    const std::vector<Transition> none;
    const std::vector<Transition>& sweep = guessing_state ? moves().from(*guessing_state) : none;
    for (const Transition& move : sweep) {
      if (move.to != move.from) {
        starts_.push_back(move.to);
      }
    }
    for (const LetterSet& letters : moves().letters().classes) {
      contents_.push_back(letters.empty() ? std::vector<Content>()
                                          : contents_of(letters.front(), sweep));
    }
  }

  Rewriting run(std::span<const Symbol> word, Budget& budget) const override;

 private:
  class Run;

  // Of the guesses that allow the same moves on the letter, one will do.
  std::vector<Content> distinct_guesses(Letter letter) const {
    using Moves = std::vector<std::tuple<State, State, Move>>;
    std::vector<Moves> allowed(moves().source().guesses.size());
    for (State state = 0; state < moves().size() && !allowed.empty(); ++state) {
      for (const Transition& move : moves().from(state)) {
        if (move.guess && moves().reads(move, {letter, *move.guess})) {
          allowed[*move.guess].emplace_back(state, move.to, move.move);
        }
      }
    }
    std::vector<Content> contents;
    std::set<Moves> seen;
    for (std::uint32_t guess = 0; guess < allowed.size(); ++guess) {
      sort_unique(allowed[guess]);
      if (seen.insert(std::move(allowed[guess])).second) {
        contents.push_back({letter, guess});
      }
    }
    return contents;
  }

  std::vector<Content> contents_of(Letter letter, const std::vector<Transition>& sweep) const {
    std::vector<Content> contents = distinct_guesses(letter);
    for (const Transition& move : sweep) {
      if (move.write && moves().reads(move, {letter})) {
        contents.push_back({*move.write});
      }
    }
    return contents;
  }

  std::vector<State> starts_;
  std::vector<std::vector<Content>> contents_;  // by class
};

class GuessSearch::Run {
 public:
  Run(const GuessSearch& search, std::span<const Symbol> word, Budget& budget)
      : search_(search), word_(word), allowance_(budget, "searching the guesses of a word") {}

  Rewriting run() {
    levels_.emplace_back();
    for (const State start : search_.starts_) {
      add(start, search_.moves().source().starts_on_left_end ? 0 : 1);
    }
    close();
    while (!levels_.empty() && !has_accepted_) {
      if (levels_.size() <= word_.size() + 1 && !levels_.back().exits.empty() &&
          !is_known_to_fail()) {
        levels_.emplace_back();
        enter_last_cell();
      } else {
        take_back();
      }
    }
    Rewriting result{.accepts = has_accepted_, .work = work_};
    for (std::size_t cell = 1; has_accepted_ && is_letter(cell); ++cell) {
      result.cells.push_back(contents(cell)[levels_[cell].choice]);
    }
    return result;
  }

 private:
  // It is hashed twice, which takes as long as looking at this many moves.
  static constexpr std::size_t work_per_configuration = 16;

  // One cell of the prefix, with what its guess has added.
  struct Level {
    std::size_t choice = 0;
    std::vector<std::uint64_t> added;
    std::vector<State> exits;  // the states in which paths first reach the next cell
    // The leftmost cell whose guess has mattered: to this level, and to all that were tried after
    // it.
    std::size_t reads = SIZE_MAX;
    std::size_t later_reads = SIZE_MAX;
  };

  // The moves of one state on one letter, for each guess.
  struct MovesByChoice {
    std::vector<std::vector<const Transition*>> lists;
    bool differ = false;
  };

  using Choices = std::vector<std::size_t>;
  using Exits = std::pair<std::size_t, std::vector<State>>;  // with their level

  bool is_letter(std::size_t cell) const { return cell > 0 && cell <= word_.size(); }

  std::span<const Content> contents(std::size_t cell) const {
    static constexpr std::array<Content, 2> ends = {{{left_endmarker}, {right_endmarker}}};
    return is_letter(cell) ? search_.contents_[word_[cell - 1]]
                           : std::span<const Content>(ends).subspan(cell == 0 ? 0 : 1, 1);
  }

  void add(State state, std::size_t cell) {
    Level& level = levels_.back();
    if (cell == levels_.size()) {
      level.exits.push_back(state);
      return;
    }
    const std::uint64_t configuration = std::uint64_t{cell} << 32 | state;
    if (const auto [known, is_new] = seen_.try_emplace(configuration, levels_.size() - 1); is_new) {
      level.added.push_back(configuration);
    } else {
      oldest_met_ = std::min(oldest_met_, known->second);
    }
  }

  // A state may have a move for each of many guesses, so its moves are sorted out only once.
  const MovesByChoice& moves_on(State state, std::size_t cell) {
    const std::uint64_t symbol =
        is_letter(cell) ? 2U + word_[cell - 1] : std::min<std::size_t>(cell, 1);
    const auto [known, is_new] = sorted_moves_.try_emplace(symbol << 32 | state);
    MovesByChoice& moves = known->second;
    if (!is_new) {
      return moves;
    }
    for (const Content content : contents(cell)) {
      std::vector<const Transition*>& list = moves.lists.emplace_back();
      for (const Transition& move : search_.moves().from(state)) {
        if (search_.moves().reads(move, content)) {
          list.push_back(&move);
        }
      }
      moves.differ = moves.differ || list != moves.lists.front();
      kept_bytes_ += 64 + 8 * list.size();
    }
    return moves;
  }

  void expand(State state, std::size_t cell) {
    has_accepted_ = has_accepted_ || (cell > word_.size() && search_.moves().is_final(state));
    work_ += work_per_configuration;
    const MovesByChoice& moves = moves_on(state, cell);
    if (moves.differ) {
      levels_.back().reads = std::min(levels_.back().reads, cell);
    }
    for (const Transition* move : moves.lists[levels_[cell].choice]) {
      add(move->to, cell + move_index(move->move) - 1);
    }
  }

  void close() {
    Level& level = levels_.back();
    // NOLINTNEXTLINE(modernize-loop-convert): the list grows meanwhile.
    for (std::size_t done = 0; done < level.added.size(); ++done) {
      expand(static_cast<State>(level.added[done]), level.added[done] >> 32);
    }
    sort_unique(level.exits);
    // What follows from a known configuration was found under the guesses that have mattered since.
    for (; oldest_met_ < levels_.size(); ++oldest_met_) {
      level.reads = std::min(level.reads, levels_[oldest_met_].reads);
    }
    oldest_met_ = SIZE_MAX;
    constexpr std::size_t bytes_per_entry = 64;
    allowance_.hold((seen_.size() + 2 * levels_.size()) * bytes_per_entry + kept_bytes_);
  }

  void enter_last_cell() {
    const std::size_t cell = levels_.size() - 1;
    for (const State state :
         contents(cell).empty() ? std::vector<State>() : levels_[cell - 1].exits) {
      add(state, cell);
    }
    close();
  }

  // The choices from a cell on, if that lies in the prefix.
  Choices choices_from(std::size_t cell) const {
    Choices choices;
    for (; cell < levels_.size(); ++cell) {
      choices.push_back(levels_[cell].choice);
    }
    return choices;
  }

  bool is_known_to_fail() {
    const auto known = failures_.find({levels_.size(), levels_.back().exits});
    if (known == failures_.end()) {
      return false;
    }
    return std::ranges::any_of(known->second, [&](const auto& entry) {
      const bool is_same = entry.second.contains(choices_from(entry.first));
      levels_.back().later_reads = is_same ? entry.first : levels_.back().later_reads;
      return is_same;
    });
  }

  // No guesses after the prefix lead to acceptance. Tries the next prefix.
  void take_back() {
    while (!levels_.empty()) {
      const Level failed = std::move(levels_.back());
      if (!failed.exits.empty()) {
        const std::size_t first = std::min(failed.later_reads, levels_.size());
        failures_[{levels_.size(), failed.exits}][first].insert(choices_from(first));
        kept_bytes_ += 256 + 4 * failed.exits.size() + 8 * (levels_.size() - first);
      }
      std::ranges::for_each(failed.added,
                            [&](std::uint64_t configuration) { seen_.erase(configuration); });
      levels_.pop_back();
      if (levels_.empty()) {
        return;
      }
      levels_.back().later_reads =
          std::min({levels_.back().later_reads, failed.reads, failed.later_reads});
      // If the guess has not mattered, neither would another.
      const std::size_t cell = levels_.size();
      if (failed.choice + 1 < contents(cell).size() &&
          std::min(failed.reads, failed.later_reads) <= cell) {
        levels_.emplace_back().choice = failed.choice + 1;
        return enter_last_cell();
      }
    }
  }

  const GuessSearch& search_;
  std::span<const Symbol> word_;
  Allowance allowance_;
  std::vector<Level> levels_;                            // by cell
  std::unordered_map<std::uint64_t, std::size_t> seen_;  // with the level that added each
  // By the leftmost cell that mattered, the choices from there on with which these exits failed.
  std::map<Exits, std::map<std::size_t, std::set<Choices>>> failures_;
  std::unordered_map<std::uint64_t, MovesByChoice> sorted_moves_;  // by symbol and state
  std::size_t kept_bytes_ = 0;                                     // of those two
  std::size_t oldest_met_ = SIZE_MAX;  // of the levels whose configurations the last has met again
  std::size_t work_ = 0;
  bool has_accepted_ = false;
};

Rewriting GuessSearch::run(std::span<const Symbol> word, Budget& budget) const {
  return Run(*this, word, budget).run();
}

}  // namespace

std::shared_ptr<const LimitedSearch> guess_search(const model::Automaton& source) {
  const std::optional<State> guess = source.work.empty() ? std::nullopt : guessing_state(source);
  return source.guesses.empty() && !guess ? nullptr
                                          : std::make_shared<const GuessSearch>(source, guess);
}

}  // namespace boustro
