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

}  // namespace

std::shared_ptr<const GuessSearch> GuessSearch::of(const model::Automaton& source, Budget& budget) {
  const std::optional<State> guess = source.work.empty() ? std::nullopt : guessing_state(source);
  if (source.accepts_anywhere || (source.guesses.empty() && !guess)) {
    return nullptr;
  }
  Allowance allowance(budget, "indexing the moves");
  allowance.hold(source.bytes());
  return std::shared_ptr<const GuessSearch>(new GuessSearch(source, guess));
}

GuessSearch::GuessSearch(const model::Automaton& source, std::optional<State> guessing_state)
    : labels_(source.labels),
      moves_(source.states.size()),
      starts_(guessing_state ? std::vector<State>() : source.starts),
      first_cell_(source.starts_on_left_end ? 0 : 1),
      is_final_(source.states.size()) {
  letters_.alphabet = source.alphabet;
  letters_.classes =
      partition_letters(source.alphabet.letters(), labels_.all(), limits::letter_classes).classes;
  list_contents(source, guessing_state);
  letters_.classes.resize(std::max<std::size_t>(letters_.classes.size(), 1));
  std::ranges::for_each(source.finals, [&](State state) { is_final_[state] = true; });
  // Half of a self-verifying machine leads to the other verdict.
  const std::vector<bool> may_accept = state_graph(source).reversed().reachable_from(source.finals);
  for (const Transition& move : source.transitions) {
    if (!may_accept[move.to]) {
      continue;
    }
    if (move.from != guessing_state) {
      moves_[move.from].push_back(move);
    } else if (move.to != guessing_state) {
      starts_.push_back(move.to);
    }
  }
}

void GuessSearch::list_contents(const model::Automaton& source,
                                std::optional<State> guessing_state) {
  for (const LetterSet& letters : letters_.classes) {
    std::vector<Content>& contents = contents_.emplace_back();
    for (std::uint32_t guess = 0; guess < source.guesses.size(); ++guess) {
      contents.push_back({letters.front(), guess});
    }
    for (const Transition& move : source.transitions) {
      if (move.from == guessing_state && move.write && reads(move, {letters.front()})) {
        contents.push_back({*move.write});
      }
    }
  }
}

bool GuessSearch::reads(const Transition& move, Content content) const {
  return labels_[move.label].contains(content.letter) &&
         (!move.guess || move.guess == content.guess);
}

class GuessSearch::Run {
 public:
  Run(const GuessSearch& search, std::span<const std::uint8_t> word, Budget& budget)
      : search_(search), word_(word), allowance_(budget, "searching the guesses of a word") {}

  bool accepts() {
    levels_.emplace_back();
    for (const State start : search_.starts_) {
      add(start, search_.first_cell_);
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
    return has_accepted_;
  }

 private:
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
      for (const Transition& move : search_.moves_[state]) {
        if (search_.reads(move, content)) {
          list.push_back(&move);
        }
      }
      moves.differ = moves.differ || list != moves.lists.front();
      kept_bytes_ += 64 + 8 * list.size();
    }
    return moves;
  }

  void expand(State state, std::size_t cell) {
    has_accepted_ = has_accepted_ || (cell > word_.size() && search_.is_final_[state]);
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
  std::span<const std::uint8_t> word_;
  Allowance allowance_;
  std::vector<Level> levels_;                            // by cell
  std::unordered_map<std::uint64_t, std::size_t> seen_;  // with the level that added each
  // By the leftmost cell that mattered, the choices from there on with which these exits failed.
  std::map<Exits, std::map<std::size_t, std::set<Choices>>> failures_;
  std::unordered_map<std::uint64_t, MovesByChoice> sorted_moves_;  // by symbol and state
  std::size_t kept_bytes_ = 0;                                     // of those two
  std::size_t oldest_met_ = SIZE_MAX;  // of the levels whose configurations the last has met again
  bool has_accepted_ = false;
};

bool GuessSearch::accepts(std::span<const std::uint8_t> classes, Budget& budget) const {
  return Run(*this, classes, budget).accepts();
}

}  // namespace boustro
