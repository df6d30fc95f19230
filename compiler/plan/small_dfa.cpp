#include "plan/small_dfa.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "algorithms/one_way_form.hpp"
#include "algorithms/share_prefixes.hpp"

namespace boustro {
namespace {

using runtime::Verdict;

constexpr std::size_t most_entries = 1'000'000;

LimitError too_large() {
  return LimitError(
      fmt::format("--optimize size needs one table of at most {} entries and 65535 states, within "
                  "--max-memory, and this source's is larger; the default header takes any source",
                  most_entries));
}

// With `has_invalid_words`, rule 2 is not the source's: it holds of every valid word.
SmallDfa tabulate(const RuleAutomaton& rules, bool has_invalid_words, bool complement,
                  Budget& budget) {
  const std::optional<RuleDfa> dfa =
      rule_dfa(share_prefixes(rules, budget).automaton, most_entries, budget);
  if (!dfa) {
    throw too_large();
  }
  const Rule last = has_invalid_words ? 1 : UINT32_MAX;
  const std::vector<bool> is_viable = viable_states(*dfa, last);
  const std::vector<bool> is_open = viable_states(*dfa, UINT32_MAX);
  std::vector<int> ranks(dfa->size());
  std::ranges::transform(is_open, is_viable, ranks.begin(), std::plus<int>());
  SmallDfa result{sort_states(*dfa, ranks),
                  {},
                  static_cast<State>(std::ranges::count(is_open, false)),
                  static_cast<State>(std::ranges::count(is_viable, false))};
  for (Rule& rule : result.dfa.rules) {
    const bool is_valid = rule != 0 || !has_invalid_words;
    rule = rule <= last ? rule : 0;
    const Verdict verdict = (rule != 0) != complement ? Verdict::accept : Verdict::reject;
    result.verdicts.push_back(is_valid ? verdict : Verdict::invalid);
  }
  return result;
}

NormalForm all_words(const NormalForm& letters) {
  NormalForm automaton = letters.blank();
  automaton.starts = {automaton.add_state("any", true)};
  automaton.edges[0].push_back({0, Move::right, letters.letters()});
  return automaton;
}

}  // namespace

SmallDfa small_dfa(const RuleAutomaton& rules, bool complement, Budget& budget) {
  return tabulate(rules, false, complement, budget);
}

SmallDfa small_dfa(const NormalForm& source, bool complement, Budget& budget) {
  const std::optional<NormalForm> one_way = one_way_form(source, budget);
  if (!one_way) {
    throw too_large();
  }
  std::vector<NormalForm> rules = {*one_way};
  if (source.alphabet.letters() != LetterSet::bytes()) {
    rules.push_back(all_words(source));
  }
  return tabulate(as_rules_over_bytes(rules, budget), rules.size() > 1, complement, budget);
}

}  // namespace boustro
