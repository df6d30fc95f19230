// Turns B's table into automata that the writers can print.
#include <fmt/core.h>

#include <cctype>
#include <map>
#include <numeric>
#include <unordered_map>

#include "machine/explicit.hpp"

namespace boustro {
namespace {

// The symbols of a state's arcs to one target in one direction, for each guess.
using SymbolsByGuess = std::vector<SymbolSet>;
using WorkLetters = std::vector<std::vector<Letter>>;  // by guess and class

std::map<std::pair<Node, Move>, SymbolsByGuess> group_arcs(const ExplicitMachine& table,
                                                           Node state) {
  std::map<std::pair<Node, Move>, SymbolsByGuess> groups;
  for (const Graph::Arc& arc : table.graph.arcs(state)) {
    SymbolsByGuess& reads = groups[{arc.target, ExplicitMachine::move_of(arc)}];
    reads.resize(table.guesses());
    table.for_each_cell(arc, [&](Symbol symbol, std::uint32_t guess) { reads[guess].set(symbol); });
  }
  return groups;
}

model::Automaton with_states(const NormalForm& source, const ExplicitMachine& table,
                             bool complement) {
  model::Automaton automaton;
  automaton.alphabet = source.alphabet;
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

// A work letter for each class and guess, such as a.0, that is not an input letter's name.
WorkLetters name_work_letters(const NormalForm& source, std::size_t guesses, Alphabet& alphabet) {
  WorkLetters work(guesses);
  for (std::size_t number = 0; number < source.classes.size(); ++number) {
    const LetterSet& letters = source.classes[number];
    const bool plain = letters.size() == 1 && letters.front() < 0x80 &&
                       std::isalnum(static_cast<int>(letters.front())) != 0;
    const std::string stem =
        plain ? alphabet.spell(letters.front()) : fmt::format("class{}", number);
    for (std::size_t guess = 0; guess < work.size(); ++guess) {
      std::string name = fmt::format("{}.{}", stem, guess);
      while (alphabet.find(name)) {
        name += '_';
      }
      work[guess].push_back(alphabet.find_or_name(name));
    }
  }
  return work;
}

// One state writes the guesses on its way to the right, and rewinds over what it wrote.
void add_guessing_state(model::Automaton& automaton, const NormalForm& source,
                        const WorkLetters& work) {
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

model::Automaton with_common_guess(const NormalForm& source, const ExplicitMachine& table,
                                   bool complement) {
  model::Automaton automaton = with_states(source, table, complement);
  for (std::uint32_t guess = 0; guess < table.guesses(); ++guess) {
    automaton.guesses.push_back(std::to_string(guess));
  }
  std::unordered_map<SymbolSet, std::uint32_t> labels;
  for (Node state = 0; state < table.graph.size(); ++state) {
    for (const auto& [key, reads] : group_arcs(table, state)) {
      const auto add = [&, to = key](const SymbolSet& symbols, std::optional<std::uint32_t> guess) {
        if (symbols.any() && !labels.contains(symbols)) {
          labels[symbols] = automaton.labels.add(source.letters_in(symbols));
        }
        if (symbols.any()) {
          automaton.transitions.push_back({state, labels[symbols], to.first, to.second, guess});
        }
      };
      const SymbolSet always = std::reduce(reads.begin(), reads.end(), reads[0], std::bit_and());
      add(always, std::nullopt);
      for (std::uint32_t guess = 0; guess < reads.size(); ++guess) {
        add(reads[guess] & ~always, guess);
      }
    }
  }
  return automaton;
}

model::Automaton as_limited(const NormalForm& source, const ExplicitMachine& table,
                            bool complement) {
  model::Automaton automaton = with_states(source, table, complement);
  const auto work = name_work_letters(source, table.guesses(), automaton.alphabet);
  add_guessing_state(automaton, source, work);
  for (Node state = 0; state < table.graph.size(); ++state) {
    for (const auto& [key, reads] : group_arcs(table, state)) {
      LetterSet letters = source.letters_in(reads[0] & ~source.letters());
      for (std::size_t guess = 0; guess < work.size(); ++guess) {
        for (const Symbol number : symbols_in(reads[guess] & source.letters())) {
          letters |= LetterSet(work[guess][number]);
        }
      }
      automaton.add_move(state, letters, key.first, key.second);
    }
  }
  return automaton;
}

}  // namespace boustro
