// Reads the @NFA-explicit and @NFA sections of the Mata format.
#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <utility>

#include "runtime/tool/text.hpp"
#include "source/token_automaton.hpp"

namespace boustro {
namespace {

struct Token {
  std::string text;
  std::string_view where;

  // A quoted token is never a keyword or an operator.
  bool is(std::string_view keyword) const { return equals_ignoring_case(where, keyword); }
};

using Line = std::vector<Token>;

Token take_token(const SourceText& source, std::string_view& rest, bool in_formula) {
  const std::string_view operators = in_formula ? "&|!()" : "";
  std::size_t end = 1;
  std::string text;
  if (rest[0] == '"') {
    for (; end < rest.size() && rest[end] != '"'; ++end) {
      end += rest.substr(end).starts_with("\\\"") || rest.substr(end).starts_with("\\\\") ? 1U : 0U;
      text += rest[end];
    }
    if (end++ == rest.size()) {
      throw source.error(rest.substr(0, 1), "this quote is not closed");
    }
  } else {
    const auto ends_token = [&](std::size_t at) {
      return blank_length(rest.substr(at)) > 0 ||
             operators.find(rest[at]) != std::string_view::npos;
    };
    while (!ends_token(0) && end < rest.size() && !ends_token(end)) {
      ++end;
    }
    text = rest.substr(0, end);
  }
  const std::string_view where = rest.substr(0, end);
  source.require_utf8(where);
  rest.remove_prefix(end);
  return {std::move(text), where};
}

bool holds_formula(const Line& line) {
  return !line.empty() && (line[0].is("%Initial") || line[0].is("%Final"));
}

// Calls `visit` with the tokens of each line. A backslash at its end continues a line.
template <class Visit>
void for_each_statement(const SourceText& source, Visit visit) {
  Line line;
  source.for_each_line([&](std::string_view rest) {
    rest = rest.substr(0, rest.find_last_not_of(" \t") + 1);
    const bool continues = rest.ends_with('\\');
    rest.remove_suffix(continues ? 1 : 0);
    while (!rest.empty() && rest[0] != '#') {
      if (const std::size_t blank = blank_length(rest); blank > 0) {
        rest.remove_prefix(blank);
      } else {
        line.push_back(take_token(source, rest, holds_formula(line)));
      }
    }
    if ((!continues || !rest.empty()) && !line.empty()) {
      visit(std::exchange(line, {}));
    }
  });
  if (!line.empty()) {
    visit(line);
  }
}

// The listed states, or all but those. A state satisfies a formula if it does with just its own
// name true.
struct StateSet {
  std::set<State> listed;
  bool inverted = false;

  StateSet operator!() && { return {std::move(listed), !inverted}; }

  void unite(StateSet other) {
    if (other.inverted && !inverted) {
      std::swap(*this, other);
    }
    if (!inverted) {
      listed.merge(other.listed);
    } else {
      std::erase_if(listed,
                    [&](State state) { return other.listed.contains(state) != other.inverted; });
    }
  }
};

// Evaluates ! & | and parentheses. Operands with nothing between them are a list, as with |.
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
    StateSet failing;  // the states that fail the current conjunction
    bool negated = false;
  };

  void take(const Token& token) {
    const bool is_operator = token.is("&") || token.is("|") || token.is(")");
    if ((is_operator && !after_operand_) || (token.is(")") && levels_.size() == 1)) {
      throw source_.error(token.where, "a state is missing before this");
    }
    if (std::exchange(after_operand_, false) && !token.is("&") && !token.is(")")) {
      levels_.back().any.unite(!std::exchange(levels_.back().failing, {}));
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
    operand.inverted = operand.inverted == std::exchange(levels_.back().negated, false);
    levels_.back().failing.unite(std::move(operand));
    after_operand_ = true;
  }

  StateSet close() {
    Level level = std::move(levels_.back());
    levels_.pop_back();
    level.any.unite(!std::move(level.failing));
    return std::move(level.any);
  }

  const SourceText& source_;
  TokenAutomaton& automaton_;
  std::vector<Level> levels_ = std::vector<Level>(1);
  bool after_operand_ = false;
};

class MataReader {
 public:
  explicit MataReader(const ReadContext& context)
      : context_(context), source_(context.source), result_(context) {}

  model::Automaton read() {
    // %Epsilon may follow the transitions.
    for_each_own_line([&](const Line& line) { declare(line); });
    if (sections_ < std::max<std::size_t>(context_.options.index, 1)) {
      throw source_.error(header_, fmt::format("the file has {} automata, so --index {} names none",
                                               sections_, context_.options.index));
    }
    for_each_own_line([&](const Line& line) { add_transition(line); });
    if (!has_initial_) {
      throw source_.error(header_, "the automaton has no initial state",
                          "add a line: %Initial STATE");
    }
    model::Automaton automaton = result_.finish();
    for (State state = 0; state < automaton.states.size(); ++state) {
      for (const auto& [set, list] :
           {std::pair(&initial_, &automaton.starts), std::pair(&final_, &automaton.finals)}) {
        list->insert(list->end(), set->listed.contains(state) != set->inverted ? 1 : 0, state);
      }
    }
    if (automaton.states.empty()) {
      automaton.add_state("none");
    }
    return automaton;
  }

 private:
  template <class Visit>
  void for_each_own_line(Visit visit) {
    sections_ = 0;
    for_each_statement(source_, [&](const Line& line) {
      if (line[0].where[0] == '@') {
        open_section(line[0]);
      } else if (sections_ == 0) {
        throw source_.error(line[0].where, "a Mata file starts with @NFA-explicit or @NFA");
      } else if (sections_ == std::max<std::size_t>(context_.options.index, 1)) {
        visit(line);
      }
    });
  }

  void open_section(const Token& header) {
    if (++sections_ > 1 && context_.options.index == 0) {
      throw source_.error(header.where, "the file has several automata",
                          "choose one with --index N, from 1");
    }
    if (sections_ != std::max<std::size_t>(context_.options.index, 1)) {
      return;
    }
    header_ = header.where;
    if (!header.is("@NFA") && !header.is("@NFA-explicit") && !header.is("@DFA") &&
        !header.is("@DFA-explicit")) {
      throw source_.error(
          header.where, fmt::format("{} is not supported", runtime::printable(header.text)),
          "Boustro reads @NFA-explicit and @NFA, whose transitions name their letters");
    }
  }

  void declare(const Line& line) {
    const auto values = std::span(line).subspan(1);
    if (holds_formula(line)) {
      has_initial_ = has_initial_ || line[0].is("%Initial");
      (line[0].is("%Initial") ? initial_ : final_)
          .unite(FormulaReader(source_, result_).read(values));
    }
    for (const Token& value : values) {
      if (line[0].is("%Epsilon")) {
        epsilons_.insert(value.text);
      } else if (line[0].is("%Alphabet") || line[0].is("%Alphabet-enum")) {
        declared_.push_back(value);
      } else if (line[0].is("%States") || line[0].is("%States-enum")) {
        result_.state(value.text);
      }
    }
  }

  void add_transition(const Line& line) {
    for (const Token& symbol : std::exchange(declared_, {})) {
      if (!epsilons_.contains(symbol.text)) {
        result_.automaton().alphabet.add(LetterSet(result_.letter(symbol.text, symbol.where)));
      }
    }
    if (line[0].where[0] == '%') {
      return;
    }
    if (line.size() != 3) {
      throw source_.error(line[std::min<std::size_t>(line.size() - 1, 3)].where,
                          "a transition is: SOURCE SYMBOL TARGET");
    }
    const State from = result_.state(line[0].text);
    const State to = result_.state(line[2].text);
    if (epsilons_.contains(line[1].text) || line[1].is("()")) {
      return result_.add_empty_move(from, to);
    }
    if (line[1].is("eps") || line[1].is("epsilon") || line[1].is("ε")) {
      context_.warnings.add(source_, line[1].where, "this symbol is read as a letter",
                            "%Epsilon declares the symbols of empty moves");
    }
    result_.add_move(from, result_.letter(line[1].text, line[1].where), to, Move::right);
  }

  const ReadContext& context_;
  const SourceText& source_;
  TokenAutomaton result_;
  std::string_view header_ = source_.text().substr(0, 0);
  std::size_t sections_ = 0;
  std::set<std::string> epsilons_;
  Line declared_;
  StateSet initial_;
  StateSet final_;
  bool has_initial_ = false;
};

}  // namespace

model::Automaton read_mata(const ReadContext& context) {
  return MataReader(context).read();
}

}  // namespace boustro
