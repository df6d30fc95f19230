#include "plan/table_engines.hpp"

#include <fmt/core.h>

#include "plan/bits/pack.hpp"
#include "plan/cost_model.hpp"
#include "plan/dfa/pack.hpp"
#include "plan/walk/pack.hpp"
#include "plan/walk/source.hpp"

namespace boustro {
namespace {

using runtime::Engine;

class Lowering {
 public:
  Lowering(const TableSource& source, const LowerOptions& options, Budget& budget)
      : purpose_(source.block == 0 ? Purpose::verdicts : Purpose::annotations),
        options_(options),
        budget_(budget),
        source_(source.automaton),
        two_way_(source.two_way),
        base_(plan_with_alphabet(source_, options, budget)) {
    base_.tables.block = static_cast<runtime::u32>(source.block);
    base_.reason = "--engine asks for it";
  }

  Plan by_choice(Engine engine) const {
    if (engine == Engine::dfa) {
      const auto tables = explore_tables(source_, {two_way_, purpose_, {}}, budget_);
      return with_dfa(tables.value(), symbol_dfa(tables.value()));  // NOLINT(*-optional-access)
    }
    return engine == Engine::walk ? with_walk() : with_engine(with_update(), engine);
  }

  Plan by_cost(bool has_filter) const {
    Plan plan = with_update();
    const cost::Situation situation{source_, plan.tables.bits, purpose_, options_.embedded,
                                    has_filter};
    if (std::optional<Plan> dfa = try_dfa(situation)) {
      return std::move(*dfa);
    }
    const auto [engine, reason] = cost::without_dfa(situation);
    plan = engine == Engine::walk ? with_walk() : with_engine(std::move(plan), engine);
    plan.reason = reason;
    return plan;
  }

 private:
  Plan with_update() const {
    Plan plan = base_;
    if (!two_way_) {
      pack_linear(plan, linear_one_way(source_, purpose_), purpose_, budget_);
    } else if (const auto linear = purpose_ == Purpose::verdicts ? linear_two_way(source_, budget_)
                                                                 : std::nullopt) {
      pack_linear(plan, *linear, purpose_, budget_);
    } else {
      pack_closure(plan, source_, purpose_, budget_);
      pack_dense_closure(plan, source_);
    }
    return plan;
  }

  // Between chunks, the walk keeps an L-table in the general form.
  Plan with_walk() const {
    Plan plan = base_;
    plan.tables.engine = Engine::walk;
    pack_closure(plan, source_, purpose_, budget_);
    plan.tables.source = pack_source(plan, source_, budget_);
    plan.tables.hops = pack_hops(plan, source_, cost::cache_bytes(budget_.limit()), budget_);
    return plan;
  }

  Plan with_engine(Plan plan, Engine engine) const {
    plan.tables.engine = engine;
    if (engine == Engine::lazy) {
      plan.tables.bits.cache_tables = cost::cache_tables(plan.tables.bits, budget_.limit());
      plan.add_shelf(std::free);
      // The cache serves lines too.
      plan.tables.bits.narrow.line_letters = {};
    }
    return plan;
  }

  std::optional<Plan> try_dfa(const cost::Situation& situation) const {
    try {
      const auto tables = explore_tables(source_, cost::exploration(situation, two_way_), budget_);
      if (!tables) {
        return std::nullopt;
      }
      const SymbolDfa dfa = symbol_dfa(*tables);
      if (!cost::dfa_fits(situation, dfa.size(), dfa.classes)) {
        return std::nullopt;
      }
      Plan plan = with_dfa(*tables, dfa);
      plan.reason = fmt::format("all {} tables fit ahead of time", tables->automaton.size());
      return plan;
    } catch (const LimitError&) {
      // The other engines need far less memory.
      return std::nullopt;
    }
  }

  SymbolDfa symbol_dfa(const TableAutomaton& tables) const {
    constexpr std::size_t copies = 6;
    Allowance allowance(budget_, "minimising the tables");
    allowance.hold(copies * tables.automaton.next.size() * sizeof(State));
    const SymbolDfa dfa = over_symbols(tables, symbol_classes(source_), options_.complement);
    return sinks_first(merge_classes(purpose_ == Purpose::verdicts ? minimize(dfa, budget_) : dfa));
  }

  Plan with_dfa(const TableAutomaton& tables, const SymbolDfa& dfa) const {
    Plan plan = base_;
    plan.tables.engine = Engine::dfa;
    pack_dfa(plan, dfa, purpose_);
    plan.tables.dfa.blocks = plan.keep(tables.blocks);
    if (purpose_ == Purpose::verdicts && !has_decoder(plan.tables)) {
      pack_line_dfa(plan, over_lines(dfa, budget_));
    }
    return plan;
  }

  Purpose purpose_;
  const LowerOptions& options_;
  Budget& budget_;
  const NormalForm& source_;
  bool two_way_;
  Plan base_;
};

}  // namespace

Plan lower_to_tables(const TableSource& source, const LowerOptions& options, Budget& budget) {
  const Lowering lowering(source, options, budget);
  // The sparse and walk engines give only verdicts, so for annotations the cost model chooses.
  const bool is_chosen = options.engine && options.engine != Engine::sparse &&
                         (options.engine != Engine::walk || source.block == 0);
  return is_chosen ? lowering.by_choice(*options.engine) : lowering.by_cost(source.has_filter);
}

}  // namespace boustro
