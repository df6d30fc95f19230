// What Mata and AT&T share: states and letters that are tokens, and no declarations.
#pragma once

#include <string>
#include <string_view>
#include <unordered_map>

#include "formats/readers.hpp"

namespace boustro {

class TokenAutomaton {
 public:
  explicit TokenAutomaton(const ReadContext& context)
      : context_(context), allowance_(context.budget, "reading the source") {}

  model::Automaton& automaton() { return automaton_; }
  State state(const std::string& name);
  // A name, \xHH for a byte or, with --bytes, a byte's decimal value.
  Letter letter(std::string_view symbol, std::string_view where);
  void declare(Letter letter) { declared_.add(LetterSet(letter)); }
  void add_move(State from, Letter letter, State to, Move move);
  // A right move on one of the automaton's labels.
  void add_move(State from, std::uint32_t label, State to);
  void add_empty_move(State from, State to);

  // Settles the alphabet, and adds the empty moves.
  model::Automaton finish();

 private:
  void hold_memory();
  const ReadContext& context_;
  Allowance allowance_;
  model::Automaton automaton_;
  LetterUnion declared_;
  std::unordered_map<std::string, State> numbers_;
  std::vector<std::pair<State, State>> empty_moves_;
};

// Calls `visit` with each letter of each transition. `out` is the text that it writes.
template <class Visit>
void for_each_arc(const model::Automaton& automaton, Budget& budget, const std::string& out,
                  Visit visit) {
  Allowance allowance(budget, "writing the automaton");
  for (const Transition& move : automaton.transitions) {
    for (const Letter letter : automaton.labels[move.label].letters()) {
      visit(move.from, letter, move.to);
    }
    allowance.hold(2 * out.capacity());
  }
}

// The token that TokenAutomaton::letter reads as this letter.
std::string symbol_token(const Alphabet& alphabet, Letter letter, bool as_decimal);

}  // namespace boustro
