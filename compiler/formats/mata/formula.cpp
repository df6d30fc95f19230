// The formulas after %Initial and %Final. A state satisfies one if it does with just its own name
// true, except that & between states lists them, as it does in Mata.
#include "formats/mata/formula.hpp"

#include <utility>

namespace boustro::mata {
namespace {

class FormulaReader {
 public:
  FormulaReader(const SourceText& source, TokenAutomaton& automaton)
      : source_(source), automaton_(automaton) {}

  StateSet read(std::span<const Token> tokens) {
    for (const Token& token : tokens) {
      take(token);
    }
    if (!tokens.empty() && (levels_.size() > 1 || !after_operand_)) {
      throw source_.error(tokens.back().where, "this formula is incomplete");
    }
    return tokens.empty() ? StateSet() : close();
  }

 private:
  struct Level {
    StateSet any;
    StateSet named;    // the states that the current conjunction lists
    StateSet failing;  // those that fail its other operands
    bool negated = false;

    void end_conjunction() {
      if (!named.listed.empty()) {
        failing.unite(!std::exchange(named, {}));
      }
      any.unite(!std::exchange(failing, {}));
    }
  };

  void take(const Token& token) {
    const bool is_operator = token.is("&") || token.is("|") || token.is(")");
    if ((is_operator && !after_operand_) || (token.is(")") && levels_.size() == 1)) {
      throw source_.error(token.where, "a state is missing before this");
    }
    if (std::exchange(after_operand_, false) && !token.is("&") && !token.is(")")) {
      levels_.back().end_conjunction();
    }
    if (token.is("!")) {
      levels_.back().negated = !levels_.back().negated;
    } else if (token.is("(")) {
      levels_.emplace_back();
    } else if (token.is(")")) {
      add(close());
    } else if (token.is("\\true") || token.is("\\false")) {
      add({{}, token.is("\\true")});
    } else if (!is_operator) {
      add({{automaton_.state(token.text)}});
    }
  }

  void add(StateSet operand) {
    Level& level = levels_.back();
    operand.inverted = operand.inverted != std::exchange(level.negated, false);
    if (operand.inverted || operand.listed.empty()) {
      level.failing.unite(!std::move(operand));
    } else {
      level.named.unite(std::move(operand));
    }
    after_operand_ = true;
  }

  StateSet close() {
    Level level = std::move(levels_.back());
    levels_.pop_back();
    level.end_conjunction();
    return std::move(level.any);
  }

  const SourceText& source_;
  TokenAutomaton& automaton_;
  std::vector<Level> levels_ = std::vector<Level>(1);
  bool after_operand_ = false;
};

}  // namespace

void StateSet::unite(StateSet other) {
  if (other.listed.size() > listed.size()) {
    std::swap(*this, other);
  }
  if (other.inverted) {
    std::erase_if(other.listed, [&](State state) { return contains(state); });
    *this = std::move(other);
  } else if (inverted) {
    for (const State state : other.listed) {
      listed.erase(state);
    }
  } else {
    listed.merge(other.listed);
  }
}

StateSet read_formula(const SourceText& source, std::span<const Token> tokens,
                      TokenAutomaton& automaton) {
  return FormulaReader(source, automaton).read(tokens);
}

}  // namespace boustro::mata
