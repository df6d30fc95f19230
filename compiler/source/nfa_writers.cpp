// Writes one-way automata in the Mata and AT&T formats, a line for each letter of a transition.
#include <fmt/core.h>

#include "runtime/tool/text.hpp"
#include "source/token_automaton.hpp"
#include "source/writer.hpp"

namespace boustro {
namespace {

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

std::string mata_token(const std::string& text) {
  if (text.find_first_of("\"#%@\\()") == std::string::npos &&
      text.find("\u00A0") == std::string::npos) {
    return text;
  }
  std::string quoted = "\"";
  for (const char c : text) {
    quoted += c == '"' || c == '\\' ? std::string{'\\', c} : std::string{c};
  }
  return quoted + '"';
}

}  // namespace

model::Automaton as_plain_nfa(const NormalForm& one_way, bool keeps_alphabet) {
  NormalForm plain = one_way.blank();
  const State offset = one_way.starts == std::vector<State>{0} ? 0 : 1;
  if (offset > 0) {
    plain.add_state("start", false);
  }
  SymbolSet unread = one_way.letters();
  for (State state = 0; state < one_way.size(); ++state) {
    plain.add_state(one_way.names[state], one_way.is_final[state]);
    for (const Edge& edge : one_way.edges[state]) {
      plain.edges.back().push_back(
          {edge.to + offset, Move::right, edge.symbols & one_way.letters()});
      unread &= ~edge.symbols;
    }
  }
  for (const State start : offset > 0 ? one_way.starts : std::vector<State>()) {
    plain.is_final[0] = plain.is_final[0] || one_way.is_final[start];
    plain.edges[0].insert(plain.edges[0].end(), plain.edges[start + 1].begin(),
                          plain.edges[start + 1].end());
  }
  if (keeps_alphabet && !one_way.letters_in(unread).empty()) {
    const State trap = plain.add_state("trap", false);
    plain.edges[0].push_back({trap, Move::right, unread});
  }
  join_parallel(plain.edges[0]);
  plain.starts = {0};
  return to_automaton(plain);
}

std::string write_mata(const NormalForm& one_way, bool as_decimal, Budget& budget) {
  const model::Automaton automaton = to_automaton(one_way);
  const std::vector<std::string> names = token_names(automaton.states);
  const auto symbol = [&](Letter letter) {
    return mata_token(symbol_token(automaton.alphabet, letter, as_decimal));
  };
  std::string out = "@NFA-explicit\n%Alphabet-enum";
  for (const Letter letter : automaton.alphabet.letters().letters()) {
    out += " " + symbol(letter);
  }
  for (const auto& [keyword, states] :
       {std::pair("\n%Initial", automaton.starts), std::pair("\n%Final", automaton.finals)}) {
    out += keyword;
    for (const State state : states) {
      out += " " + names[state];
    }
  }
  out += "\n";
  for_each_arc(automaton, budget, out, [&](State from, Letter letter, State to) {
    if (letter != left_endmarker) {
      out += fmt::format("{} {} {}\n", names[from], symbol(letter), names[to]);
    }
  });
  return out;
}

std::string write_att(const NormalForm& one_way, bool as_decimal, Budget& budget) {
  const model::Automaton automaton = as_plain_nfa(one_way, true);
  // The first line names the start state.
  std::string out =
      automaton.transitions.empty() || automaton.transitions[0].from != 0 ? "0\t0\t@0@\n" : "";
  for_each_arc(automaton, budget, out, [&](State from, Letter letter, State to) {
    const std::string symbol = symbol_token(automaton.alphabet, letter, as_decimal);
    if (symbol.size() > 2 && (symbol.starts_with('@') || symbol.starts_with('<'))) {
      throw Error(fmt::format("the letter {} may be special in the AT&T format; use --to 2nfa",
                              runtime::quoted_text(symbol)));
    }
    out += fmt::format("{}\t{}\t{}\n", from, to, symbol);
  });
  for (const State state : automaton.finals) {
    out += fmt::format("{}\n", state);
  }
  return out;
}

}  // namespace boustro
