#include "plan/strategy.hpp"

#include <fmt/core.h>

#include "plan/bimachine/pack.hpp"
#include "plan/bit_streams/pack.hpp"
#include "plan/bits/pack.hpp"
#include "plan/cost_model.hpp"
#include "plan/dfa/pack.hpp"
#include "plan/filter/searches.hpp"
#include "plan/prefixes/pack.hpp"

namespace boustro {
namespace {

constexpr const char* asked_for = "--engine asks for it";

// The bytes on which a start state has a move.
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

class Choice {
 public:
  Choice(Forms& source, Call call, Target target, Rung rung)
      : source_(source),
        call_(call),
        target_(target),
        rung_(rung),
        asked_(source.options().engine),
        budget_(source.budget()) {}

  Strategy make() {
    result_.source = &source_;
    if (call_ == Call::longest) {
      for_prefixes();
    } else if (!tells_rules_apart() && (call_ == Call::annotate || asked_ == Engine::machine)) {
      // B needs its guess even for a verdict.
      for_annotations();
    } else if (!source_.source().circuits().empty()) {
      for_circuits(*source_.rules());
    } else if (source_.rules() != nullptr) {
      for_rules(*source_.rules());
    } else if (target_ == Target::this_process && is_free() && source_.search()) {
      choose(Engine::machine,
             "the source guesses or writes, and its one-way form would take long to build");
      result_.searches_source = true;
      result_.automaton = NormalForm::over(source_.search()->moves().letters());
    } else {
      for_automaton();
    }
    return std::move(result_);
  }

 private:
  bool is_free() const { return asked_ == Engine::automatic; }
  bool tells_rules_apart() const { return call_ == Call::classify && source_.rule_count() != 1; }

  void choose(Engine engine, std::string reason) {
    result_.engine = engine;
    result_.reason = std::move(reason);
  }

  // A table if it fits, and else the sparse engine, which makes as much of it as the text needs.
  void for_prefixes() {
    if (const auto& tokens = source_.source().readings().tokens) {
      result_.tokens = tokens(budget_);
      return choose(Engine::bimachine, "the rules look past their tokens");
    }
    if (!source_.source().circuits().empty()) {
      return;
    }
    const std::size_t most_entries = cost::most_prefix_entries(target_);
    OrTooLarge<Dfa> table = prefix_dfa(source_, most_entries);
    if (table) {
      result_.dfa = std::move(*table);
      return choose(Engine::dfa, "the table fits");
    }
    if (OrTooLarge<RuleAutomaton> rules = source_.over_all_bytes(false)) {
      result_.rules = std::move(*rules);
      choose(Engine::sparse, "determinising " + table.why().describe());
    }
  }

  void for_annotations() {
    const Machine& machine = *source_.machine();
    result_.annotates = true;
    result_.automaton = machine.source;
    if (!machine.has_closed_sets()) {
      const bool gives_only_verdicts =
          asked_ == Engine::sparse || asked_ == Engine::walk || asked_ == Engine::bimachine;
      among_steppers(machine.has_l_tables(), gives_only_verdicts ? Engine::automatic : asked_);
    } else if (asked_ == Engine::machine) {
      choose(asked_, asked_for);
    } else {
      choose(Engine::walk, "one search of the source finds a compact annotation");
    }
  }

  void for_automaton() {
    result_.automaton = reduce(source_.language(), budget_);
    const NormalForm& automaton = result_.automaton;
    const bool reads_bytes = automaton.alphabet.encoding() == Encoding::bytes;
    if (automaton.is_one_way() && reads_bytes) {
      return for_rules(as_one_rule(automaton, budget_));
    }
    if (asked_ == Engine::sparse) {
      throw Error("--engine sparse is for one-way automata whose letters are bytes");
    }
    result_.first_bytes = reads_bytes ? first_bytes(automaton) : ~ByteSet();
    among_steppers(!automaton.is_one_way(), asked_);
  }

  // The rule automaton names the candidates: by its filter, and in a set by the sparse engine too.
  void for_circuits(const RuleAutomaton& candidates) {
    result_.circuits = source_.source().circuits();
    const std::size_t count = result_.circuits.size();
    const std::string reason =
        !is_free() ? asked_for
                   : fmt::format("tables would be large for {}",
                                 candidates.rule_count == 1
                                     ? "the lookarounds of the pattern"
                                     : fmt::format("{} of {} rules", count, candidates.rule_count));
    asked_ = candidates.rule_count == 1 ? Engine::bimachine : Engine::sparse;
    for_rules(candidates);
    choose(Engine::bimachine, reason);
  }

  // A one-way automaton over bytes has more ways to run: the sparse engine, the filter and bit
  // streams.
  void for_rules(const RuleAutomaton& rules) {
    if (rung_ == Rung::first) {
      result_.automaton.alphabet = rules.alphabet;
      result_.rules = rules.rule_count == 1 ? rules : share_prefixes(rules, budget_).automaton;
      return choose(Engine::sparse, "it needs no table to start");
    }
    SharedPrefixes shared = share_prefixes(rules, budget_);
    shared.automaton.graph = in_order_of_search(shared.automaton.graph, shared.automaton.endings);
    // A validator's lines mostly match, and a filter would only make its code larger.
    const bool searches =
        cost::skips_text(rules) || std::ranges::count(rules.endings, Ending::certain) > 0;
    if (searches) {
      result_.filter = design_filter(rules, shared, budget_);
    }
    choose_for_rules(shared.automaton);
    if (result_.engine == Engine::sparse && !searches) {
      result_.filter = design_filter(rules, shared, budget_);
    }
    result_.rules = std::move(shared.automaton);
    result_.first_bytes = first_bytes(rules);
    keep_what_pays(rules);
  }

  void choose_for_rules(const RuleAutomaton& rules) {
    const std::string few_are_live =
        fmt::format("few of the {} states are likely to be live at once", rules.size());
    const bool are_patterns = source_.rules() != nullptr;
    result_.automaton.alphabet = rules.alphabet;
    if (asked_ == Engine::sparse || asked_ == Engine::bimachine) {
      return choose(asked_ == Engine::bimachine && rules.rule_count == 0 ? Engine::sparse : asked_,
                    asked_for);
    }
    if (tells_rules_apart()) {
      return choose(Engine::sparse, "it tells the rules apart");
    }
    if (is_free() && are_patterns && cost::is_large(rules, has_good_filter())) {
      return choose(Engine::sparse, few_are_live);
    }
    if (are_patterns) {
      result_.automaton = reduce(to_normal_form(rules, budget_), budget_);
    }
    if (is_free()) {
      result_.bit_streams = design_bit_streams(result_.automaton);
    }
    among_steppers(false, asked_);
    if (is_free() && result_.engine == Engine::lazy && cost::prefers_sparse(rules)) {
      choose(Engine::sparse, few_are_live);
    }
  }

  bool has_good_filter() const {
    return result_.filter && cost::filter_beats_engines(result_.filter->cost);
  }

  // Among the engines that step from one subset or L-table to the next.
  void among_steppers(bool l_tables, Engine asked) {
    if (asked != Engine::dfa && asked != Engine::walk) {
      pack_update(result_.update, result_.automaton, l_tables, result_.annotates, budget_);
    }
    if (asked == Engine::dfa) {
      keep_dfa(build_dfa(l_tables, {}).required("building the table"));
    }
    if (asked != Engine::automatic) {
      return choose(asked, asked_for);
    }
    const cost::DfaLimits limits = cost::dfa_limits(result_, target_, has_good_filter());
    OrTooLarge<Dfa> dfa = build_dfa(l_tables, limits);
    if (dfa) {
      choose(Engine::dfa, fmt::format("all {} deterministic states fit a table", dfa->size()));
      return keep_dfa(std::move(*dfa));
    }
    const std::string explodes = "determinising " + dfa.why().describe();
    if (!result_.annotates && l_tables) {
      choose(Engine::walk, explodes + ", and a head needs only one row of an L-table");
    } else if (const std::optional<std::string> cheap = cost::cheap_update(result_.update)) {
      choose(Engine::bits, explodes + ", and the update is " + *cheap);
    } else {
      choose(Engine::lazy, explodes + ", and the update costs more than a hit in a cache");
    }
  }

  OrTooLarge<Dfa> build_dfa(bool l_tables, const cost::DfaLimits& limits) {
    Dfa dfa;
    if (result_.annotates) {
      OrTooLarge<Annotator> annotator = determinize_with_blocks(
          result_.automaton, l_tables, limits.effort, limits.block_words, budget_);
      if (!annotator) {
        return annotator.why();
      }
      dfa = merge_classes(annotator->dfa);
      result_.blocks = std::move(annotator->blocks);
    } else {
      OrTooLarge<const Dfa*> minimal =
          source_.minimal_dfa().find(result_.automaton, limits.effort, budget_);
      if (!minimal) {
        return minimal.why();
      }
      dfa = merge_classes(**minimal);
    }
    if (dfa.next.size() > limits.entries) {
      return TooLarge{TooLarge::entries, limits.entries};
    }
    return dfa;
  }

  void keep_dfa(Dfa dfa) {
    if (!result_.annotates && result_.automaton.alphabet.encoding() == Encoding::bytes) {
      result_.line_dfa = over_lines(dfa, source_.options().complement, budget_);
    }
    result_.dfa = std::move(dfa);
  }

  // Drops the bit streams and the filter unless each is likely to beat what stands behind it.
  void keep_what_pays(const RuleAutomaton& rules) {
    double cost_without = cost::of_engine(result_);
    if (result_.bit_streams && cost::of_bit_streams(*result_.bit_streams) < cost_without) {
      cost_without = cost::of_bit_streams(*result_.bit_streams);
    } else {
      result_.bit_streams.reset();
    }
    std::optional<FilterDesign>& filter = result_.filter;
    if (!filter || !cost::filter_pays(filter->cost, cost_without, result_) ||
        (filter->leaves_rules() && result_.engine != Engine::sparse)) {
      return filter.reset();
    }
    if (filter->leaves_rules()) {
      const RuleAutomaton rest = select_rules(rules, filter->factors.is_left, budget_);
      filter->rest = share_prefixes(rest, budget_).automaton;
    }
    filter->serves_words = cost::skips_text(rules);
    filter->patience = cost::patience(filter->scan_cost, cost_without);
  }

  Forms& source_;
  Call call_;
  Target target_;
  Rung rung_;
  Engine asked_;
  Budget& budget_;
  Strategy result_;
};

// Patterns have circuits where tables would be large. An engine that is asked for needs one kind.
Forms& forms_for(Forms& source, Call call, Target target) {
  const Engine asked = source.options().engine;
  if (call == Call::annotate || (call == Call::longest && source.source().readings().tokens)) {
    return source;
  }
  if (call == Call::longest) {
    Forms* const tables = source.tables_within(cost::tables_share(source.options(), target));
    return tables != nullptr ? *tables : source;
  }
  if (asked == Engine::bimachine && source.rules() == nullptr) {
    throw Error("--engine bimachine is for patterns, without --over");
  }
  if (asked == Engine::bimachine) {
    return source.circuits();
  }
  return asked == Engine::automatic ? source : source.tables();
}

}  // namespace

bool has_first_rung(const Forms& source) {
  return source.rules() != nullptr && source.options().engine == Engine::automatic &&
         source.options().backend == Backend::automatic;
}

Strategy choose_strategy(Forms& source, Call call, Target target, Rung rung) {
  return Choice(forms_for(source, call, target), call, target, rung).make();
}

Forms& choose_for_streams(Forms& source) {
  if (source.options().engine != Engine::automatic ||
      !keeps_whole_word(source.source().circuits())) {
    return source;
  }
  Forms* const tables =
      source.tables_within(cost::tables_share(source.options(), Target::generated_code));
  return tables != nullptr ? *tables : source;
}

}  // namespace boustro
