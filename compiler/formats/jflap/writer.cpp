// Writes a one-way automaton as a JFLAP file.
#include <fmt/core.h>

#include <cmath>
#include <pugixml.hpp>
#include <sstream>

#include "formats/letter_syntax.hpp"
#include "formats/writer.hpp"
#include "runtime/io/text.hpp"

namespace boustro {
namespace {

// XML has no way to hold the other controls, or a byte that is no character.
LetterSet writable_letters() {
  return LetterSet::characters(' ') - LetterSet(0xFFFE, 0xFFFF);
}

void add_state(pugi::xml_node machine, std::size_t id, const std::string& name, std::size_t total) {
  constexpr std::size_t spacing = 120;
  const auto columns = static_cast<std::size_t>(std::ceil(std::sqrt(static_cast<double>(total))));
  pugi::xml_node state = machine.append_child("state");
  state.append_attribute("id") = id;
  state.append_attribute("name") = runtime::printable(name).c_str();
  state.append_child("x").text() = spacing * (1 + id % columns);
  state.append_child("y").text() = spacing * (1 + id / columns);
}

void add_arrow(pugi::xml_node machine, std::size_t from, std::size_t to, const std::string& label) {
  pugi::xml_node arrow = machine.append_child("transition");
  arrow.append_child("from").text() = from;
  arrow.append_child("to").text() = to;
  arrow.append_child("read").text() = label.c_str();
}

void add_arrows(pugi::xml_node machine, std::size_t from, std::size_t to,
                const LetterSet& letters) {
  for (const auto& [first, last] : letters.ranges()) {
    if (last > first + 1) {
      add_arrow(machine, from, to,
                fmt::format("[{}-{}]", runtime::to_utf8(first), runtime::to_utf8(last)));
      continue;
    }
    for (Letter letter = first; letter <= last; ++letter) {
      // JFLAP takes any label with this bracket for a range.
      add_arrow(machine, from, to, letter == '[' ? "[[-[]" : runtime::to_utf8(letter));
    }
  }
}

}  // namespace

std::string write_jflap(const LanguageForm& one_way, Budget& budget) {
  const bool keeps_alphabet = (one_way.alphabet.letters() - writable_letters()).empty();
  const model::Automaton automaton = as_plain_nfa(
      one_way, keeps_alphabet || one_way.alphabet.encoding() == Encoding::names, budget);
  pugi::xml_document document;
  pugi::xml_node root = document.append_child("structure");
  root.append_child("type").text() = "fa";
  const pugi::xml_node machine = root.append_child("automaton");
  std::vector<pugi::xml_node> states;
  for (const std::string& name : automaton.states) {
    add_state(machine, states.size(), name, automaton.states.size());
    states.push_back(machine.last_child());
  }
  states[automaton.starts[0]].append_child("initial");
  for (const State state : automaton.finals) {
    states[state].append_child("final");
  }
  for (const Transition& move : automaton.transitions) {
    const LetterSet& letters = automaton.labels[move.label];
    if (const LetterSet unwritable = letters - writable_letters(); !unwritable.empty()) {
      throw Error(fmt::format(
          "JFLAP's letters are printable characters, and {} is not one; use --to 2nfa, mata or att",
          write_letter(automaton.alphabet, unwritable.front())));
    }
    add_arrows(machine, move.from, move.to, letters);
  }
  std::ostringstream text;
  document.save(text);
  return text.str();
}

}  // namespace boustro
