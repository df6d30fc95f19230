// The lines of a .2nfa file, as tokens, and the declarations among them.
#pragma once

#include <algorithm>
#include <unordered_map>

#include "formats/letter_syntax.hpp"
#include "formats/readers.hpp"

namespace boustro::twonfa {

using Tokens = std::vector<std::string_view>;

inline bool is_transition(const Tokens& tokens) {
  return std::ranges::find(tokens, "->") != tokens.end();
}

constexpr std::string_view comma_remedy =
    "states are listed with blanks between them, and no commas or braces; a transition has one "
    "source and one target, so write a line for each";

// Where a missing token would stand.
inline std::string_view just_after(std::string_view token) {
  return token.substr(token.size());
}

// The most that the tokens of a line, and the items of its lists, may take as their vectors grow.
inline std::size_t token_bytes(std::string_view line) {
  std::size_t bytes = 0;
  for (; !line.empty(); line.remove_prefix(1)) {
    bytes += blank_length(line) > 0 ? sizeof(std::string_view) : 0;
    bytes += line[0] == ',' ? sizeof(LetterItem) : 0;
  }
  return 3 * bytes;
}

template <class Visit>
void for_each_statement(const ReadContext& context, Visit visit) {
  constexpr std::size_t long_line = 4096;
  Allowance allowance(context.budget, "reading the source");
  context.source.for_each_line([&](std::string_view line) {
    allowance.hold(line.size() > long_line ? token_bytes(line) : 0);
    if (const Tokens tokens = tokenize(context.source, line); !tokens.empty()) {
      visit(tokens);
    }
  });
}

struct Declarations {
  model::Automaton automaton;  // with its whole alphabet, and no moves, starts or finals yet
  std::unordered_map<std::string_view, State> numbers;
  bool lists_states = false;
  bool lists_alphabet = false;

  State add_state(std::string_view name, const Budget& budget) {
    budget.check_states(automaton.states.size() + 1);
    return numbers[name] = automaton.add_state(std::string(name));
  }
};

// Also checks that each transition has its five or seven tokens.
Declarations read_declarations(const ReadContext& context);

}  // namespace boustro::twonfa
