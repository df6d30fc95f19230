#include "algorithms/determinize.hpp"

#include "algorithms/explore.hpp"
#include "algorithms/l_table.hpp"
#include "runtime/base/bitset.hpp"

namespace boustro {
namespace {

// Prepares the steps from this table, and gives its rule.
Rule expanded(LTableStep& tables, std::span<const std::uint32_t> table) {
  tables.expand(table);
  return tables.accepts(table) ? 1 : 0;
}

using Keep = LTableStep::Keep;

struct LanguageStep {
  LTableStep tables;

  LTableStep::Entries start() { return tables.start(); }
  Rule expand(std::span<const std::uint32_t> table) { return expanded(tables, table); }
  const LTableStep::Entries& successor(Symbol letter) { return tables.successor(letter); }
  std::size_t work() const { return tables.work(); }
  static std::size_t bytes() { return 0; }
};

// A block has the whole L-table, and a state only the rows that later letters read.
class BlockStep {
 public:
  BlockStep(const SymbolAutomaton& source, bool l_tables, std::size_t most_words)
      : tables_(source, l_tables ? Keep::all_rows : Keep::subsets),
        states_(source.size()),
        l_tables_(l_tables),
        most_words_(most_words),
        block_(runtime::words_for(l_tables ? (states_ + 1) * (states_ + 1) : states_)) {}

  LTableStep::Entries start() { return tables_.start(); }
  Rule expand(std::span<const std::uint32_t> table) { return expanded(tables_, table); }

  const LTableStep::Entries& successor(Symbol letter) {
    LTableStep::Entries& table = tables_.successor(letter);
    std::ranges::fill(block_, 0);
    for (const std::size_t entry : table) {
      runtime::set_bit(block_.data(), l_tables_ ? bit_of(entry) : entry);
    }
    outputs_.push_back(1 + blocks_.intern(block_).id);
    tables_.drop_unread_rows(table);
    return table;
  }

  bool has_too_many_blocks() const { return blocks_.all_items().size() > most_words_; }
  std::size_t work() const {
    return has_too_many_blocks() ? SIZE_MAX / 2
                                 : tables_.work() + outputs_.size() * block_.size() / 8;
  }
  std::size_t bytes() const { return blocks_.bytes() + footprint(outputs_); }

  Annotator finish(Dfa dfa, const NormalForm& letters) {
    dfa.outputs = std::move(outputs_);
    std::vector<std::uint64_t> blocks(block_.size());
    blocks.insert(blocks.end(), blocks_.all_items().begin(), blocks_.all_items().end());
    return {over_symbols(dfa, letters), std::move(blocks)};
  }

 private:
  // The pair (p, q) is bit p n + q, where n counts the restart state, which comes last.
  std::size_t bit_of(std::size_t entry) const {
    const std::size_t row = entry < states_ ? states_ : entry / states_ - 1;
    return row * (states_ + 1) + entry % states_;
  }

  LTableStep tables_;
  std::size_t states_;
  bool l_tables_;
  std::size_t most_words_;
  std::vector<std::uint64_t> block_;
  Interner<std::uint64_t> blocks_;
  std::vector<std::uint32_t> outputs_;
};

OrTooLarge<SymbolAutomaton> listed_moves(const NormalForm& source, Effort effort, Budget& budget) {
  const std::size_t moves = symbol_move_count(source);
  if (moves > effort.work) {
    return TooLarge{TooLarge::work, effort.work};
  }
  if (2 * sizeof(Graph::Arc) * moves > budget.left()) {
    return TooLarge{TooLarge::memory, budget.limit()};
  }
  return by_symbols(source, budget);
}

}  // namespace

OrTooLarge<Dfa> determinize(const SymbolAutomaton& source, Effort effort, Budget& budget) {
  LanguageStep step{{source, Keep::language}};
  return explore(step, source.classes, effort, budget);
}

OrTooLarge<Dfa> determinize(const NormalForm& source, Effort effort, Budget& budget) {
  OrTooLarge<SymbolAutomaton> moves = listed_moves(source, effort, budget);
  return moves ? determinize(*moves, effort, budget) : moves.why();
}

OrTooLarge<Annotator> determinize_with_blocks(const NormalForm& source, bool l_tables,
                                              Effort effort, std::size_t most_block_words,
                                              Budget& budget) {
  OrTooLarge<SymbolAutomaton> moves = listed_moves(source, effort, budget);
  if (!moves) {
    return moves.why();
  }
  BlockStep step(*moves, l_tables, most_block_words);
  OrTooLarge<Dfa> dfa = explore(step, moves->classes, effort, budget);
  if (!dfa) {
    return step.has_too_many_blocks() ? TooLarge{TooLarge::entries, most_block_words} : dfa.why();
  }
  return step.finish(std::move(*dfa), source);
}

OrTooLarge<const Dfa*> MinimalDfa::find(const NormalForm& source, Effort effort, Budget& budget) {
  if (!dfa_) {
    OrTooLarge<Dfa> all = determinize(source, effort, budget);
    if (!all) {
      return all.why();
    }
    explored_states_ = all->size();
    dfa_ = minimize(in_depth_first_order(over_symbols(*all, source)), budget);
  }
  // A caller with a smaller limit would not have found it.
  if (explored_states_ > effort.states) {
    return TooLarge{TooLarge::states, effort.states};
  }
  return known();
}

SymbolAutomaton as_symbol_automaton(const Dfa& dfa, bool complemented) {
  SymbolAutomaton automaton{dfa.classes, dfa.graph(), {}, {dfa.start}, {}};
  for (const Rule rule : dfa.rules) {
    automaton.is_final.push_back(is_rule(rule) != complemented);
    automaton.left.close_node();
  }
  return automaton;
}

Dfa minimal_dfa(const SymbolAutomaton& source, Budget& budget) {
  return minimize(determinize(reduce(source, budget), {budget.most_states()}, budget)
                      .required("determinising the source"),
                  budget);
}

SymbolAutomaton deterministic_form(const SymbolAutomaton& source, bool complemented,
                                   Budget& budget) {
  return reduce(as_symbol_automaton(minimal_dfa(source, budget), complemented), budget);
}

}  // namespace boustro
