// A one-way automaton over bytes whose states know which rule they belong to. It is the union of a
// set of rules, in a form that stays small at millions of states. Any other one-way source over
// bytes is a set of one rule.
#pragma once

#include <bitset>
#include <unordered_map>
#include <vector>

#include "automata/normal_form.hpp"
#include "runtime/engines/sparse/record.hpp"

namespace boustro {

using ByteSet = std::bitset<256>;
using runtime::Ending;

ByteSet as_byte_set(const LetterSet& letters);

// Numbers the distinct sets of bytes.
class ByteSets {
 public:
  std::uint32_t add(const ByteSet& bytes);
  const ByteSet& operator[](std::uint32_t label) const { return sets_[label]; }
  const std::vector<ByteSet>& all() const { return sets_; }

 private:
  std::vector<ByteSet> sets_;
  std::unordered_map<ByteSet, std::uint32_t> numbers_;
};

// The states that all rules share belong to rule 0. They read what comes before a match and, from
// `tail` on, what comes after it. The states of each other rule are consecutive.
struct RuleAutomaton {
  std::size_t rule_count = 0;
  Alphabet alphabet;
  ByteSets sets;
  Graph graph;  // labelled with numbers in `sets`
  std::vector<State> starts;
  std::vector<Rule> rules;      // by state
  std::vector<Ending> endings;  // by state
  State tail = no_node;

  std::size_t size() const { return graph.size(); }
  std::size_t bytes() const { return graph.bytes() + footprint(rules) + footprint(endings); }
  // Whether the state has an arc to itself on every letter.
  bool loops_on_all(State state) const;
};

// Takes states and arcs in any order.
class RuleAutomatonBuilder {
 public:
  RuleAutomatonBuilder(Alphabet alphabet, Budget& budget);

  State add_state(Rule rule, Ending ending = Ending::none);
  void add_start(State state) { result_.starts.push_back(state); }
  void set_tail(State state) { result_.tail = state; }
  std::uint32_t label(const ByteSet& bytes) { return result_.sets.add(bytes); }
  void add_arc(State from, std::uint32_t label, State to);

  // Adds a whole rule, with start states of its own.
  void add_rule(Rule rule, const NormalForm& automaton);
  // Adds a rule that does not match the empty word. It starts in `entry`, and ends as `ending`.
  void add_body(Rule rule, const NormalForm& body, State entry, Ending ending);

  // Drops the states that are on no accepting path.
  RuleAutomaton finish(std::size_t rule_count);

 private:
  struct Arc {
    State from;
    std::uint32_t label;
    State to;
  };

  void copy_arcs(const NormalForm& automaton, State original, State from, State offset);
  Graph take_graph();

  RuleAutomaton result_;
  std::vector<Arc> arcs_;
  std::vector<ByteSet> classes_;  // of the automaton that is being added
  Allowance allowance_;
};

// The automaton moves only right, and its letters are bytes.
RuleAutomaton as_one_rule(const NormalForm& automaton, Budget& budget);

NormalForm to_normal_form(const RuleAutomaton& automaton, Budget& budget);

}  // namespace boustro
