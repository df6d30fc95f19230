// Writes an automaton in the .2nfa format.
#include <fmt/format.h>

#include "formats/letter_syntax.hpp"
#include "formats/writer.hpp"

namespace boustro {
namespace {

// Long lists go on several lines, as a declaration may repeat.
void write_list(std::string& out, std::string_view keyword, const std::vector<std::string>& items) {
  constexpr std::size_t line_length = 100;
  std::size_t line_start = out.size();
  out += keyword;
  for (const std::string& item : items) {
    if (out.size() - line_start > line_length) {
      line_start = out.size() + 1;
      out += fmt::format("\n{}", keyword);
    }
    out += " " + item;
  }
  out += '\n';
}

void write_states(std::string& out, std::string_view keyword, const std::vector<State>& states,
                  const std::vector<std::string>& names) {
  std::vector<std::string> items;
  items.reserve(states.size());
  for (const State state : states) {
    items.push_back(names[state]);
  }
  if (!items.empty()) {
    write_list(out, keyword, items);
  }
}

void write_declarations(std::string& out, const model::Automaton& automaton,
                        const std::vector<std::string>& names) {
  const Alphabet& alphabet = automaton.alphabet;
  if (alphabet.letters() == LetterSet::bytes()) {
    out += "alphabet bytes\n";
  } else {
    write_list(out, "alphabet", write_letters(alphabet, alphabet.letters(), false));
  }
  if (!automaton.guesses.empty()) {
    write_list(out, "guess", automaton.guesses);
  }
  if (!automaton.work.empty()) {
    write_list(out, "work", write_letters(alphabet, automaton.work, false));
  }
  out += automaton.starts_on_left_end ? "head left-end\n" : "";
  out += automaton.accepts_anywhere ? "accept anywhere\n" : "";
  write_list(out, "states", names);
  write_states(out, "start", automaton.starts, names);
  write_states(out, "final", automaton.finals, names);
  write_states(out, "reject", automaton.rejects, names);
}

void write_transitions(std::string& out, const model::Automaton& automaton,
                       const std::vector<std::string>& names) {
  std::vector<std::vector<std::string>> labels;
  for (const LetterSet& letters : automaton.labels.all()) {
    labels.push_back(write_letters(automaton.alphabet, letters, true));
  }
  for (const Transition& move : automaton.transitions) {
    if (labels[move.label].empty()) {
      continue;
    }
    const std::string guess = move.guess ? "/" + automaton.guesses[*move.guess] : "";
    const std::string separator = guess + ",";
    fmt::format_to(std::back_inserter(out), "{} {}{} -> {} {}", names[move.from],
                   fmt::join(labels[move.label], separator), guess, names[move.to],
                   move_letter(move.move));
    out += move.write ? " write " + write_letter(automaton.alphabet, *move.write) + "\n" : "\n";
  }
}

}  // namespace

std::string write_2nfa(const model::Automaton& automaton) {
  return automaton.starts.empty() ? write_2nfa_exactly(with_stuck_start(automaton))
                                  : write_2nfa_exactly(automaton);
}

std::string write_2nfa_exactly(const model::Automaton& automaton) {
  const std::vector<std::string> names = token_names(automaton.states);
  std::string out;
  write_declarations(out, automaton, names);
  out += '\n';
  write_transitions(out, automaton, names);
  return out;
}

}  // namespace boustro
