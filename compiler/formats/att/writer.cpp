// Writes a one-way automaton in the AT&T format, a line for each letter of a transition.
#include "formats/writer.hpp"

#include <fmt/core.h>

#include "formats/token_automaton.hpp"
#include "runtime/io/text.hpp"

namespace boustro {
namespace {

// A transducer has each symbol twice, as input and as output.
std::string write_arcs(const LanguageForm& one_way, bool as_decimal, bool as_transducer,
                       Budget& budget) {
  const model::Automaton automaton = as_plain_nfa(one_way, true, budget);
  const auto line = [&](State from, State to, const std::string& symbol) {
    return fmt::format("{}\t{}\t{}{}\n", from, to, symbol, as_transducer ? "\t" + symbol : "");
  };
  // The first line names the start state.
  std::string out =
      automaton.transitions.empty() || automaton.transitions[0].from != 0 ? line(0, 0, "@0@") : "";
  for_each_arc(automaton, budget, out, [&](State from, Letter letter, State to) {
    const std::string symbol = symbol_token(automaton.alphabet, letter, as_decimal);
    if (symbol.size() > 2 && (symbol.starts_with('@') || symbol.starts_with('<'))) {
      throw Error(fmt::format("the letter {} may be special in the AT&T format; use --to 2nfa",
                              runtime::quoted_text(symbol)));
    }
    out += line(from, to, symbol);
  });
  for (const State state : automaton.finals) {
    out += fmt::format("{}\n", state);
  }
  return out;
}

}  // namespace

std::string write_att(const LanguageForm& one_way, bool as_decimal, Budget& budget) {
  return write_arcs(one_way, as_decimal, false, budget);
}

std::string write_foma(const LanguageForm& one_way, bool as_decimal, Budget& budget) {
  return write_arcs(one_way, as_decimal, true, budget);
}

}  // namespace boustro
