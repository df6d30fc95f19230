#include "algorithms/limited_pairs.hpp"

#include <fmt/format.h>

#include "support/sort_unique.hpp"

namespace boustro {

LimitedPairs::LimitedPairs(const LimitedMoves& moves, const Returns* returns, std::size_t most_work)
    : moves_(moves),
      returns_(returns),
      most_work_(most_work),
      search_(moves.size()),
      exits_(moves.size()),
      rows_(moves.size()) {
  for (State state = 0; state < moves.size() && returns == nullptr; ++state) {
    for (const Transition& move : moves.from(state)) {
      if (move.move == Move::left) {
        entered_.push_back(move.to);
      }
    }
  }
  sort_unique(entered_);
  tables_.intern({});
}

std::vector<State> LimitedPairs::starts() {
  const model::Automaton& source = moves_.source();
  const Content left{left_endmarker};
  States found = source.starts_on_left_end ? explore(source.starts, 0, left).exits : source.starts;
  for (State& start : found) {
    start = pair_after(0, left, start);
  }
  return found;
}

bool LimitedPairs::is_final(State pair) {
  return explore(pairs_[pair].last(1), pairs_[pair][0], {right_endmarker}).is_final;
}

std::vector<LimitedPairs::Successor> LimitedPairs::successors(State pair, Symbol letter_class) {
  const std::uint32_t table = pairs_[pair][0];
  const State state = pairs_[pair][1];
  const LetterSet& letters = moves_.letters().classes[letter_class];
  if (letters.empty()) {
    return {};
  }
  std::vector<Successor> found;
  const auto add = [&](Content content, const States& exits) {
    // A copy, as each new pair explores again.
    for (const State exit : States(exits)) {
      found.push_back({content, pair_after(table, content, exit)});
    }
  };
  // A cell's guess may as well be made at its first visit.
  for (std::uint32_t guess = 0; guess < moves_.source().guesses.size() && !is_spent(); ++guess) {
    const Content guessed{letters.front(), guess};
    add(guessed, explore({&state, 1}, table, guessed).exits);
  }
  for (const Transition& move : moves_.from(state)) {
    if (move.write && moves_.reads(move, {letters.front()}) && !is_spent()) {
      add({*move.write}, exits_after(move, table, {*move.write}));
    }
  }
  return found;
}

std::string LimitedPairs::name(State pair) const {
  return fmt::format("{}.{}", moves_.source().states[pairs_[pair][1]], pairs_[pair][0]);
}

std::size_t LimitedPairs::bytes() const {
  constexpr std::size_t map_node_bytes = 64;
  return tables_.bytes() + pairs_.bytes() + extensions_.size() * map_node_bytes;
}

// Adds to the search the states in which the head stands on the cell after a left or stay move.
void LimitedPairs::add_return(const Transition& move, std::uint32_t table) {
  if (move.move == Move::stay) {
    search_.add(move.to);
  } else {
    search_.add_row(tables_[table], move.to);
  }
}

// All that can happen on a cell with this content, to the right of a prefix with this L-table,
// from these states and those that are in the search already.
const LimitedPairs::Visit& LimitedPairs::explore(std::span<const State> from, std::uint32_t table,
                                                 Content content) {
  Visit& visit = visit_;
  visit.is_final = false;
  visit.exits.clear();
  std::ranges::for_each(from, [&](State state) { search_.add(state); });
  search_.close([&](State state) {
    visit.is_final = visit.is_final || moves_.is_final(state);
    work_ += 1 + moves_.from(state).size();
    for (const Transition& move : moves_.from(state)) {
      if (moves_.reads(move, content)) {
        move.move == Move::right ? visit.exits.push_back(move.to) : add_return(move, table);
      }
    }
  });
  sort_unique(visit.exits);
  return visit;
}

// The states in which the head first leaves a cell to the right, after this move has written it.
LimitedPairs::States LimitedPairs::exits_after(const Transition& move, std::uint32_t table,
                                               Content written) {
  if (move.move == Move::right) {
    return {move.to};
  }
  add_return(move, table);
  return explore({}, table, written).exits;
}

// Adds a row of the table that is one cell longer, and returns its states.
const LimitedPairs::States& LimitedPairs::add_row(Entries& entries, State row, std::uint32_t table,
                                                  Content content) {
  const States& exits = explore({&row, is_spent() ? 0U : 1U}, table, content).exits;
  std::ranges::for_each(exits, [&](State exit) { entries.push_back(search_.entry(row, exit)); });
  return exits;
}

LimitedPairs::Entries LimitedPairs::all_rows(std::uint32_t table, Content content) {
  Entries entries;
  std::ranges::for_each(entered_, [&](State row) { add_row(entries, row, table, content); });
  return entries;
}

// The rows that the head can ask for after this exit, or after an exit that one of them gives.
LimitedPairs::Entries LimitedPairs::asked_rows(std::uint32_t table, Content content, State exit) {
  Entries entries;
  exits_.add(exit);
  exits_.close([&](State state) {
    for (const State row : (*returns_)[state]) {
      if (rows_.add(row)) {
        std::ranges::for_each(add_row(entries, row, table, content),
                              [&](State next) { exits_.add(next); });
      }
    }
  });
  rows_.close([](State /*row*/) {});
  std::ranges::sort(entries);
  return entries;
}

State LimitedPairs::pair_after(std::uint32_t table, Content content, State exit) {
  const auto [known, is_new] = extensions_.try_emplace(
      {table, content.letter, content.guess, returns_ != nullptr ? exit : 0});
  if (is_new) {
    known->second = tables_
                        .intern(returns_ != nullptr ? asked_rows(table, content, exit)
                                                    : all_rows(table, content))
                        .id;
  }
  return pairs_.intern(std::array{known->second, exit}).id;
}

}  // namespace boustro
