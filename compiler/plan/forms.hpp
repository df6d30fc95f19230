// The forms of one source that plans are made from. Each is made when it is first asked for, and
// only once. Patterns need none but their rule automaton for verdicts, and the others can take long
// to make for a large set.
#pragma once

#include "algorithms/determinize.hpp"
#include "algorithms/guess_search.hpp"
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
  // Null unless the source guesses, and its normal form would take long to make.
  const std::shared_ptr<const GuessSearch>& guess_search() const { return guess_search_; }

  bool has_machine() const { return machine_ != nullptr; }
  const std::shared_ptr<const Machine>& machine();
  const NormalForm& normal() { return machine()->source; }
  MinimalDfa& minimal_dfa() { return minimal_dfa_; }

  // The rules as a one-way automaton over all 256 bytes, with their prefixes shared. With
  // `marks_valid`, the source is no set, and rule 2 holds of every word that is not invalid.
  OrTooLarge<RuleAutomaton> over_all_bytes(bool marks_valid);

 private:
  void construct_machine(NormalForm normal);

  Source source_;
  Options options_;
  Budget& budget_;
  Allowance allowance_;
  std::shared_ptr<const GuessSearch> guess_search_;
  std::shared_ptr<const Machine> machine_;
  MinimalDfa minimal_dfa_;
};

}  // namespace boustro
