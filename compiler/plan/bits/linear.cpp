// Finds out whether a two-way source can run on the one-way kernels. In general the head may make
// many trips to the left from one letter, and the new L-table needs a closure. If it never makes
// two, each new entry is an OR of old ones: a left move from p to r, the entry (r, s) and a right
// move from s to q give the entry (p, q). The entries are then the states of a one-way automaton.
#include <algorithm>
#include <map>
#include <numeric>

#include "plan/bits/pack.hpp"

namespace boustro {
namespace {

// Explores the entries (row, state) of the reduced L-table from those of t(ε).
class EntryExplorer {
 public:
  explicit EntryExplorer(const NormalForm& source)
      : source_(source),
        restart_(static_cast<State>(source.size())),
        entries_(source.blank()),
        entering_(source.size() + 1) {
    entering_[restart_].push_back({restart_, Move::left, source.letters()});
    for (const State row : entered_states(source)) {
      for (const Edge& edge : source.edges[row]) {
        if (edge.move == Move::left) {
          entering_[edge.to].push_back({row, Move::left, edge.symbols & source.letters()});
        }
      }
    }
  }

  std::optional<LinearUpdate> run(std::size_t memory_limit) {
    add_first_entries();
    // Past this size the closure's rows are the better packing, and they need less memory.
    // An edge's bytes include its entry, and the copies that packing makes.
    constexpr std::size_t bytes_per_edge = 512;
    const std::size_t most_edges =
        std::min(64 * source_.edge_count() + 4096, memory_limit / bytes_per_edge);
    for (State entry = 1; entry < entries_.size(); ++entry) {
      if (!add_moves(entry) || edge_count_ > most_edges || pairs_tried_ > 64 * most_edges) {
        return std::nullopt;
      }
    }
    return ordered();
  }

 private:
  State entry(State row, State state) {
    const auto [found, is_new] =
        numbers_.try_emplace({row, state}, static_cast<State>(entries_.size()));
    if (is_new) {
      entries_.add_state("", source_.is_final[state]);
      pairs_.emplace_back(row, state);
    }
    return found->second;
  }

  void add_edge(State from, State to, const SymbolSet& letters) {
    entries_.edges[from].push_back({to, Move::right, letters});
    ++edge_count_;
  }

  // Entry 0 is always set. A right move from an entered state needs nothing else.
  void add_first_entries() {
    const State always = entries_.add_state("", false);
    add_edge(always, always, source_.letters());
    entries_.starts = {always};
    for (const State start : source_.starts) {
      entries_.starts.push_back(entry(restart_, start));
    }
    for (const State row : entered_states(source_)) {
      for (const Edge& edge : source_.edges[row]) {
        if (edge.symbols[left_end]) {
          entries_.starts.push_back(entry(row, edge.to));
        }
        if (edge.move == Move::right && (edge.symbols & source_.letters()).any()) {
          add_edge(always, entry(row, edge.to), edge.symbols & source_.letters());
        }
      }
    }
  }

  // A left move into the entry's row, the entry, and a right move from its state make a new entry.
  bool add_moves(State from) {
    const auto [row, state] = pair_of(from);
    pairs_tried_ += entering_[row].size() * source_.edges[state].size();
    for (const Edge& left : entering_[row]) {
      for (const Edge& next : source_.edges[state]) {
        const SymbolSet letters = left.symbols & next.symbols;
        if (letters.any() && next.move == Move::left) {
          return false;
        }
        if (letters.any()) {
          add_edge(from, entry(left.to, next.to), letters);
        }
      }
    }
    return true;
  }

  std::pair<State, State> pair_of(State entry) const { return pairs_[entry - 1]; }

  LinearUpdate ordered() const {
    const std::vector<Node> order = depth_first_order(state_graph(entries_), entries_.starts);
    LinearUpdate update{renumber(entries_, order), {}, {}};
    std::map<State, LinearUpdate::Turn> turns;
    for (const auto& [pair, entry] : numbers_) {
      for (const Edge& edge : source_.edges[pair.second]) {
        if (edge.symbols[right_end]) {
          turns[edge.to].from.push_back(order[entry]);
        }
      }
    }
    for (const auto& [pair, entry] : numbers_) {
      if (pair.first == restart_) {
        update.reached.push_back(order[entry]);
      } else if (const auto turn = turns.find(pair.first); turn != turns.end()) {
        turn->second.to.push_back(order[entry]);
      }
    }
    for (auto& [row, turn] : turns) {
      update.turns.push_back(std::move(turn));
    }
    return update;
  }

  const NormalForm& source_;
  State restart_;
  NormalForm entries_;
  std::vector<std::vector<Edge>> entering_;  // by row: the left moves into it, reversed
  std::map<std::pair<State, State>, State> numbers_;
  std::vector<std::pair<State, State>> pairs_;
  std::size_t edge_count_ = 0;
  std::size_t pairs_tried_ = 0;
};

// Entries that count at once, are final and stay set.
std::vector<State> certain_entries(const LinearUpdate& update) {
  std::vector<State> certain;
  std::ranges::copy_if(update.reached, std::back_inserter(certain),
                       [&](State entry) { return update.entries.is_certain(entry); });
  return certain;
}

std::vector<runtime::u64> turn_masks(const LinearUpdate& update) {
  std::vector<runtime::u64> masks;
  for (const auto& [from, to] : update.turns) {
    std::ranges::copy(as_bitset(from, update.entries.size()), std::back_inserter(masks));
    std::ranges::copy(as_bitset(to, update.entries.size()), std::back_inserter(masks));
  }
  return masks;
}

}  // namespace

LinearUpdate linear_one_way(const NormalForm& automaton, bool annotates) {
  LinearUpdate update{automaton, std::vector<State>(automaton.size()), {}};
  if (!annotates) {
    update.entries =
        renumber(automaton, depth_first_order(state_graph(automaton), automaton.starts));
    update.reached.resize(update.entries.size());
  }
  std::iota(update.reached.begin(), update.reached.end(), 0);
  return update;
}

std::optional<LinearUpdate> linear_two_way(const NormalForm& automaton, const Budget& budget) {
  return EntryExplorer(automaton).run(budget.limit());
}

void pack_linear(Plan& plan, runtime::Bits& bits, const LinearUpdate& update, bool annotates,
                 Budget& budget) {
  const NormalForm& entries = update.entries;
  const std::size_t size = entries.size();
  Allowance allowance(budget, "packing the update");
  allowance.hold(2 * entries.bytes() + update.turns.size() * size / 2);
  bits.start = plan.keep(as_bitset(entries.starts, size));
  bits.accepting = plan.keep(as_bitset(entries.finals(), size));
  bits.certain =
      plan.keep(as_bitset(annotates ? std::vector<State>() : certain_entries(update), size));
  bits.reached = plan.keep(as_bitset(update.reached, size));
  bits.turns = plan.keep(turn_masks(update));
  const bool with_lines = !annotates && entries.alphabet.encoding() == Encoding::bytes;
  if (size <= 64 && pack_narrow(plan, bits, entries, runtime::most_narrow_operations, with_lines)) {
    plan.add(Part::narrow);
  } else {
    pack_wide(plan, bits, entries);
  }
}

}  // namespace boustro
