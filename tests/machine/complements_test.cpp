// The deterministic complements, and listed machines as sources, against the oracle.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <cmath>
#include "algorithms/backward_search.hpp"
#include "algorithms/guess_search.hpp"
#include "analysis/configurations.hpp"
#include "formats/writer.hpp"
#include "machine/local_check.hpp"
#include "tests/support/oracle.hpp"
#include "tests/support/product.hpp"

namespace boustro::testing {
namespace {

bool is_deterministic(const model::Automaton& automaton) {
  std::set<std::tuple<State, Letter, std::uint32_t>> seen;
  for (const Transition& move : automaton.transitions) {
    for (const Letter letter : automaton.labels[move.label].letters()) {
      for (std::uint32_t guess = 0; guess < std::max<std::size_t>(automaton.guesses.size(), 1);
           ++guess) {
        if (move.guess.value_or(guess) == guess && !seen.emplace(move.from, letter, guess).second) {
          return false;
        }
      }
    }
  }
  return automaton.starts.size() == 1;
}

bool search_accepts(const LimitedSearch& search, const std::string& word) {
  return search.run(search.moves().letters().classes_of(word), test_budget()).accepts;
}

void expect_complement(const model::Automaton& complement, const oracle::Automaton& source) {
  Product product(complement);
  for (const std::string& word : oracle::all_words("ab", 7)) {
    ASSERT_NE(product.verdict(word), oracle::verdict(source, word)) << word << "\n"
                                                                    << source.text();
  }
}

TEST(LocalCheck, IsADeterministicComplementOfLinearSize) {
  std::mt19937 random(1);
  for (int round = 0; round < 60; ++round) {
    const oracle::Automaton source =
        oracle::random_automaton(random, 1 + round % 4, round % 7 != 0);
    const NormalForm form = normal(source.text());
    const model::Automaton complement =
        with_common_guess(form, local_check(form, test_budget()), true);
    ASSERT_TRUE(is_deterministic(complement));
    ASSERT_LE(complement.states.size(), 6 * source.states + 4);
    ASSERT_NO_FATAL_FAILURE(expect_complement(complement, source));
  }
}

oracle::Automaton with_one_move_a_cell(oracle::Automaton automaton, std::mt19937& random) {
  std::ranges::shuffle(automaton.moves, random);
  std::set<std::pair<int, char>> seen;
  std::erase_if(automaton.moves, [&](const oracle::Move& move) {
    return !seen.emplace(move.from, move.cell).second;
  });
  return automaton;
}

TEST(BackwardSearch, ComplementsAutomataThatMayLoop) {
  std::mt19937 random(2);
  for (int round = 0; round < 400; ++round) {
    const oracle::Automaton source =
        with_one_move_a_cell(oracle::random_automaton(random, 1 + round % 7, true), random);
    const model::Automaton complement =
        deterministic_complement(language(source.text()), test_budget());
    ASSERT_TRUE(is_deterministic(complement));
    ASSERT_LE(complement.states.size(), 4 * source.states + 2);
    ASSERT_NO_FATAL_FAILURE(expect_complement(complement, source));
  }
}

// Follows the one path of a deterministic machine under these guesses. Nothing if it loops.
std::optional<bool> run_with_guesses(const model::Automaton& machine, const std::string& word,
                                     const std::vector<std::uint32_t>& guesses) {
  State state = machine.starts[0];
  std::size_t cell = 1;
  for (std::size_t steps = 0; steps <= machine.states.size() * (word.size() + 2); ++steps) {
    const bool is_letter = cell > 0 && cell <= word.size();
    const Letter end = cell == 0 ? left_endmarker : right_endmarker;
    const auto move = std::ranges::find_if(machine.transitions, [&](const Transition& one) {
      return one.from == state &&
             machine.labels[one.label].contains(is_letter ? static_cast<Letter>(word[cell - 1])
                                                          : end) &&
             (!one.guess || one.guess == guesses[cell - 1]);
    });
    if (move == machine.transitions.end()) {
      return state == machine.finals[0] && cell > word.size();
    }
    state = move->to;
    cell += move_index(move->move) - 1;
  }
  return std::nullopt;
}

void expect_halting_complement(const oracle::Automaton& source, std::size_t most_tapes) {
  const model::Automaton machine = *branching_complement(language(source.text()), test_budget());
  ASSERT_TRUE(is_deterministic(machine));
  const std::size_t base = std::max<std::size_t>(machine.guesses.size(), 1);
  for (const std::string& word : oracle::all_words("ab", 6)) {
    const auto tapes = static_cast<std::size_t>(std::pow(base, word.size()));
    bool is_accepted = false;
    for (std::size_t tape = 0; tape < tapes && tapes <= most_tapes; ++tape) {
      std::vector<std::uint32_t> guesses;
      for (std::size_t rest = tape; guesses.size() < word.size(); rest /= base) {
        guesses.push_back(static_cast<std::uint32_t>(rest % base));
      }
      const std::optional<bool> accepts = run_with_guesses(machine, word, guesses);
      ASSERT_TRUE(accepts.has_value()) << "it loops on " << word << "\n" << source.text();
      is_accepted = is_accepted || accepts.value_or(false);
    }
    ASSERT_TRUE(tapes > most_tapes || is_accepted == (oracle::verdict(source, word) == "reject"))
        << word << "\n"
        << source.text();
  }
}

TEST(Branching, HaltsWithTheRightVerdictUnderEveryGuess) {
  for (const oracle::Automaton& source : oracle::all_automata(1, true)) {
    ASSERT_NO_FATAL_FAILURE(expect_halting_complement(source, 64));
  }
  std::mt19937 random(5);
  for (int round = 0; round < 300; ++round) {
    const oracle::Automaton source =
        oracle::random_automaton(random, 2 + round % 3, round % 5 != 0);
    ASSERT_NO_FATAL_FAILURE(expect_halting_complement(source, 256));
  }
}

TEST(Branching, HasFourStatesForEachAndGuessesOnlyAtChoices) {
  const model::Automaton machine =
      *branching_complement(language(oracle::kth_from_end(30, false).text()), test_budget());
  EXPECT_LE(machine.states.size(), 4 * 31 + 3);
  EXPECT_EQ(machine.guesses.size(), 2);
  const LanguageForm deterministic = language(oracle::kth_from_end(30, true).text());
  EXPECT_FALSE(branching_complement(deterministic, test_budget())->is_limited());
}

TEST(GuessSearch, DecidesLongWordsOfListedMachines) {
  std::mt19937 random(3);
  for (int round = 0; round < 12; ++round) {
    const bool is_compact = round % 3 != 0;
    const oracle::Automaton source = oracle::random_automaton(random, 3, is_compact);
    const Machine machine =
        machine_of(source.text(), {is_compact ? Construction::compact : Construction::automatic,
                                   false, round % 3 == 2 ? 2U : 1U});
    const ExplicitMachine table = make_explicit(machine, Options().max_states, test_budget());
    const bool complement = round % 2 == 0;
    const model::Automaton guessing = with_common_guess(machine.source, table, complement);
    const auto search =
        guess_search(round % 4 < 2 ? guessing : as_limited(guessing, machine.source.classes));
    ASSERT_NE(search, nullptr);
    for (std::size_t length = 0; length < 200; length += 1 + length / 2) {
      const std::string word = oracle::random_word(random, "ab", length);
      ASSERT_EQ(search_accepts(*search, word),
                (oracle::verdict(source, word) == "accept") != complement)
          << word;
    }
  }
}

// Such machines look back any distance, so what the search remembers must allow for that.
TEST(GuessSearch, AgreesWithTheOneWayFormOnRandomSources) {
  std::mt19937 random(4);
  for (int round = 0; round < 1500; ++round) {
    model::Automaton source = read(oracle::random_automaton(random, 2 + round % 5, true).text());
    source.guesses = {"0", "1"};
    for (Transition& move : source.transitions) {
      const bool reads_letter = (source.labels[move.label] - source.alphabet.letters()).empty();
      move.guess = reads_letter && random() % 3 != 0 ? std::optional<std::uint32_t>(random() % 2)
                                                     : std::nullopt;
    }
    const auto search = guess_search(source);
    Product one_way(to_automaton(normal_form(source, test_budget())));
    for (const std::string& word : oracle::all_words("ab", 5)) {
      ASSERT_EQ(search_accepts(*search, word), one_way.verdict(word) == "accept")
          << word << "\n"
          << write_2nfa(source);
    }
  }
}

}  // namespace
}  // namespace boustro::testing
