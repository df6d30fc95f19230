#include "algorithms/limited.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "algorithms/l_table.hpp"
#include "algorithms/normalize.hpp"
#include "support/interner.hpp"
#include "support/sort_unique.hpp"

namespace boustro {
namespace {

// What a cell holds after its first visit: a work letter, an endmarker, or a letter and its guess.
struct Content {
  Letter letter;
  std::optional<std::uint32_t> guess = {};
  auto operator<=>(const Content&) const = default;
};

using States = std::vector<State>;

// With `accept anywhere`, a final state leads to one that runs to the right end.
model::Automaton accepting_at_right_end(model::Automaton automaton) {
  if (!automaton.accepts_anywhere) {
    return automaton;
  }
  const LetterSet& input = automaton.alphabet.letters();
  automaton.finals.push_back(automaton.add_state("accepted"));
  for (const State state : automaton.finals) {
    automaton.add_move(state, automaton.work | LetterSet(left_endmarker), automaton.finals.back(),
                       Move::right);
    automaton.add_move(state, input, automaton.finals.back(), Move::right);
    if (!automaton.work.empty()) {
      automaton.transitions.back().write = automaton.work.front();
    }
  }
  return automaton;
}

class Conversion {
 public:
  Conversion(const model::Automaton& source, std::size_t most_work, Budget& budget)
      : source_(source),
        most_work_(most_work),
        budget_(budget),
        allowance_(budget, "turning the limited automaton into a one-way one"),
        moves_(source.states.size()),
        is_final_(source.states.size()),
        search_(source.states.size()) {
    for (const Transition& move : source.transitions) {
      moves_[move.from].push_back(&move);
      if (move.move == Move::left) {
        entered_.push_back(move.to);
      }
    }
    sort_unique(entered_);
    for (const State state : source.finals) {
      is_final_[state] = true;
    }
    result_.alphabet = source.alphabet;
    // Many of these classes may merge in the result, which is held to the limit itself.
    constexpr std::size_t most_classes = 16 * limits::letter_classes;
    classes_ =
        partition_letters(source.alphabet.letters(), source.labels.all(), most_classes).classes;
    for (const LetterSet& letters : classes_) {
      result_.labels.add(letters);
    }
  }

  OrTooLarge<model::Automaton> run() {
    const std::uint32_t empty = tables_.intern({}).id;
    const Content left{left_endmarker};
    const std::size_t room = budget_.left();
    for (const State start :
         source_.starts_on_left_end ? explore(source_.starts, empty, left).exits : source_.starts) {
      result_.starts.push_back(pair(extended(empty, left), start));
    }
    for (State state = 0; state < pairs_.size(); ++state) {
      expand(state);
      if (is_spent()) {
        return TooLarge{TooLarge::work, most_work_};
      }
      // Normalising the result takes a few times its size.
      const std::size_t bytes = tables_.bytes() + pairs_.bytes() +
                                extensions_.size() * map_node_bytes + 3 * result_.bytes();
      if (bytes > room) {
        return TooLarge{TooLarge::memory, budget_.limit()};
      }
      allowance_.hold(bytes);
    }
    return std::move(result_);
  }

 private:
  static constexpr std::size_t map_node_bytes = 64;

  struct Visit {
    bool is_final = false;  // some state on the cell is
    States exits;
  };

  bool is_spent() const { return work_ > most_work_; }

  State pair(std::uint32_t table, State state) {
    const auto [number, is_new] = pairs_.intern(std::array{table, state});
    if (is_new) {
      check_state_limit(pairs_.size(), false);
      result_.add_state(fmt::format("{}.{}", source_.states[state], table));
    }
    return number;
  }

  bool reads(const Transition& move, Content content) const {
    return source_.labels[move.label].contains(content.letter) &&
           (!move.guess || move.guess == content.guess);
  }

  // Adds to the search the states in which the head stands on the cell after a left or stay move.
  void add_return(const Transition& move, std::uint32_t table) {
    move.move == Move::stay ? search_.add(move.to) : search_.add_row(tables_[table], move.to);
  }

  // All that can happen on a cell with this content, to the right of a prefix with this L-table,
  // from these states and those that are in the search already.
  Visit explore(const States& from, std::uint32_t table, Content content) {
    Visit visit;
    std::ranges::for_each(from, [&](State state) { search_.add(state); });
    search_.close([&](State state) {
      visit.is_final = visit.is_final || is_final_[state];
      work_ += 1 + moves_[state].size();
      for (const Transition* move : moves_[state]) {
        if (reads(*move, content)) {
          move->move == Move::right ? visit.exits.push_back(move->to) : add_return(*move, table);
        }
      }
    });
    sort_unique(visit.exits);
    return visit;
  }

  std::uint32_t extended(std::uint32_t table, Content content) {
    const auto [known, is_new] = extensions_.try_emplace({table, content});
    if (is_new) {
      std::vector<std::uint64_t> entries;
      for (const State p : entered_) {
        for (const State q : is_spent() ? States() : explore({p}, table, content).exits) {
          entries.push_back(search_.entry(p, q));
        }
      }
      known->second = tables_.intern(entries).id;
    }
    return known->second;
  }

  // The states in which the head first leaves a cell to the right, after this move has written it.
  States exits_after(const Transition& move, std::uint32_t table, Content written) {
    if (move.move == Move::right) {
      return {move.to};
    }
    add_return(move, table);
    return explore({}, table, written).exits;
  }

  void add_moves(State from, std::uint32_t label, Content content, const States& exits) {
    for (const State exit : exits) {
      result_.transitions.push_back({from, label, pair(extended(pairs_[from][0], content), exit)});
    }
  }

  void expand(State from) {
    const std::uint32_t table = pairs_[from][0];
    const State state = pairs_[from][1];
    if (explore({state}, table, {right_endmarker}).is_final) {
      result_.finals.push_back(from);
    }
    for (std::uint32_t label = 0; label < classes_.size() && !is_spent(); ++label) {
      const Letter letter = classes_[label].front();
      // A cell's guess may as well be made at its first visit.
      for (std::uint32_t guess = 0; guess < source_.guesses.size() && !is_spent(); ++guess) {
        add_moves(from, label, {letter, guess}, explore({state}, table, {letter, guess}).exits);
      }
      for (const Transition* move : moves_[state]) {
        if (move->write && reads(*move, {letter}) && !is_spent()) {
          const Content written{*move->write};
          add_moves(from, label, written, exits_after(*move, table, written));
        }
      }
    }
  }

  const model::Automaton& source_;
  std::size_t most_work_;
  const Budget& budget_;
  std::size_t work_ = 0;
  Allowance allowance_;
  std::vector<std::vector<const Transition*>> moves_;
  std::vector<bool> is_final_;
  CellSearch<std::uint64_t> search_;
  States entered_;
  std::vector<LetterSet> classes_;
  Interner<std::uint64_t> tables_;
  Interner<std::uint32_t> pairs_;
  std::map<std::pair<std::uint32_t, Content>, std::uint32_t> extensions_;
  model::Automaton result_;
};

}  // namespace

OrTooLarge<NormalForm> limited_to_one_way(const model::Automaton& automaton, std::size_t most_work,
                                          Budget& budget) {
  const model::Automaton source = accepting_at_right_end(automaton);
  OrTooLarge<model::Automaton> pairs = Conversion(source, most_work, budget).run();
  if (!pairs) {
    return pairs.why();
  }
  return reduce(normalize(*pairs, budget), budget);
}

NormalForm normal_form(const model::Automaton& automaton, Budget& budget) {
  if (!automaton.is_limited()) {
    return normalize(automaton, budget);
  }
  return limited_to_one_way(automaton, SIZE_MAX, budget)
      .required("turning the limited automaton into a one-way one");
}

Slices normal_slices(const model::Automaton& automaton, Budget& budget) {
  return automaton.is_limited() ? Slices{normal_form(automaton, budget)}
                                : normalize_in_slices(automaton, budget);
}

}  // namespace boustro
