// Writes a one-way automaton in the Mata format, a line for each letter of a transition.
#include "formats/writer.hpp"

#include <fmt/core.h>

#include "formats/token_automaton.hpp"

namespace boustro {
namespace {

std::string mata_token(const std::string& text) {
  if (text.find_first_of("\"#%@\\()&|!\f") == std::string::npos && !contains(text, "\u00A0")) {
    return text;
  }
  std::string quoted = "\"";
  for (const char c : text) {
    quoted += c == '"' || c == '\\' ? std::string{'\\', c} : std::string{c};
  }
  return quoted + '"';
}

}  // namespace

std::string write_mata(const LanguageForm& one_way, bool as_decimal, Budget& budget) {
  const model::Automaton automaton = to_automaton(one_way, budget);
  const std::vector<std::string> names = token_names(automaton.states);
  const auto symbol = [&](Letter letter) {
    return mata_token(symbol_token(automaton.alphabet, letter, as_decimal));
  };
  std::string out = "@NFA-explicit\n%Alphabet-enum";
  for (const Letter letter : automaton.alphabet.letters().letters()) {
    out += " " + symbol(letter);
  }
  // Mata takes a name for a state only if it starts with q, or is listed.
  out += "\n%States-enum";
  for (const std::string& name : names) {
    out += " " + name;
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

}  // namespace boustro
