#include "automata/language_form.hpp"

#include <algorithm>
#include <map>
#include <tuple>

#include "support/interner.hpp"

namespace boustro {
namespace {

LetterSet letters_of(const LanguageForm& form, std::span<const Symbol> symbols) {
  LetterUnion letters;
  for (const Symbol symbol : symbols) {
    letters.add(form.letters_in(symbol));
  }
  return letters.set();
}

std::map<std::pair<State, Move>, std::vector<Symbol>> symbols_by_target(
    const SymbolAutomaton& automaton, State state) {
  std::map<std::pair<State, Move>, std::vector<Symbol>> symbols;
  for (const Graph::Arc& arc : automaton.left.arcs(state)) {
    symbols[{arc.target, Move::left}].push_back(arc.label);
  }
  for (const Graph::Arc& arc : automaton.right.arcs(state)) {
    symbols[{arc.target, Move::right}].push_back(arc.label);
  }
  return symbols;
}

// A state of the source stands on a letter's first digit. The others are on the way to such a
// state.
class DigitAutomaton {
 public:
  DigitAutomaton(const LanguageForm& form, Budget& budget)
      : source_(form.moves),
        result_(NormalForm::over({form.alphabet, std::vector<LetterSet>(base)})),
        allowance_(budget, "reading each letter as two digits") {}

  NormalForm run() {
    for (const bool is_final : source_.is_final) {
      result_.add_state("", is_final);
    }
    result_.starts = source_.starts;
    source_.for_each_move([&](auto... move) { add(move...); });
    std::ranges::for_each(result_.edges, join_parallel);
    return std::move(result_);
  }

 private:
  static constexpr Symbol base = limits::letter_classes;
  // The kinds of state on the way, beside those that have read a first digit and are known by it.
  static constexpr Symbol two_cells_after = base;
  static constexpr Symbol one_cell_after = base + 1;

  void add(State from, Symbol symbol, State to, Move move) {
    if (symbol == source_.left_end()) {
      add_edge(step_back(from), SymbolSet().set(left_end), to, move);
    } else if (symbol == source_.right_end()) {
      add_edge(from, SymbolSet().set(right_end), step_back(to), move);
    } else {
      const State halfway = after_first_digit(from, symbol / base);
      add_edge(halfway, SymbolSet().set(symbol % base), move == Move::left ? rewind(to) : to, move);
    }
  }

  State after_first_digit(State state, Symbol digit) {
    const auto [number, is_new] = on_the_way(state, digit);
    if (is_new) {
      add_edge(state, SymbolSet().set(digit), number, Move::right);
    }
    return number;
  }

  // On a first digit, bound for the letter before.
  State rewind(State state) {
    const auto [number, is_new] = on_the_way(state, two_cells_after);
    if (is_new) {
      add_edge(number, result_.letters(), step_back(state), Move::left);
    }
    return number;
  }

  // On a second digit, bound for the first. On the left endmarker it stands for the state itself.
  State step_back(State state) {
    const auto [number, is_new] = on_the_way(state, one_cell_after);
    if (is_new) {
      add_edge(number, result_.letters(), state, Move::left);
    }
    return number;
  }

  std::pair<State, bool> on_the_way(State state, Symbol kind) {
    const auto [number, is_new] = numbers_.intern(std::array{state, kind});
    if (is_new) {
      result_.add_state("", false);
    }
    return {number + source_.size(), is_new};
  }

  void add_edge(State from, const SymbolSet& symbols, State to, Move move) {
    allowance_.add(3 * sizeof(Edge));
    result_.edges[from].push_back({to, move, symbols});
  }

  const SymbolAutomaton& source_;
  NormalForm result_;
  Interner<std::uint32_t> numbers_;
  Allowance allowance_;
};

}  // namespace

std::string LanguageForm::name(State state) const {
  return state < names.size() ? names[state] : "q" + std::to_string(state);
}

LetterSet LanguageForm::letters_in(Symbol symbol) const {
  const Letter endmarker = symbol == moves.left_end() ? left_endmarker : right_endmarker;
  return symbol < classes.size() ? classes[symbol] : LetterSet(endmarker);
}

LanguageForm to_language_form(const NormalForm& normal, Budget& budget) {
  return {normal, by_symbols(normal, budget), normal.names};
}

model::Automaton to_automaton(const LanguageForm& form, Budget& budget) {
  Allowance allowance(budget, "writing out the automaton");
  model::Automaton automaton;
  automaton.alphabet = form.alphabet;
  automaton.starts = form.moves.starts;
  automaton.finals = form.moves.finals();
  std::map<std::vector<Symbol>, std::uint32_t> labels;
  for (State state = 0; state < form.moves.size(); ++state) {
    automaton.add_state(form.name(state));
    for (const auto& [target, symbols] : symbols_by_target(form.moves, state)) {
      const auto [label, is_new] = labels.try_emplace(symbols);
      if (is_new) {
        label->second = automaton.labels.add(letters_of(form, symbols));
      }
      automaton.transitions.push_back({state, label->second, target.first, target.second});
    }
    allowance.hold(automaton.bytes());
  }
  if (automaton.states.empty()) {
    automaton.starts = {automaton.add_state("start")};
  }
  return automaton;
}

NormalForm over_digits(const LanguageForm& form, Budget& budget) {
  NormalForm digits = reduce(DigitAutomaton(form, budget).run(), budget);
  if (!digits.is_one_way() && digits.size() > limits::two_way_states) {
    throw LimitError("with so many classes of letters, the automaton needs more than " +
                     std::to_string(limits::two_way_states) +
                     " states, the limit for a two-way one; `convert --to nfa` makes it one-way");
  }
  return digits;
}

}  // namespace boustro
