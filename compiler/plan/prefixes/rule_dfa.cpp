// The sparse engine already does the subset construction with rules, as far as a text asks for it.
// Here its step is asked for every move.
#include "plan/prefixes/pack.hpp"

#include "algorithms/explore.hpp"
#include "plan/sparse/pack.hpp"
#include "runtime/engines/sparse/subsets.hpp"

namespace boustro {
namespace {

class RuleStep {
 public:
  using Key = std::array<std::uint32_t, 1>;  // a row of the cache

  explicit RuleStep(const RuleAutomaton& automaton)
      : sparse_(sparse_record(plan_, automaton, true, 0)),
        subsets_(sparse_, cache_, false),
        examples_(sparse_.classes) {
    for (std::size_t byte = 0; byte < class_of_.size(); ++byte) {
      class_of_.at(byte) = static_cast<std::uint8_t>(sparse_.column_of[byte]);
      examples_[class_of_.at(byte)] = static_cast<std::uint8_t>(byte);
    }
  }
  RuleStep(const RuleStep&) = delete;
  RuleStep& operator=(const RuleStep&) = delete;
  ~RuleStep() { cache_.release(); }

  const ClassMap& class_of() const { return class_of_; }
  std::size_t classes() const { return examples_.size(); }

  static Key start() { return {0}; }
  Rule expand(std::span<const std::uint32_t> key) {
    row_ = key[0];
    work_ += classes() * subsets_.items(row_).size;
    return subsets_.rule(row_);
  }
  Key successor(Symbol letter) { return {subsets_.follow(row_, examples_[letter])}; }
  std::size_t work() const { return work_; }
  std::size_t bytes() const { return 4 * cache_.rows.capacity + 8 * cache_.items.capacity; }

 private:
  Plan plan_;
  runtime::Sparse sparse_;
  runtime::SubsetCache cache_;
  runtime::Subsets subsets_;
  ClassMap class_of_ = {};
  std::vector<std::uint8_t> examples_;  // a byte of each class
  std::uint32_t row_ = 0;
  std::size_t work_ = 0;
};

// With `marks_valid`, as in Forms::over_all_bytes.
OrTooLarge<Dfa> determinize_rules(Forms& source, bool marks_valid, std::size_t most_entries) {
  // Minimising may shrink the table, so exploring goes somewhat further than keeping.
  const std::size_t entries = 4 * most_entries;
  OrTooLarge<RuleAutomaton> rules = source.over_all_bytes(marks_valid);
  if (!rules) {
    return rules.why();
  }
  RuleStep step(*rules);
  OrTooLarge<Dfa> dfa =
      explore(step, step.classes(), {entries / step.classes(), 40 * entries}, source.budget());
  if (dfa) {
    dfa->class_of = step.class_of();
    for (Rule& rule : marks_valid ? std::span(dfa->rules) : std::span<Rule>()) {
      rule = std::array<Rule, 3>{invalid_word, 1, 0}.at(rule);
    }
  }
  return dfa;
}

OrTooLarge<Dfa> over_bytes(Forms& source, bool tells_invalid, std::size_t most_entries) {
  constexpr std::size_t most_states = 65535;
  const LetterSet letters =
      source.rules() != nullptr ? LetterSet::bytes() : source.language().alphabet.letters();
  // Without a decoder, the language's own automaton is that of its one rule.
  const Dfa* const known = source.rule_count() == 1 && encoding_of(letters) == Encoding::bytes
                               ? source.minimal_dfa().known()
                               : nullptr;
  OrTooLarge<Dfa> all =
      known != nullptr
          ? *known
          : determinize_rules(source, tells_invalid && letters != LetterSet::bytes(), most_entries);
  if (!all) {
    return all;
  }
  std::ranges::replace(all->rules, invalid_word, tells_invalid ? invalid_word : 0);
  Dfa dfa = merge_classes(minimize(*all, source.budget()));
  if (dfa.size() > most_states) {
    return TooLarge{TooLarge::states, most_states};
  }
  if (dfa.next.size() > most_entries) {
    return TooLarge{TooLarge::entries, most_entries};
  }
  return dfa;
}

}  // namespace

OrTooLarge<Dfa> prefix_dfa(Forms& source, std::size_t most_entries) {
  return over_bytes(source, false, most_entries);
}

OrTooLarge<Dfa> whole_word_dfa(Forms& source, std::size_t most_entries) {
  return over_bytes(source, true, most_entries);
}

}  // namespace boustro
