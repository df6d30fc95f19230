#include "algorithms/lazy_dfa.hpp"

#include <algorithm>
#include <utility>

#include "support/sort_unique.hpp"

namespace boustro {

LazyDfa::LazyDfa(const SymbolAutomaton& source, Simplify simplify)
    : source_(source),
      simplify_(std::move(simplify)),
      rows_{no_node},
      row_of_(source.size()),
      is_marked_(source.size()),
      successors_(source.classes) {
  for (State state = 0; state < source.size(); ++state) {
    for (const Graph::Arc& arc : source.left.arcs(state)) {
      if (row_of_[arc.target] == 0) {
        row_of_[arc.target] = static_cast<State>(rows_.size());
        rows_.push_back(arc.target);
      }
    }
  }
  find_moving_rows();
  Entries first = source.starts;
  for (State row = 1; row < rows_.size(); ++row) {
    for (const Graph::Arc& arc : arcs_on(source.right, rows_[row], source.left_end())) {
      first.push_back(entry(row, arc.target));
    }
  }
  number({});
  start_ = number(std::move(first));
}

void LazyDfa::find_moving_rows() {
  moving_rows_.resize(source_.right_end() + 1);
  for (State row = 1; row < rows_.size(); ++row) {
    for (const Graph* moves : {&source_.left, &source_.right}) {
      for (const Graph::Arc& arc : moves->arcs(rows_[row])) {
        std::vector<State>& rows = moving_rows_[arc.label];
        if (rows.empty() || rows.back() != row) {
          rows.push_back(row);
        }
      }
    }
  }
}

// Row 0 holds the states themselves, so the table of a one-way source is its subset.
std::uint32_t LazyDfa::entry(State row, State state) const {
  return row * static_cast<std::uint32_t>(source_.size()) + state;
}

State LazyDfa::number(Entries entries) {
  // A return to a state that the start reaches anyway adds nothing, and nor does any if the start
  // reaches none.
  const auto size = static_cast<std::uint32_t>(source_.size());
  const Entries reached(entries.begin(), std::ranges::lower_bound(entries, size));
  std::erase_if(entries, [&](std::uint32_t one) {
    return one >= size && (reached.empty() || std::ranges::binary_search(reached, one % size));
  });
  if (simplify_) {
    simplify_(entries);
  }
  const auto [state, is_new] = sets_.intern(entries);
  if (is_new) {
    const std::vector<State> at_end = standing_on(source_.right_end(), entries, 0);
    is_final_.push_back(std::ranges::any_of(at_end, [&](State q) { return source_.is_final[q]; }));
    arcs_.emplace_back();
    arc_bytes_ += 2 * sizeof arcs_.back();
  }
  return state;
}

// The states in which a path of this row can stand on the symbol that follows the table's prefix.
std::vector<State> LazyDfa::standing_on(Symbol symbol, std::span<const std::uint32_t> table,
                                        State row) {
  std::vector<State> found;
  const auto add = [&](State state) {
    ++work_;
    if (!is_marked_[state]) {
      is_marked_[state] = true;
      found.push_back(state);
    }
  };
  const auto add_row = [&](State from) {
    auto at = std::ranges::lower_bound(table, entry(from, 0));
    for (; at != table.end() && *at < entry(from + 1, 0); ++at) {
      add(*at - entry(from, 0));
    }
  };
  row == 0 ? add_row(0) : add(rows_[row]);
  for (std::size_t done = 0; done < found.size();) {
    for (const Graph::Arc& arc : arcs_on(source_.left, found[done++], symbol)) {
      add_row(row_of_[arc.target]);
    }
  }
  std::ranges::for_each(found, [&](State state) { is_marked_[state] = false; });
  return found;
}

// These two add the entries of each letter's successor to `successors_`.
void LazyDfa::gather_subsets(std::span<const State> states) {
  for (const State state : states) {
    for (const Graph::Arc& arc : source_.right.arcs(state)) {
      if (arc.label < source_.classes) {
        gather(arc.label, arc.target);
      }
    }
  }
}

void LazyDfa::gather_tables(std::span<const std::uint32_t> table) {
  for (Symbol letter = 0; letter < source_.classes; ++letter) {
    gather_row(letter, table, 0);
    // Once no path from the start is left, the other rows do not matter.
    if (!successors_[letter].empty()) {
      for (const State row : moving_rows_[letter]) {
        gather_row(letter, table, row);
      }
    }
  }
}

void LazyDfa::gather_row(Symbol letter, std::span<const std::uint32_t> table, State row) {
  ++work_;
  for (const State state : standing_on(letter, table, row)) {
    for (const Graph::Arc& arc : arcs_on(source_.right, state, letter)) {
      gather(letter, entry(row, arc.target));
    }
  }
}

void LazyDfa::gather(Symbol letter, std::uint32_t one) {
  ++work_;
  if (successors_[letter].empty()) {
    letters_.push_back(letter);
  }
  successors_[letter].push_back(one);
}

// Sorts through a set of bits where the entries are many for their range, as in a large subset.
LazyDfa::Entries LazyDfa::take_successor(Symbol letter) {
  Entries entries = std::exchange(successors_[letter], {});
  const std::size_t words = runtime::words_for(rows_.size() * source_.size());
  if (4 * entries.size() < words) {
    sort_unique(entries);
    return entries;
  }
  std::vector<runtime::u64> set(words);
  std::ranges::for_each(entries, [&](std::uint32_t one) { runtime::set_bit(set.data(), one); });
  entries.clear();
  runtime::for_each_bit(set.data(), words, [&](std::size_t one) {
    entries.push_back(static_cast<std::uint32_t>(one));
  });
  return entries;
}

const std::vector<Graph::Arc>& LazyDfa::arcs(State state) {
  std::optional<std::vector<Graph::Arc>>& known = arcs_[state];
  if (known) {
    return *known;
  }
  source_.is_one_way() ? gather_subsets(sets_[state]) : gather_tables(sets_[state]);
  std::ranges::sort(letters_);
  std::vector<Graph::Arc>& result = known.emplace();
  for (const Symbol letter : std::exchange(letters_, {})) {
    if (const State target = number(take_successor(letter)); target != dead) {
      result.push_back({letter, target});
    }
  }
  arc_bytes_ += result.capacity() * sizeof(Graph::Arc);
  return result;
}

State LazyDfa::next(State state, Symbol letter) {
  const std::vector<Graph::Arc>& all = arcs(state);
  const auto found = std::ranges::lower_bound(all, letter, {}, &Graph::Arc::label);
  return found != all.end() && found->label == letter ? found->target : dead;
}

}  // namespace boustro
