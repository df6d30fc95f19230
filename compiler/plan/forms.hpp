// The forms of one source that plans are made from. Each is made when it is first asked for, and
// only once. Patterns need none but their rule automaton for verdicts, and the others can take long
// to make for a large set.
#pragma once

#include "algorithms/determinize.hpp"
#include "algorithms/limited_search.hpp"
#include "automata/language_form.hpp"
#include "machine/machine.hpp"
#include "source/source.hpp"

namespace boustro {

class Forms {
 public:
  Forms(Source source, Options options, Budget& budget);

  const Source& source() const { return source_; }
  const Options& options() const { return options_; }
  Budget& budget() const { return budget_; }

  // Null unless the source was read as patterns.
  const RuleAutomaton* rules() const { return source_.rules(); }
  std::size_t rule_count() const { return rules() != nullptr ? rules()->rule_count : 1; }
  // The forms of the same source with tables for all rules, where it has circuits. The second gives
  // null if they take more than this share of the memory limit, as a divisor.
  Forms& tables();
  Forms* tables_within(std::size_t share);
  // Those with a circuit for every rule.
  Forms& circuits();

  // Null unless the source writes or guesses, and `language` would take long to make.
  const std::shared_ptr<const LimitedSearch>& search();
  // What verdicts run on. It is the normal form, unless the source writes or guesses, or has so
  // many classes that a letter is two symbols. Then `letters_of` gives those in the place of its
  // own.
  const NormalForm& language();
  const ClassedAlphabet& letters_of(const NormalForm& form) const {
    return many_classes_ ? *many_classes_ : form;
  }

  const std::shared_ptr<const Machine>& machine();
  // Null if the source has no normal form, or if that would take long to make.
  const Machine* quick_machine();
  MinimalDfa& minimal_dfa() { return minimal_dfa_; }

  // The rules as a one-way automaton over all 256 bytes, with their prefixes shared. With
  // `marks_valid`, the source is no set, and rule 2 holds of every word that is not invalid.
  OrTooLarge<RuleAutomaton> over_all_bytes(bool marks_valid);

 private:
  void construct_machine(NormalForm normal);
  Source with_tables(Budget& budget) const;
  void keep_language(const LanguageForm& form);

  Source source_;
  Options options_;
  Budget& budget_;
  Allowance allowance_;
  std::shared_ptr<const LimitedSearch> search_;
  std::optional<NormalForm> language_;  // unless it is that of the machine
  std::optional<ClassedAlphabet> many_classes_;
  std::shared_ptr<const Machine> machine_;
  MinimalDfa minimal_dfa_;
  std::unique_ptr<Forms> tables_;
  std::size_t too_small_ = 0;  // the most memory in which those have failed
  std::unique_ptr<Forms> circuits_;
};

}  // namespace boustro
