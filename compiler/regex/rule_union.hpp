// Joins patterns into one automaton, in time that follows their total size.
//
// Each rule is translated alone. The states that skip the text before and after a match exist once,
// and a rule is set between them. A rule that looks at that text, or that matches the empty word,
// gets its own copy of those states.
//
// Those states must carry what open lookarounds ask, so they may explode. A rule whose translation
// is not over in milliseconds gets a circuit instead. So do most rules with long counts, if a set
// has many.
#pragma once

#include <map>
#include <optional>

#include "automata/circuit.hpp"
#include "automata/rule_automaton.hpp"
#include "boustro/options.hpp"
#include "regex/syntax.hpp"
#include "regex/utf8.hpp"

namespace boustro::regex {

class RuleUnion {
 public:
  RuleUnion(Syntax& syntax, const ReadOptions& options, Tables tables, Budget& budget);

  // Every rule that is added later must also meet this condition, or must not.
  void require(const Pattern& condition, bool negated) {
    conditions_.emplace_back(condition, negated);
  }
  void add(Rule rule, Pattern pattern);
  Patterns finish(std::size_t rule_count) {
    return {builder_.finish(rule_count), std::move(circuits_)};
  }

  // The expression for the whole of a word in which the pattern holds, as its circuit has it.
  NodeId for_circuit(const Pattern& pattern) { return whole_word(pattern, true); }

 private:
  struct LabelledMove {
    std::uint32_t label;
    std::uint32_t target;
  };
  using Spelling = std::vector<std::vector<LabelledMove>>;  // as a Utf8Automaton

  bool searches() const { return options_.search || options_.word_regexp; }
  std::vector<NodeId> parts_of(NodeId node) const;
  NodeId whole_word(const Pattern& pattern, bool is_for_circuit);
  NodeId under_conditions(const Pattern& pattern, bool is_for_circuit);
  std::optional<NormalForm> automaton_of(NodeId root, bool may_refuse);
  bool add_states(Rule rule, Pattern pattern, bool is_relaxed);
  State entry(bool at_start);
  Ending ending(bool at_end);
  const Spelling& spelling(NodeId set);
  void add_chain(Rule rule, const std::vector<NodeId>& sets, State from, Ending last);

  Syntax& syntax_;
  const ReadOptions& options_;
  Budget& budget_;
  RuleAutomatonBuilder builder_;
  Tables tables_;
  std::vector<Circuit> circuits_;
  Allowance allowance_;
  std::size_t spare_work_;       // that rules with looks may take beyond their own share
  std::size_t long_counts_ = 0;  // the rules so far that have one
  std::vector<std::pair<Pattern, bool>> conditions_;  // each with whether it is negated
  std::optional<State> text_start_;
  std::optional<State> match_start_;
  bool has_tail_ = false;
  std::map<NodeId, Spelling> spellings_;
};

// For -w: the characters that must not stand next to a match.
LetterSet word_characters(bool bytes);

// Adds states that read any text which does not end in a word character. Returns the last.
State add_word_start(RuleAutomatonBuilder& builder, bool bytes);

// Adds states that accept any text which does not begin with a word character. Returns the first.
State add_word_end(RuleAutomatonBuilder& builder, bool bytes);

}  // namespace boustro::regex
