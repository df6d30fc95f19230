#include "plan/pack.hpp"

#include "plan/alphabet.hpp"
#include "plan/bimachine/pack.hpp"
#include "plan/bit_streams/pack.hpp"
#include "plan/cost_model.hpp"
#include "plan/dfa/pack.hpp"
#include "plan/invariants.hpp"
#include "plan/machine/pack.hpp"
#include "plan/prefixes/pack.hpp"
#include "plan/sparse/pack.hpp"
#include "plan/walk/pack.hpp"

namespace boustro {
namespace {

void pack_engine(Plan& plan, const Strategy& strategy, Forms& source, Call call, Target target) {
  Budget& budget = source.budget();
  const bool tells_rules_apart =
      call == Call::longest || (call == Call::classify && source.rule_count() != 1);
  if (strategy.annotates && source.machine()->has_closed_sets()) {
    pack_closed_sets(plan, strategy.automaton, budget);
  } else if (strategy.engine == Engine::bimachine) {
    pack_bimachine(plan, call == Call::longest ? strategy.tokens : strategy.circuits,
                   budget.limit());
    if (strategy.rules && source.rule_count() != 1) {
      pack_sparse(plan, *strategy.rules, true, cost::cache_bytes(budget.limit()));
    }
  } else if (strategy.engine == Engine::walk) {
    pack_walk(plan, strategy.automaton, budget);
  } else if (strategy.engine == Engine::lazy) {
    // The cache serves lines too.
    plan.parts = (plan.parts & ~flag(Part::narrow_lines)) | flag(Part::lazy);
  } else if (strategy.engine == Engine::sparse && strategy.rules) {
    pack_sparse(plan, *strategy.rules, tells_rules_apart, cost::cache_bytes(budget.limit()));
  } else if (strategy.dfa && call == Call::longest) {
    pack_prefixes(plan, *strategy.dfa);
  } else if (strategy.dfa) {
    pack_dfa(plan, *strategy.dfa, strategy.blocks);
  }
  if (strategy.searches_source) {
    pack_limited_search(plan, source.search(), budget);
  } else if (strategy.engine == Engine::machine) {
    pack_machine(plan, source.machine(), source.options(), target, budget);
  }
  plan.add_if(plan.block != 0 && uses(plan, Part::bits), Part::bits_blocks);
}

}  // namespace

Plan pack(const Strategy& strategy, Call call, Target target) {
  Forms& source = *strategy.source;
  const Engine engine = strategy.engine;
  const bool updates =
      engine == Engine::bits || engine == Engine::lazy || engine == Engine::machine;
  Plan plan = updates ? strategy.update : Plan();
  plan.engine = engine;
  plan.reason = strategy.reason;
  // The complement has no rules, but a source that is no set shares its plan with verdicts.
  const bool gives_verdicts =
      call != Call::longest && (call != Call::classify || source.rule_count() == 1);
  plan.complement = gives_verdicts && source.options().complement ? 1 : 0;
  if (strategy.annotates) {
    plan.block = static_cast<runtime::u32>(source.machine()->scheme.block);
    plan.guess_bits = static_cast<runtime::u32>(source.machine()->scheme.guess_bits);
  }
  if (call != Call::longest) {
    pack_alphabet(plan,
                  strategy.annotates ? strategy.automaton : source.letters_of(strategy.automaton),
                  source.budget());
    pack_first_bytes(plan, strategy.first_bytes);
  }
  pack_engine(plan, strategy, source, call, target);
  if (strategy.line_dfa) {
    pack_line_dfa(plan, *strategy.line_dfa);
  }
  if (strategy.bit_streams) {
    pack_bit_streams(plan, *strategy.bit_streams);
  }
  if (strategy.filter && strategy.rules) {
    pack_filter(plan, *strategy.filter, *strategy.rules);
  }
  check_invariants(plan);
  return call == Call::recognize || call == Call::stream ? without_lines(plan) : plan;
}

Plan without_lines(Plan plan) {
  plan.parts &= ~(flag(Part::dfa_lines) | flag(Part::narrow_lines) | flag(Part::bit_streams));
  plan.lines = nullptr;
  plan.bit_streams = nullptr;
  return plan;
}

}  // namespace boustro
