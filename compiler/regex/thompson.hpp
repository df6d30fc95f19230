// Thompson's construction over bytes. A look is a move that reads nothing, under a condition.
#pragma once

#include "automata/automaton.hpp"
#include "regex/syntax.hpp"
#include "support/limits.hpp"

namespace boustro::regex {

struct Thompson {
  struct Arc {
    enum class Kind : std::uint8_t { letters, empty, holds, fails };

    Kind kind;
    std::uint32_t label;  // in `labels`, or in `conditions`
    State to;
  };

  // A part of the automaton with one way in and one way out.
  struct Part {
    State start = 0;
    State end = 0;
    bool behind = false;
  };

  std::vector<std::vector<Arc>> arcs;
  model::Labels labels;
  std::vector<Part> rules;
  std::vector<Part> conditions;  // the body of each look
  std::vector<bool> is_end;
  std::vector<std::uint32_t> owners;  // by state: the condition whose body it is in, or none
};

// Each task connects two given states by an expression, with no arc into the first or out of the
// second. So the options of a choice share both, and add no states of their own.
class ThompsonBuilder {
 public:
  ThompsonBuilder(const Syntax& syntax, Allowance& allowance)
      : syntax_(syntax), allowance_(allowance) {}

  Thompson build(const std::vector<NodeId>& rules);

  // For atomic groups, which lay out their own states.
  const Syntax& syntax() const { return syntax_; }
  State add_state();
  State add_end();
  void add_arc(State from, State to, Thompson::Arc::Kind kind = Thompson::Arc::Kind::empty,
               std::uint32_t label = 0);
  // A new state, which `from` reaches where the lookahead fails.
  State after_failure(State from, Thompson::Part lookahead);
  void connect_later(NodeId node, State from, State to) { tasks_.push_back({node, from, to}); }
  void hold_memory();

  // The states of the plain copy of an atomic group, in the order in which it adds them.
  struct PlainCopy {
    bool is_built = false;
    std::vector<State> states;
  };
  // Groups inside groups would double at each level without sharing these. Stored annotations
  // belong to that form, so only a syntax that rewrites gets a copy twice.
  PlainCopy& plain_copy(NodeId group, bool has_one_exit);

 private:
  struct Task {
    NodeId node;
    State from;
    State to;
  };

  void add_bytes(State from, State to, const LetterSet& values);
  State then(NodeId node, State from);
  Thompson::Part part(NodeId node, bool behind);
  void connect_characters(const Task& task);
  void connect_sequence(const std::vector<NodeId>& parts, State from, State to);
  void connect_repeat(const Expression& repeat, State from, State to);
  void connect_look(const Expression& look, State from, State to);
  void connect(const Task& task);

  const Syntax& syntax_;
  Allowance& allowance_;
  Thompson result_;
  std::vector<Task> tasks_;
  std::uint32_t owner_ = UINT32_MAX;
  std::size_t arc_count_ = 0;
  std::map<const LetterSet*, std::uint32_t> labels_;
  std::map<std::pair<NodeId, bool>, std::uint32_t> conditions_;
  std::map<std::pair<NodeId, bool>, PlainCopy> plain_copies_;
};

// Connects two states by an atomic group.
void connect_atomic(ThompsonBuilder& builder, NodeId group, State from, State to);

}  // namespace boustro::regex
