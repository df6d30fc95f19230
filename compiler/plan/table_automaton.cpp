#include "plan/table_automaton.hpp"

#include "plan/bits/pack.hpp"
#include "runtime/engines/bits/closure.hpp"
#include "runtime/plan/scratch.hpp"

namespace boustro {
namespace {

using runtime::u64;

std::optional<TableAutomaton> explore_one_way(const NormalForm& source, const Exploration& how,
                                              Budget& budget) {
  const bool annotates = how.purpose == Purpose::annotations;
  const std::size_t words = runtime::words_for(source.size());
  Effort effort = how.effort;
  effort.states = std::min(effort.states, annotates ? how.most_block_words / words : SIZE_MAX);
  std::optional<Subsets> subsets = determinize(source, !annotates, effort, budget);
  if (!subsets) {
    return std::nullopt;
  }
  TableAutomaton result{std::move(subsets->automaton), {}, {}};
  if (annotates) {
    Allowance allowance(budget, "building the blocks of the annotation");
    allowance.hold(2 * subsets->sets.size() * words * sizeof(u64));
    result.blocks.resize(words);
    for (std::size_t set = 0; set < subsets->sets.size(); ++set) {
      std::ranges::copy(as_bitset(subsets->sets[set], source.size()),
                        std::back_inserter(result.blocks));
    }
    for (const State next : result.automaton.next) {
      result.block_of.push_back(next + 1);
    }
  }
  return result;
}

std::size_t block_words(const NormalForm& two_way) {
  return runtime::words_for((two_way.size() + 1) * (two_way.size() + 1));
}

// The update of a two-way automaton's tables, one letter at a time, for searches of them.
class ClosureStep {
 public:
  using Table = std::span<const runtime::u64>;

  ClosureStep(const NormalForm& automaton, Purpose purpose, Budget& budget);

  const runtime::Bits& update() const { return plan_.tables.bits; }
  Table start() const { return {update().start.data, update().start.size}; }
  bool accepts(Table table);
  // The next table, and the block of the annotation that ends with this letter. Each result is
  // valid until the next call of its function.
  Table successor(Table table, std::size_t letter);
  Table block(Table table, std::size_t letter);

 private:
  Plan plan_;
  std::vector<runtime::u64> next_;
  std::vector<runtime::u64> block_;
  std::vector<runtime::u64> work_;
};

ClosureStep::ClosureStep(const NormalForm& automaton, Purpose purpose, Budget& budget)
    : block_(purpose == Purpose::annotations ? block_words(automaton) : 0) {
  pack_closure(plan_, automaton, purpose, budget);
  next_.resize(update().start.size);
  work_.resize(runtime::closure_work_words(update()));
}

bool ClosureStep::accepts(Table table) {
  return runtime::closure_accepts(&plan_.tables, table.data(), work_.data());
}

ClosureStep::Table ClosureStep::successor(Table table, std::size_t letter) {
  runtime::closure_step(&plan_.tables, table.data(), letter, next_.data(), work_.data());
  return next_;
}

ClosureStep::Table ClosureStep::block(Table table, std::size_t letter) {
  runtime::closure_block(&plan_.tables, table.data(), letter, block_.data(), work_.data());
  return block_;
}

class TwoWayExplorer {
 public:
  TwoWayExplorer(const NormalForm& source, const Exploration& how, Budget& budget)
      : how_(how), step_(source, how.purpose, budget) {
    const runtime::Bits& bits = step_.update();
    tables_.intern(step_.start());
    blocks_.intern(std::vector<u64>(block_words(source), ~u64{0}));
    result_.automaton.classes = bits.classes;
    // Each row is a search, which may follow any of one class's moves.
    const std::size_t rows = annotates() ? source.size() : bits.closure.row_states.size;
    const std::size_t moves =
        (bits.closure.left_rows.size + bits.closure.right_states.size) / bits.classes;
    step_work_ = 8 + rows * (2 + bits.closure.words) + rows * moves / source.size();
  }

  std::optional<TableAutomaton> run(Allowance& allowance) {
    for (std::size_t state = 0; state < tables_.size(); ++state) {
      expand(tables_.copy(state));
      const std::size_t work = result_.automaton.next.size() * step_work_;
      if (tables_.size() > how_.effort.states || work > how_.effort.work ||
          (annotates() && blocks_.all_items().size() > how_.most_block_words)) {
        return std::nullopt;
      }
      allowance.hold(tables_.bytes() + blocks_.bytes() + 2 * footprint(result_.automaton.next));
    }
    if (annotates()) {
      result_.blocks = blocks_.all_items();
    }
    return std::move(result_);
  }

 private:
  bool annotates() const { return how_.purpose == Purpose::annotations; }

  void expand(const std::vector<u64>& table) {
    result_.automaton.is_final.push_back(step_.accepts(table));
    for (std::size_t letter = 0; letter < result_.automaton.classes; ++letter) {
      result_.automaton.next.push_back(tables_.intern(step_.successor(table, letter)).id);
      if (annotates()) {
        result_.block_of.push_back(blocks_.intern(step_.block(table, letter)).id);
      }
    }
  }

  const Exploration& how_;
  ClosureStep step_;
  Interner<u64> tables_;
  Interner<u64> blocks_;
  std::size_t step_work_ = 0;
  TableAutomaton result_;
};

DeterministicAutomaton all_tables(const NormalForm& source, Budget& budget) {
  auto tables = explore_tables(
      source, {!source.is_one_way(), Purpose::verdicts, {limits::one_way_states}}, budget);
  if (!tables) {
    throw LimitError("as a deterministic automaton, the source passes the limit of " +
                     std::to_string(limits::one_way_states) + " states");
  }
  return std::move(tables->automaton);
}

}  // namespace

std::optional<TableAutomaton> explore_tables(const NormalForm& source, const Exploration& how,
                                             Budget& budget) {
  if (!how.two_way) {
    return explore_one_way(source, how, budget);
  }
  Allowance allowance(budget, "building all tables ahead of time");
  return TwoWayExplorer(source, how, budget).run(allowance);
}

NormalForm minimal_dfa(const NormalForm& source, bool complemented, Budget& budget) {
  const DeterministicAutomaton all = all_tables(reduce(source, budget), budget);
  return as_normal_form(minimize(all, budget), complemented, source, budget);
}

NormalForm deterministic_form(const NormalForm& source, bool complemented, Budget& budget) {
  return reduce(as_normal_form(all_tables(source, budget), complemented, source, budget), budget);
}

}  // namespace boustro
