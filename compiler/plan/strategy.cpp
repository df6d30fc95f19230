#include "plan/strategy.hpp"

#include <algorithm>

#include "plan/alphabet.hpp"
#include "plan/bit_streams/pack.hpp"
#include "plan/cost_model.hpp"
#include "plan/filter/pack.hpp"
#include "plan/filter/searches.hpp"
#include "plan/sparse/pack.hpp"
#include "plan/table_engines.hpp"
#include "plan/walk/source.hpp"

namespace boustro {
namespace {

using runtime::Engine;

// The bytes on which a start state has a move. A word that begins with another is never accepted.
ByteSet first_bytes(const NormalForm& automaton) {
  SymbolSet symbols;
  for (const State start : automaton.starts) {
    for (const Edge& edge : automaton.edges[start]) {
      symbols |= edge.symbols & automaton.letters();
    }
  }
  return as_byte_set(automaton.letters_in(symbols));
}

ByteSet first_bytes(const RuleAutomaton& automaton) {
  ByteSet bytes;
  for (const State start : automaton.starts) {
    if (automaton.endings[start] == Ending::certain ||
        automaton.endings[start] == Ending::before_tail) {
      bytes.set();
    }
    for (const Graph::Arc& arc : automaton.graph.arcs(start)) {
      bytes |= automaton.sets[arc.label];
    }
  }
  return bytes;
}

void pack_first_bytes(Plan& plan, const ByteSet& bytes) {
  std::vector<runtime::u8> is_dead(bytes.size());
  for (std::size_t byte = 0; byte < bytes.size(); ++byte) {
    is_dead[byte] = bytes[byte] ? 0 : 1;
  }
  plan.tables.dead_starts = bytes.all() ? runtime::Span<runtime::u8>() : plan.keep(is_dead);
}

// A one-way automaton over bytes has more ways to run: the filter, bit streams and the sparse
// engine.
class RuleLowering {
 public:
  RuleLowering(const RuleAutomaton& rules, Purpose purpose, const LowerOptions& options,
               Budget& budget)
      : rules_(rules),
        purpose_(purpose),
        options_(options),
        budget_(budget),
        shared_(share_prefixes(rules, budget)) {
    shared_.automaton.graph = in_order_of_walk(shared_.automaton.graph, shared_.automaton.endings);
  }

  // `reduced` is the same automaton, if the caller has it.
  Plan run(const NormalForm* reduced) {
    // A validator's lines mostly match, and a filter would only make its code larger.
    const bool searches =
        cost::skips_text(rules_) || std::ranges::count(rules_.endings, Ending::certain) > 0;
    if (searches) {
      filter_ = design_filter(rules_, shared_, budget_);
    }
    std::optional<Plan> plan = with_tables(reduced);
    if (!plan && !searches) {
      filter_ = design_filter(rules_, shared_, budget_);
    }
    if (!plan) {
      plan = with_sparse_engine();
    }
    add_filter(*plan, add_bit_streams(*plan));
    pack_first_bytes(*plan, first_bytes(rules_));
    return std::move(*plan);
  }

 private:
  // A plan for the dfa, lazy or bits engine, or nothing if the sparse engine is better.
  std::optional<Plan> with_tables(const NormalForm* reduced) {
    const bool has_filter = filter_ && cost::filter_beats_tables(filter_->cost);
    const bool is_large = reduced == nullptr && cost::is_large(shared_.automaton, has_filter);
    if (purpose_ == Purpose::rules || options_.engine == Engine::sparse ||
        (!options_.engine && is_large)) {
      return std::nullopt;
    }
    const NormalForm own = reduced == nullptr
                               ? reduce(to_normal_form(shared_.automaton, budget_), budget_)
                               : NormalForm();
    const NormalForm& source = reduced == nullptr ? own : *reduced;
    if (!options_.engine) {
      streams_ = design_bit_streams(source);
    }
    Plan plan = lower_to_tables({source, false, 0, has_filter}, options_, budget_);
    if (!options_.engine && cost::prefers_sparse(plan.tables, rules_)) {
      return std::nullopt;
    }
    return plan;
  }

  Plan with_sparse_engine() const {
    Plan plan = sparse_plan(shared_.automaton, purpose_, cost::cache_bytes(budget_.limit()));
    runtime::Tables& tables = plan.tables;
    tables.isa = options_.isa;
    tables.complement = options_.complement ? 1 : 0;
    plan.reason = options_.engine == Engine::sparse
                      ? "--engine asks for it"
                      : cost::reason_for_sparse(shared_.automaton, purpose_);
    pack_foreign_bytes(plan, rules_.alphabet);
    return plan;
  }

  // Returns what a byte of lines then costs.
  double add_bit_streams(Plan& plan) const {
    const double engine_cost = cost::of_engine(plan.tables);
    if (!streams_ || cost::of_bit_streams(*streams_) >= engine_cost) {
      return engine_cost;
    }
    pack_bit_streams(plan, *streams_);
    return cost::of_bit_streams(*streams_);
  }

  void add_filter(Plan& plan, double cost_without) const {
    runtime::Tables& tables = plan.tables;
    if (!filter_ || !cost::filter_pays(filter_->cost, cost_without, tables) ||
        (filter_->leaves_rules() && tables.engine != Engine::sparse)) {
      return;
    }
    if (filter_->leaves_rules()) {
      const RuleAutomaton rest = select_rules(rules_, filter_->factors.is_left, budget_);
      tables.filter.rest = pack_sparse(plan, share_prefixes(rest, budget_).automaton, purpose_,
                                       tables.sparse.cache_bytes);
    }
    pack_filter(plan, *filter_, shared_.automaton);
    tables.filter.serves_words = cost::skips_text(rules_) ? 1 : 0;
    tables.filter.patience = cost::patience(filter_->scan_cost, cost_without);
  }

  const RuleAutomaton& rules_;
  Purpose purpose_;
  const LowerOptions& options_;
  Budget& budget_;
  SharedPrefixes shared_;
  std::optional<FilterDesign> filter_;
  std::optional<StreamProgram> streams_;
};

Plan lower_for_verdicts(const NormalForm& source, const LowerOptions& options, Budget& budget) {
  const NormalForm reduced = reduce(source, budget);
  const bool two_way = !reduced.is_one_way();
  if (!two_way && reduced.alphabet.encoding() == Encoding::bytes) {
    try {
      return RuleLowering(as_one_rule(reduced, budget), Purpose::verdicts, options, budget)
          .run(&reduced);
    } catch (const LimitError&) {
      // The tables alone may still fit.
      if (options.engine == Engine::sparse) {
        throw;
      }
    }
  }
  if (options.engine == Engine::sparse) {
    throw Error("--engine sparse is for one-way automata whose letters are bytes");
  }
  Plan plan = lower_to_tables({reduced, two_way}, options, budget);
  if (reduced.alphabet.encoding() == Encoding::bytes) {
    pack_first_bytes(plan, first_bytes(reduced));
  }
  return plan;
}

// A compact annotation comes from a search of the source, so it needs no other tables.
Plan lower_for_closed_sets(const Machine& machine, const LowerOptions& options, Budget& budget) {
  Plan plan = plan_with_alphabet(machine.source, options, budget);
  plan.tables.engine = options.engine == Engine::machine ? Engine::machine : Engine::walk;
  plan.reason = options.engine == Engine::machine
                    ? "--engine asks for it"
                    : "one search of the source finds a compact annotation";
  plan.tables.block = static_cast<runtime::u32>(machine.scheme.block);
  plan.tables.guess_bits = static_cast<runtime::u32>(machine.scheme.guess_bits);
  plan.tables.source = pack_source(plan, machine.source, budget);
  return plan;
}

}  // namespace

Plan plan_with_alphabet(const NormalForm& source, const LowerOptions& options, Budget& budget) {
  Plan plan;
  plan.tables.isa = options.isa;
  plan.tables.complement = options.complement ? 1 : 0;
  pack_alphabet(plan, source, budget);
  return plan;
}

Plan lower(const RuleAutomaton& rules, Purpose purpose, const LowerOptions& options,
           Budget& budget) {
  return RuleLowering(rules, purpose, options, budget).run(nullptr);
}

Plan lower(const std::shared_ptr<const Machine>& machine, Purpose purpose,
           const LowerOptions& options, Budget& budget) {
  // B needs its guess even for a verdict.
  if (purpose != Purpose::annotations && options.engine != Engine::machine) {
    return lower_for_verdicts(machine->source, options, budget);
  }
  Plan plan =
      machine->has_closed_sets()
          ? lower_for_closed_sets(*machine, options, budget)
          : lower_to_tables({machine->source, machine->has_l_tables(), machine->scheme.block},
                            options, budget);
  if (options.engine == Engine::machine) {
    pack_machine(plan, machine, options, budget);
  }
  return plan;
}

}  // namespace boustro
