// JFLAP's regular expressions. Their alphabet is the letters that they name, as for its automata,
// so that a complement or a comparison means what it does in a course.
#include <fmt/core.h>

#include "formats/jflap/drawing.hpp"
#include "formats/letter_syntax.hpp"
#include "regex/parser.hpp"

namespace boustro::jflap {
namespace {

using Kind = regex::Expression::Kind;

// Thompson's construction over letters. The limit on the depth of a tree bounds the recursion.
class Builder {
 public:
  Builder(const regex::Syntax& syntax, const Budget& budget) : syntax_(syntax), budget_(budget) {}

  model::Automaton build(regex::NodeId root, const ReadOptions& options) {
    automaton_.is_translated = true;
    automaton_.starts = {add_state()};
    automaton_.finals = {after(root, automaton_.starts[0])};
    complete_alphabet(options.alphabet, automaton_);
    for (const auto& [from, to] : empty_moves_) {
      automaton_.add_empty_move(from, to);
    }
    return std::move(automaton_);
  }

 private:
  State add_state() {
    budget_.check_states(automaton_.states.size() + 1);
    return automaton_.add_state(fmt::format("q{}", automaton_.states.size()));
  }

  // The state after the expression. No move leads back to `from`.
  State after(regex::NodeId node, State from) {
    const regex::Expression& expression = syntax_[node];
    if (expression.kind == Kind::sequence) {
      for (const regex::NodeId part : expression.children) {
        from = after(part, from);
      }
      return from;
    }
    const State to = add_state();
    if (expression.kind == Kind::repeat) {
      empty_moves_.emplace_back(from, to);
      from = to;
    }
    for (const regex::NodeId option : expression.children) {
      empty_moves_.emplace_back(after(option, from), to);
    }
    if (!expression.values.empty()) {
      automaton_.add_move(from, expression.values, to, Move::right);
    }
    return to;
  }

  const regex::Syntax& syntax_;
  const Budget& budget_;
  model::Automaton automaton_;
  std::vector<std::pair<State, State>> empty_moves_;
};

}  // namespace

model::Automaton expression_automaton(const ReadContext& context, const std::string& expression) {
  const SourceText source(context.source.name() + " (its expression)", expression);
  if (const std::size_t at = expression.find_first_of("| "); at != std::string::npos) {
    context.warnings.add(source, source.text().substr(at, 1), "as in JFLAP, this is a letter",
                         "a union is written a+b, without blanks");
  }
  regex::Syntax syntax;
  const ReadOptions plain;
  const regex::Pattern pattern =
      regex::parse_as(regex::jflap_dialect(), {source, plain, context.warnings, context.budget},
                      source.text(), syntax);
  return Builder(syntax, context.budget).build(pattern.root, context.options);
}

}  // namespace boustro::jflap
