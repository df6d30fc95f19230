// The two deterministic complements, and listed machines as sources, against the oracle.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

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

bool guesses_accept(const GuessSearch& search, const std::string& word) {
  const std::vector<Symbol> classes = classes_of(search.letters(), word);
  return search.accepts(std::vector<std::uint8_t>(classes.begin(), classes.end()), test_budget());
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
    const model::Automaton complement = complement_by_backward_search(normal(source.text()));
    ASSERT_TRUE(is_deterministic(complement));
    ASSERT_LE(complement.states.size(), 4 * source.states + 2);
    ASSERT_NO_FATAL_FAILURE(expect_complement(complement, source));
  }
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
    const auto search = GuessSearch::of(
        (round % 4 < 2 ? with_common_guess : as_limited)(machine.source, table, complement),
        test_budget());
    ASSERT_NE(search, nullptr);
    for (std::size_t length = 0; length < 200; length += 1 + length / 2) {
      const std::string word = oracle::random_word(random, "ab", length);
      ASSERT_EQ(guesses_accept(*search, word),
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
    const auto search = GuessSearch::of(source, test_budget());
    Product one_way(to_automaton(normal_form(source, test_budget())));
    for (const std::string& word : oracle::all_words("ab", 5)) {
      ASSERT_EQ(guesses_accept(*search, word), one_way.verdict(word) == "accept")
          << word << "\n"
          << write_2nfa(source);
    }
  }
}

}  // namespace
}  // namespace boustro::testing
