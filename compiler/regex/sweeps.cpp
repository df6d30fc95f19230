#include "regex/sweeps.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "algorithms/determinize.hpp"
#include "regex/one_way.hpp"

namespace boustro::regex {
namespace {

using Kind = Expression::Kind;

struct Conjunct {
  NodeId whole_word;
  bool negated;
};

NormalForm negation(const NormalForm& automaton, Budget& budget) {
  const Dfa dfa = determinize(automaton, {budget.most_states()}, budget)
                      .required("determinising the negated condition");
  return reduce(as_normal_form(dfa, true, automaton, budget), budget);
}

// Rewinds from the final states of `automaton` so far, and then runs `sweep`.
void append_sweep(model::Automaton& automaton, const NormalForm& sweep) {
  const model::Automaton next = to_automaton(sweep);
  const bool is_first = automaton.states.empty();
  const State rewind =
      is_first ? 0 : automaton.add_state(fmt::format("rewind{}", automaton.states.size()));
  const auto offset = static_cast<State>(automaton.states.size());
  for (State state = 0; state < sweep.size(); ++state) {
    automaton.add_state(fmt::format("q{}", offset + state));
  }
  for (const State state : std::exchange(automaton.finals, {})) {
    automaton.add_move(state, LetterSet(right_endmarker), rewind, Move::left);
  }
  if (is_first) {
    automaton.starts = next.starts;
  } else {
    automaton.add_move(rewind, LetterSet::bytes(), rewind, Move::left);
    for (const State start : next.starts) {
      automaton.add_move(rewind, LetterSet(left_endmarker), offset + start, Move::right);
    }
  }
  for (const Transition& move : next.transitions) {
    automaton.add_move(offset + move.from, next.labels[move.label], offset + move.to, Move::right);
  }
  for (const State state : next.finals) {
    automaton.finals.push_back(offset + state);
  }
}

class Translation {
 public:
  explicit Translation(const ReadContext& context) : context_(context) {}

  void add(const SourceText& source, Parse parse_text, bool negated) {
    const Pattern pattern = parse_text(
        {source, context_.options, context_.warnings, context_.budget}, source.text(), syntax_);
    std::vector<NodeId> parts = top_sequence(pattern.root);
    const bool anchored = !parts.empty() && parts.back() == syntax_.text_edge(true);
    if (!negated && (anchored || !context_.options.search)) {
      split_off_lookaheads(parts);
    }
    if (context_.options.search) {
      parts.insert(parts.begin(), syntax_.anything());
    }
    if (context_.options.search && !anchored) {
      // A search may start at any byte, but a lookaround must not see half a character.
      if (pattern.has_lookaround && !context_.options.bytes) {
        parts.push_back(syntax_.character_boundary());
      }
      parts.push_back(syntax_.anything());
    }
    conjuncts_.push_back({syntax_.sequence({parts.rbegin(), parts.rend()}), negated});
  }

  model::Automaton automaton() {
    model::Automaton result = blank();
    for (const auto& [node, negated] : conjuncts_) {
      const NormalForm sweep = one_way_automaton(syntax_, node, context_.budget);
      append_sweep(result, negated ? negation(sweep, context_.budget) : sweep);
      if (conjuncts_.size() > 1 && result.states.size() > limits::two_way_states) {
        return as_product();
      }
    }
    return result;
  }

 private:
  static model::Automaton blank() {
    model::Automaton automaton;
    automaton.alphabet.add(LetterSet::bytes());
    automaton.is_translated = true;
    return automaton;
  }

  // The parts of the pattern in reverse, with the groups at its start opened.
  std::vector<NodeId> top_sequence(NodeId root) const {
    std::vector<NodeId> parts = {root};
    open_first(parts);
    return parts;
  }

  void open_first(std::vector<NodeId>& parts) const {
    while (!parts.empty() && syntax_[parts.back()].kind == Kind::sequence) {
      const std::vector<NodeId>& children = syntax_[parts.back()].children;
      parts.pop_back();
      parts.insert(parts.end(), children.rbegin(), children.rend());
    }
  }

  void split_off_lookaheads(std::vector<NodeId>& parts) {
    const NodeId begin = syntax_.text_edge(true);
    const NodeId end = syntax_.text_edge(false);
    for (; !parts.empty(); parts.pop_back(), open_first(parts)) {
      const Expression first = syntax_[parts.back()];
      if (parts.back() == begin) {
        continue;
      }
      if (first.kind != Kind::look || first.look.behind || parts.back() == end) {
        return;
      }
      conjuncts_.push_back(
          {syntax_.sequence({first.children[0], syntax_.anything()}), first.look.negated});
    }
  }

  // One-way automata may have far more states, so a product can fit where the sweeps do not.
  model::Automaton as_product() {
    std::vector<NodeId> parts;
    parts.reserve(conjuncts_.size() + 1);
    for (const auto& [node, negated] : conjuncts_) {
      parts.push_back(
          syntax_.look({false, negated}, syntax_.sequence({node, syntax_.text_edge(false)})));
    }
    parts.push_back(syntax_.anything());
    model::Automaton result = blank();
    append_sweep(result, one_way_automaton(syntax_, syntax_.sequence(parts), context_.budget));
    return result;
  }

  const ReadContext& context_;
  Syntax syntax_;
  std::vector<Conjunct> conjuncts_;
};

}  // namespace

model::Automaton translate(const ReadContext& context, Parse parse_text) {
  Translation translation(context);
  translation.add(context.source, parse_text, false);
  for (const bool negated : {false, true}) {
    for (const std::string& condition :
         negated ? context.options.and_not : context.options.and_also) {
      const SourceText source(negated ? "--and-not" : "--and", condition);
      translation.add(source, parse, negated);
    }
  }
  return translation.automaton();
}

}  // namespace boustro::regex
