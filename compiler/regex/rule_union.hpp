// Joins patterns into one automaton, in time that follows their total size.
//
// Each rule is translated alone. The states that skip the text before and after a match exist once,
// and a rule is set between them. A rule that looks at that text, or that matches the empty word,
// gets its own copy of those states.
#pragma once

#include <map>
#include <optional>

#include "automata/rule_automaton.hpp"
#include "boustro/options.hpp"
#include "regex/syntax.hpp"
#include "regex/utf8.hpp"

namespace boustro::regex {

class RuleUnion {
 public:
  RuleUnion(Syntax& syntax, const ReadOptions& options, Budget& budget);

  // Every rule that is added later must also meet this condition, or must not.
  void require(const Pattern& condition, bool negated);
  void add(Rule rule, Pattern pattern);
  RuleAutomaton finish(std::size_t rule_count) { return builder_.finish(rule_count); }

 private:
  struct LabelledMove {
    std::uint32_t label;
    std::uint32_t target;
  };
  using Spelling = std::vector<std::vector<LabelledMove>>;  // as a Utf8Automaton

  bool searches() const { return options_.search || options_.word_regexp; }
  std::vector<NodeId> parts_of(NodeId node) const;
  NodeId whole_word(const Pattern& pattern);
  State entry(bool at_start);
  Ending ending(bool at_end);
  const Spelling& spelling(NodeId set);
  void add_chain(Rule rule, const std::vector<NodeId>& sets, State from, Ending last);

  Syntax& syntax_;
  const ReadOptions& options_;
  Budget& budget_;
  RuleAutomatonBuilder builder_;
  std::vector<NodeId> conditions_;  // as looks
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
