#include "algorithms/l_table.hpp"

#include "runtime/base/bitset.hpp"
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
      rows_(source.right_end() + 1),
      successors_(source.classes) {
  for (State state = 0; state < source.size(); ++state) {
    is_certain_.push_back(is_certain(state));
    for (const Graph::Arc& arc : source.left.arcs(state)) {
      is_entered_[arc.target] = true;
    }
  }
  for (State state = 0; state < source.size(); ++state) {
    if (!is_entered_[state] && keep != Keep::all_rows) {
      continue;
    }
    for (const Graph* moves : {&source.left, &source.right}) {
      for (const Graph::Arc& arc : moves->arcs(state)) {
        if (std::vector<State>& rows = rows_[arc.label]; rows.empty() || rows.back() != state) {
          rows.push_back(state);
        }
      }
    }
  }
}

bool LTableStep::is_certain(State state) const {
  const auto loops = std::ranges::count_if(source_.right.arcs(state), [&](const Graph::Arc& arc) {
    return arc.target == state && arc.label < source_.classes;
  });
  return source_.is_final[state] && static_cast<std::size_t>(loops) == source_.classes;
}

LTableStep::Entries LTableStep::start() {
  Entries table = source_.starts;
  for (const State row : rows_[source_.left_end()]) {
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
  if (source_.is_one_way() && keep_ != Keep::all_rows) {
    for (const State state : table) {
      for (const Graph::Arc& arc : source_.right.arcs(state)) {
        gather(arc.label, arc.target);
      }
    }
  } else {
    for (Symbol letter = 0; letter < source_.classes; ++letter) {
      gather_row(table, start_row, letter);
      // Once no path from the start is left, the other rows cannot change a verdict.
      if (keep_ != Keep::language || !successors_[letter].empty()) {
        std::ranges::for_each(rows_[letter], [&](State row) { gather_row(table, row, letter); });
      }
    }
  }
  for (const Symbol letter : letters_) {
    sort(successors_[letter]);
    prune(successors_[letter]);
  }
  return letters_;
}

void LTableStep::gather_row(std::span<const std::uint32_t> table, State row, Symbol letter) {
  row == start_row ? search_.add_row(table, row) : search_.add(row);
  search_.close([&](State state) {
    for (const Graph::Arc& arc : arcs_on(source_.left, state, letter)) {
      search_.add_row(table, arc.target);
    }
    for (const Graph::Arc& arc : arcs_on(source_.right, state, letter)) {
      gather(letter, search_.entry(row, arc.target));
    }
  });
}

void LTableStep::gather(Symbol letter, std::uint32_t entry) {
  ++work_;
  if (letter >= source_.classes) {
    return;
  }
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
