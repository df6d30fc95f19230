#include "algorithms/limited.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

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

// The pairs (p, q) of a table, as p << 32 | q, in order. Limited automata have sparse tables.
using Table = std::vector<std::uint64_t>;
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
  Conversion(const model::Automaton& source, Budget& budget, std::size_t most_work)
      : source_(source),
        most_work_(most_work),
        allowance_(budget, "turning the limited automaton into a one-way one"),
        moves_(source.states.size()),
        is_final_(source.states.size()),
        seen_(source.states.size()) {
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

  model::Automaton run() {
    const std::uint32_t empty = tables_.intern({}).id;
    const Content left{left_endmarker};
    for (const State start :
         source_.starts_on_left_end ? explore(source_.starts, empty, left).exits : source_.starts) {
      result_.starts.push_back(pair(extended(empty, left), start));
    }
    for (State state = 0; state < pairs_.size(); ++state) {
      expand(state);
      allowance_.hold(tables_.bytes() + pairs_.bytes() + extensions_.size() * map_node_bytes +
                      result_.bytes());
    }
    return std::move(result_);
  }

 private:
  static constexpr std::size_t map_node_bytes = 64;

  struct Visit {
    States on_cell;
    States exits;
  };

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

  // The states in which the head stands on the cell again after a left or stay move.
  States after(const Transition& move, std::uint32_t table) const {
    if (move.move == Move::stay) {
      return {move.to};
    }
    States states;
    const auto pairs = tables_[table];
    auto entry = std::ranges::lower_bound(pairs, std::uint64_t{move.to} << 32);
    for (; entry != pairs.end() && *entry >> 32 == move.to; ++entry) {
      states.push_back(static_cast<State>(*entry));
    }
    return states;
  }

  // All that can happen on a cell with this content, to the right of a prefix with this table.
  Visit explore(const States& from, std::uint32_t table, Content content) {
    Visit visit;
    const auto add = [&](const States& states) {
      for (const State state : states) {
        if (!seen_[state]) {
          seen_[state] = true;
          visit.on_cell.push_back(state);
        }
      }
    };
    add(from);
    for (std::size_t done = 0; done < visit.on_cell.size(); ++done) {
      for (const Transition* move : moves_[visit.on_cell[done]]) {
        if (!reads(*move, content)) {
          continue;
        }
        if (move->move == Move::right) {
          visit.exits.push_back(move->to);
        } else {
          add(after(*move, table));
        }
      }
    }
    for (const State state : visit.on_cell) {
      seen_[state] = false;
      work_ += 1 + moves_[state].size();
    }
    if (work_ > most_work_) {
      throw LimitError("the limited automaton takes too long to make one-way");
    }
    sort_unique(visit.exits);
    return visit;
  }

  std::uint32_t extended(std::uint32_t table, Content content) {
    const auto [known, is_new] = extensions_.try_emplace({table, content});
    if (is_new) {
      Table pairs;
      for (const State p : entered_) {
        for (const State q : explore({p}, table, content).exits) {
          pairs.push_back(std::uint64_t{p} << 32 | q);
        }
      }
      known->second = tables_.intern(pairs).id;
    }
    return known->second;
  }

  void add_moves(State from, std::uint32_t label, Content content, const States& exits) {
    for (const State exit : exits) {
      result_.transitions.push_back({from, label, pair(extended(pairs_[from][0], content), exit)});
    }
  }

  void expand(State from) {
    const std::uint32_t table = pairs_[from][0];
    const State state = pairs_[from][1];
    const States at_end = explore({state}, table, {right_endmarker}).on_cell;
    if (std::ranges::any_of(at_end, [&](State each) { return is_final_[each]; })) {
      result_.finals.push_back(from);
    }
    for (std::uint32_t label = 0; label < classes_.size(); ++label) {
      const Letter letter = classes_[label].front();
      // A cell's guess may as well be made at its first visit.
      for (std::uint32_t guess = 0; guess < source_.guesses.size(); ++guess) {
        add_moves(from, label, {letter, guess}, explore({state}, table, {letter, guess}).exits);
      }
      for (const Transition* move : moves_[state]) {
        if (move->write && reads(*move, {letter})) {
          const Content written{*move->write};
          add_moves(from, label, written,
                    move->move == Move::right ? States{move->to}
                                              : explore(after(*move, table), table, written).exits);
        }
      }
    }
  }

  const model::Automaton& source_;
  std::size_t most_work_;
  std::size_t work_ = 0;
  Allowance allowance_;
  std::vector<std::vector<const Transition*>> moves_;
  std::vector<bool> is_final_;
  std::vector<bool> seen_;
  States entered_;
  std::vector<LetterSet> classes_;
  Interner<std::uint64_t> tables_;
  Interner<std::uint32_t> pairs_;
  std::map<std::pair<std::uint32_t, Content>, std::uint32_t> extensions_;
  model::Automaton result_;
};

}  // namespace

NormalForm limited_to_one_way(const model::Automaton& automaton, Budget& budget,
                              std::size_t most_work) {
  const model::Automaton source = accepting_at_right_end(automaton);
  const model::Automaton pairs = Conversion(source, budget, most_work).run();
  return reduce(normalize(pairs, budget), budget);
}

}  // namespace boustro
