#include "algorithms/l_table.hpp"

#include "runtime/base/bitset.hpp"
#include "support/interner.hpp"
#include "support/sort_unique.hpp"

namespace boustro {
namespace {

constexpr State start_row = CellSearch<std::uint32_t>::start_row;

}  // namespace

LTableStep::LTableStep(const SymbolAutomaton& source, Keep keep)
    : source_(source),
      keep_(keep),
      search_(source.size()),
      is_entered_(source.size()),
      group_of_(source.right_end() + 1),
      successors_(source.classes) {
  for (State state = 0; state < source.size(); ++state) {
    is_certain_.push_back(source.is_certain(state));
    for (const Graph::Arc& arc : source.left.arcs(state)) {
      is_entered_[arc.target] = true;
    }
  }
  group_letters();
  for (State state = 0; state < source.size(); ++state) {
    for (const Graph* moves : {&source.left, &source.right}) {
      for (const Graph::Arc& arc :
           keeps_row(state) ? moves->arcs(state) : std::span<Graph::Arc>()) {
        Group* const group = group_of_[arc.label];
        if (group != nullptr && (group->rows.empty() || group->rows.back() != state)) {
          group->rows.push_back(state);
        }
      }
    }
  }
}

void LTableStep::group_letters() {
  std::vector<std::vector<State>> left_moves(source_.right_end() + 1);
  for (State state = 0; state < source_.size(); ++state) {
    for (const Graph::Arc& arc : source_.left.arcs(state)) {
      left_moves[arc.label].insert(left_moves[arc.label].end(), {state, arc.target});
    }
  }
  Interner<State> numbers;
  groups_.reserve(source_.classes);
  for (Symbol letter = 0; letter < source_.classes; ++letter) {
    const std::uint32_t number = numbers.intern(left_moves[letter]).id;
    groups_.resize(numbers.size());
    group_of_[letter] = &groups_[number];
    groups_[number].letters.push_back(letter);
  }
}

LTableStep::Entries LTableStep::start() {
  Entries table = source_.starts;
  for (State row = 0; row < source_.size() && !source_.is_one_way(); ++row) {
    for (const Graph::Arc& arc : arcs_on(source_.right, row, source_.left_end())) {
      table.push_back(search_.entry(row, arc.target));
    }
  }
  drop_unread_rows(table);
  prune(table);
  return table;
}

bool LTableStep::accepts(std::span<const std::uint32_t> table) {
  bool is_accepted = false;
  search_.add_row(table, start_row);
  search_.close([&](State state) {
    is_accepted = is_accepted || source_.is_final[state];
    for (const Graph::Arc& arc : arcs_on(source_.left, state, source_.right_end())) {
      search_.add_row(table, arc.target);
    }
  });
  return is_accepted;
}

const std::vector<Symbol>& LTableStep::expand(std::span<const std::uint32_t> table) {
  std::ranges::for_each(letters_, [&](Symbol letter) { successors_[letter].clear(); });
  letters_.clear();
  for (const Group& group : groups_) {
    const std::size_t live_letters = letters_.size();
    gather_row(table, start_row, group);
    // Once no path from the start is left, the other rows cannot change a verdict.
    if (keep_ != Keep::language || letters_.size() > live_letters) {
      std::ranges::for_each(group.rows, [&](State row) { gather_row(table, row, group); });
    }
  }
  for (const Symbol letter : letters_) {
    if (std::ranges::adjacent_find(successors_[letter], std::greater_equal()) !=
        successors_[letter].end()) {
      sort(successors_[letter]);
    }
    prune(successors_[letter]);
  }
  return letters_;
}

void LTableStep::gather_row(std::span<const std::uint32_t> table, State row, const Group& group) {
  const Symbol letter = group.letters[0];
  if (row == start_row) {
    search_.add_row(table, row);
  } else {
    search_.add(row);
  }
  search_.close([&](State state) {
    for (const Graph::Arc& arc : arcs_on(source_.left, state, letter)) {
      search_.add_row(table, arc.target);
    }
    const auto exits = group.letters.size() == 1 ? arcs_on(source_.right, state, letter)
                                                 : source_.right.arcs(state);
    work_ += exits.size();
    for (const Graph::Arc& arc : exits) {
      if (group_of_[arc.label] == &group) {
        gather(arc.label, search_.entry(row, arc.target));
      }
    }
  });
}

void LTableStep::gather(Symbol letter, std::uint32_t entry) {
  if (successors_[letter].empty()) {
    letters_.push_back(letter);
  }
  successors_[letter].push_back(entry);
}

// Goes through a set of bits where the entries are many for their range, as in a large subset.
void LTableStep::sort(Entries& entries) const {
  const std::size_t words = runtime::words_for(std::ranges::max(entries) + std::size_t{1});
  if (entries.size() < 16 || 4 * entries.size() < words) {
    return sort_unique(entries);
  }
  std::vector<runtime::u64> set(words);
  std::ranges::for_each(entries, [&](std::uint32_t one) { runtime::set_bit(set.data(), one); });
  entries.clear();
  runtime::for_each_bit(set.data(), words, [&](std::size_t one) {
    entries.push_back(static_cast<std::uint32_t>(one));
  });
}

// A state that is certain to accept makes all else needless. A return to a state that the start
// reaches anyway adds nothing, and nor does any if the start reaches none.
void LTableStep::prune(Entries& table) const {
  if (keep_ != Keep::language) {
    return;
  }
  const auto size = static_cast<std::uint32_t>(source_.size());
  const auto others = std::ranges::lower_bound(table, size);
  const std::span reached(table.begin(), others);
  const auto certain = std::ranges::find_if(reached, [&](State one) { return is_certain_[one]; });
  if (certain != reached.end()) {
    table = {*certain};
    return;
  }
  const auto adds_nothing = [&](std::uint32_t entry) {
    return reached.empty() || std::ranges::binary_search(reached, entry % size);
  };
  table.erase(std::remove_if(others, table.end(), adds_nothing), table.end());
}

void LTableStep::drop_unread_rows(Entries& table) const {
  const std::size_t size = source_.size();
  std::erase_if(table,
                [&](std::size_t one) { return one >= size && !is_entered_[one / size - 1]; });
}

}  // namespace boustro
