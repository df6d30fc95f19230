// Turns B's table into automata that the writers can print.
#include <fmt/core.h>

#include <cctype>
#include <map>
#include <unordered_map>

#include "machine/explicit.hpp"

namespace boustro {
namespace {

// The symbols of a state's arcs to one target in one direction, for each value of the bit.
using SymbolsByBit = std::array<SymbolSet, 2>;

std::map<std::pair<Node, Move>, SymbolsByBit> group_arcs(const ExplicitMachine& table, Node state) {
  std::map<std::pair<Node, Move>, SymbolsByBit> groups;
  for (const Graph::Arc& arc : table.graph.arcs(state)) {
    SymbolsByBit& reads = groups[{arc.target, ExplicitMachine::move_of(arc)}];
    const std::uint32_t symbol = ExplicitMachine::symbol_of(arc);
    if (symbol < 2 * table.classes) {
      reads.at(symbol % 2).set(symbol / 2);
    } else {
      reads[0].set(left_end + symbol % 2);
      reads[1].set(left_end + symbol % 2);
    }
  }
  return groups;
}

model::Automaton with_states(const Machine& machine, const ExplicitMachine& table,
                             bool complement) {
  model::Automaton automaton;
  automaton.alphabet = machine.source.alphabet;
  for (Node state = 0; state < table.graph.size(); ++state) {
    automaton.add_state(fmt::format("b{}", state));
  }
  automaton.starts = {ExplicitMachine::start};
  automaton.finals = {complement ? ExplicitMachine::reject : ExplicitMachine::accept};
  automaton.rejects = {complement ? ExplicitMachine::accept : ExplicitMachine::reject};
  automaton.states[automaton.finals[0]] = "yes";
  automaton.states[automaton.rejects[0]] = "no";
  return automaton;
}

// A work letter for each class and bit, such as a.0, that is not an input letter's name.
std::array<std::vector<Letter>, 2> name_work_letters(const NormalForm& source, Alphabet& alphabet) {
  std::array<std::vector<Letter>, 2> work;
  for (std::size_t number = 0; number < source.classes.size(); ++number) {
    const LetterSet& letters = source.classes[number];
    const bool plain = letters.size() == 1 && letters.front() < 0x80 &&
                       std::isalnum(static_cast<int>(letters.front())) != 0;
    const std::string stem =
        plain ? alphabet.spell(letters.front()) : fmt::format("class{}", number);
    for (std::size_t bit = 0; bit < 2; ++bit) {
      std::string name = fmt::format("{}.{}", stem, bit);
      while (alphabet.find(name)) {
        name += '_';
      }
      work.at(bit).push_back(alphabet.find_or_name(name));
    }
  }
  return work;
}

// One state writes the guesses on its way to the right, and rewinds over what it wrote.
void add_guessing_state(model::Automaton& automaton, const NormalForm& source,
                        const std::array<std::vector<Letter>, 2>& work) {
  const State guess = automaton.add_state("guess");
  for (const std::vector<Letter>& written : work) {
    for (std::size_t number = 0; number < written.size(); ++number) {
      automaton.add_move(guess, source.classes[number], guess, Move::right);
      automaton.transitions.back().write = written[number];
      automaton.work |= LetterSet(written[number]);
    }
  }
  automaton.add_move(guess, automaton.work | LetterSet(right_endmarker), guess, Move::left);
  automaton.add_move(guess, LetterSet(left_endmarker), automaton.starts[0], Move::right);
  automaton.starts = {guess};
}

}  // namespace

model::Automaton with_common_guess(const Machine& machine, const ExplicitMachine& table,
                                   bool complement) {
  model::Automaton automaton = with_states(machine, table, complement);
  automaton.guesses = {"0", "1"};
  std::unordered_map<SymbolSet, std::uint32_t> labels;
  for (Node state = 0; state < table.graph.size(); ++state) {
    for (const auto& [key, reads] : group_arcs(table, state)) {
      const auto add = [&, to = key](const SymbolSet& symbols, std::optional<std::uint32_t> guess) {
        if (symbols.any() && !labels.contains(symbols)) {
          labels[symbols] = automaton.labels.add(machine.source.letters_in(symbols));
        }
        if (symbols.any()) {
          automaton.transitions.push_back({state, labels[symbols], to.first, to.second, guess});
        }
      };
      add(reads[0] & reads[1], std::nullopt);
      add(reads[0] & ~reads[1], 0);
      add(reads[1] & ~reads[0], 1);
    }
  }
  return automaton;
}

model::Automaton as_limited(const Machine& machine, const ExplicitMachine& table, bool complement) {
  model::Automaton automaton = with_states(machine, table, complement);
  const auto work = name_work_letters(machine.source, automaton.alphabet);
  add_guessing_state(automaton, machine.source, work);
  for (Node state = 0; state < table.graph.size(); ++state) {
    for (const auto& [key, reads] : group_arcs(table, state)) {
      LetterSet letters = machine.source.letters_in(reads[0] & ~machine.source.letters());
      for (std::size_t bit = 0; bit < 2; ++bit) {
        for (const Symbol number : symbols_in(reads.at(bit) & machine.source.letters())) {
          letters |= LetterSet(work.at(bit)[number]);
        }
      }
      automaton.add_move(state, letters, key.first, key.second);
    }
  }
  return automaton;
}

}  // namespace boustro
