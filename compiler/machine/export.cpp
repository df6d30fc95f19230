// Turns B's table into automata that the writers can print.
#include <fmt/core.h>

#include <algorithm>
#include <numeric>
#include <unordered_map>

#include "machine/explicit.hpp"
#include "source/source_text.hpp"

namespace boustro {
namespace {

// The symbols of a state's arcs to one target in one direction, for each guess.
using SymbolsByGuess = std::vector<SymbolSet>;
using WorkLetters = std::vector<std::vector<Letter>>;  // by guess and class

// Calls visit(state, target, move, symbols) for each group of arcs, in order.
template <class Visit>
void for_each_group(const ExplicitMachine& table, Visit visit) {
  const auto key = [](const Graph::Arc& arc) {
    return std::pair(arc.target, ExplicitMachine::move_of(arc));
  };
  std::vector<Graph::Arc> arcs;
  SymbolsByGuess reads(table.guesses());
  for (Node state = 0; state < table.graph.size(); ++state) {
    arcs.assign(table.graph.arcs(state).begin(), table.graph.arcs(state).end());
    std::ranges::sort(arcs, {}, key);
    for (std::size_t at = 0; at < arcs.size(); ++at) {
      table.for_each_cell(arcs[at],
                          [&](Symbol symbol, std::uint32_t guess) { reads[guess].set(symbol); });
      if (at + 1 == arcs.size() || key(arcs[at + 1]) != key(arcs[at])) {
        visit(state, arcs[at].target, ExplicitMachine::move_of(arcs[at]), reads);
        std::ranges::fill(reads, SymbolSet());
      }
    }
  }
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
WorkLetters name_work_letters(const std::vector<LetterSet>& classes, std::size_t guesses,
                              Alphabet& alphabet) {
  WorkLetters work(guesses);
  for (std::size_t number = 0; number < classes.size(); ++number) {
    const LetterSet& letters = classes[number];
    const bool plain = letters.size() == 1 && letters.front() < 0x80 &&
                       is_ascii_alnum(static_cast<char>(letters.front()));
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
void add_guessing_state(model::Automaton& automaton, const std::vector<LetterSet>& classes,
                        const WorkLetters& work) {
  const State guess = automaton.add_state("guess");
  for (const std::vector<Letter>& written : work) {
    for (std::size_t number = 0; number < written.size(); ++number) {
      automaton.add_move(guess, classes[number], guess, Move::right);
      automaton.transitions.back().write = written[number];
      automaton.work |= LetterSet(written[number]);
    }
  }
  automaton.add_move(guess, automaton.work | LetterSet(right_endmarker), guess, Move::left);
  automaton.add_move(guess, LetterSet(left_endmarker), automaton.starts[0], Move::right);
  automaton.starts = {guess};
}

LetterSet as_work_letters(const LetterSet& label, std::optional<std::uint32_t> guess,
                          const std::vector<LetterSet>& classes, const WorkLetters& work) {
  LetterUnion letters;
  letters.add(label & LetterSet::endmarkers());
  for (std::size_t number = 0; number < classes.size(); ++number) {
    if (!classes[number].empty() && label.contains(classes[number].front())) {
      for (const std::vector<Letter>& written : guess ? std::span(work).subspan(*guess, 1) : work) {
        letters.add(LetterSet(written[number]));
      }
    }
  }
  return letters.set();
}

void drop_unentered_reject_state(model::Automaton& automaton) {
  const State dropped = automaton.rejects[0];
  if (std::ranges::count(automaton.transitions, dropped, &Transition::to) > 0) {
    return;
  }
  const auto renumber = [&](State& state) {
    state -= state > dropped ? 1 : 0;
  };
  for (Transition& move : automaton.transitions) {
    renumber(move.from);
    renumber(move.to);
  }
  renumber(automaton.starts[0]);
  renumber(automaton.finals[0]);
  automaton.rejects.clear();
  automaton.states.erase(automaton.states.begin() + dropped);
}

}  // namespace

model::Automaton with_common_guess(const NormalForm& source, const ExplicitMachine& table,
                                   bool complement) {
  model::Automaton automaton = with_states(source, table, complement);
  for (std::uint32_t guess = 0; guess < table.guesses(); ++guess) {
    automaton.guesses.push_back(std::to_string(guess));
  }
  std::unordered_map<SymbolSet, std::uint32_t> labels;
  for_each_group(table, [&](Node from, Node to, Move move, const SymbolsByGuess& reads) {
    const auto add = [&](const SymbolSet& symbols, std::optional<std::uint32_t> guess) {
      if (symbols.any()) {
        const auto [label, is_new] = labels.try_emplace(symbols);
        label->second = is_new ? automaton.labels.add(source.letters_in(symbols)) : label->second;
        automaton.transitions.push_back({from, label->second, to, move, guess});
      }
    };
    const SymbolSet always = std::reduce(reads.begin(), reads.end(), reads[0], std::bit_and());
    add(always, std::nullopt);
    for (std::uint32_t guess = 0; guess < reads.size(); ++guess) {
      add(reads[guess] & ~always, guess);
    }
  });
  drop_unentered_reject_state(automaton);
  return automaton;
}

model::Automaton as_limited(model::Automaton guessing, const std::vector<LetterSet>& classes) {
  const std::size_t guesses = std::exchange(guessing.guesses, {}).size();
  const std::vector<Transition> moves = std::exchange(guessing.transitions, {});
  const model::Labels labels = std::exchange(guessing.labels, {});
  const WorkLetters work = name_work_letters(classes, guesses, guessing.alphabet);
  add_guessing_state(guessing, classes, work);
  const auto key = [](const Transition& move) {
    return std::tuple(move.from, move.to, move.move);
  };
  LetterUnion letters;
  for (auto move = moves.begin(); move != moves.end(); ++move) {
    letters.add(as_work_letters(labels[move->label], move->guess, classes, work));
    if (move + 1 == moves.end() || key(move[1]) != key(*move)) {
      guessing.add_move(move->from, std::exchange(letters, {}).set(), move->to, move->move);
    }
  }
  return guessing;
}

}  // namespace boustro
