// The property that B must hold, by exhaustive search of its program, and each correction to the
// paper.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "machine/search.hpp"
#include "tests/support/oracle.hpp"
#include "tests/support/product.hpp"

namespace boustro::testing {
namespace {

// Every verdict that some path reaches.
std::string outcomes(const Machine& machine, const std::string& word, const std::string& digits) {
  std::vector<std::uint8_t> classes;
  for (const char letter : word) {
    classes.push_back(static_cast<std::uint8_t>(
        machine.source.class_of(static_cast<Letter>(letter)).value_or(0)));
  }
  const Outcomes found = search(Interpreter(machine, test_budget()),
                                {classes, pack_bits(digits).data()}, test_budget());
  return std::string(found.accepts ? "accept" : "") + (found.rejects ? "reject" : "") +
         (found == Outcomes{} ? "abort" : "");
}

// B answers on the one right annotation, and every engine's `check` says what B says.
void expect_self_verifying(const oracle::Automaton& automaton, const MachineOptions& options,
                           const std::vector<std::string>& words) {
  const Machine machine = machine_of(automaton.text(), options);
  std::vector<std::unique_ptr<Product>> products;
  for (const Engine engine : {Engine::dfa, Engine::lazy, Engine::bits}) {
    products.push_back(std::make_unique<Product>(automaton.text(), with(options, engine)));
  }
  for (const std::string& word : words) {
    const std::string right = oracle::annotation(automaton, word, machine.has_l_tables());
    for (const std::string& digits : oracle::all_words("01", word.size())) {
      if (digits.size() < word.size()) {
        continue;
      }
      const std::string answer = outcomes(machine, word, digits);
      ASSERT_EQ(answer, digits == right ? oracle::verdict(automaton, word) : "abort")
          << word << " " << digits << "\n"
          << automaton.text();
      for (const auto& product : products) {
        ASSERT_EQ(product->check(word, digits), answer) << word << " " << digits;
      }
    }
  }
}

TEST(SelfVerifying, OneWayOnEveryAnnotationOfShortWords) {
  std::mt19937 random(1);
  for (int round = 0; round < 12; ++round) {
    std::vector<std::string> words = oracle::all_words("ab", 4);
    words.push_back(oracle::random_word(random, "ab", 8));
    ASSERT_NO_FATAL_FAILURE(
        expect_self_verifying(oracle::random_automaton(random, 1 + round % 4, false), {}, words));
  }
}

TEST(SelfVerifying, TwoWayOnEveryAnnotationOfShortWords) {
  std::mt19937 random(2);
  for (int round = 0; round < 6; ++round) {
    std::vector<std::string> words = oracle::all_words("ab", 3);
    words.insert(words.end(),
                 {oracle::random_word(random, "ab", 5), oracle::random_word(random, "ab", 8)});
    const oracle::Automaton automaton = oracle::random_automaton(random, 1, round > 0);
    ASSERT_NO_FATAL_FAILURE(
        expect_self_verifying(automaton, {Construction::two_way, round % 2 == 1}, words));
  }
}

TEST(SelfVerifying, TwoWayOfTwoStatesOnEveryFlippedBit) {
  std::mt19937 random(3);
  const oracle::Automaton automaton = oracle::random_automaton(random, 2, true);
  const Machine machine = machine_of(automaton.text());
  const std::string word = oracle::random_word(random, "ab", 19);
  const std::string right = oracle::annotation(automaton, word, true);
  EXPECT_EQ(outcomes(machine, word, right), oracle::verdict(automaton, word));
  for (std::size_t at = 0; at < word.size(); ++at) {
    std::string forged = right;
    forged[at] ^= 1;
    EXPECT_EQ(outcomes(machine, word, forged), "abort") << at;
  }
}

const std::string one_state = "alphabet [ab]\nstart q\nfinal q\nq any,> -> q L\nq any,< -> q R\n";
const std::string ends_in_a = "start wait\nfinal done\nwait a,b -> wait R\nwait a -> done R\n";

TEST(Corrections, EachDoublingGetsTheBoundOfTheRelationThatWasCounted) {
  const std::string doubling =
      "alphabet [ab]\nstates 0 1\nstart 0\nfinal 0\n0 a -> 1 L\n0 a -> 1 R\n0 < -> 0 R\n0 < -> 1 "
      "R\n"
      "0 > -> 0 L\n0 > -> 1 L\n1 a -> 0 R\n1 b -> 0 R\n1 b -> 1 R\n1 < -> 0 R\n1 > -> 1 L\n";
  EXPECT_EQ(outcomes(machine_of(doubling), "a", "0"), "accept");
}

TEST(Corrections, TheFirstCellOfTheLastBlockIsChecked) {
  EXPECT_EQ(outcomes(machine_of(one_state), "b", "0"), "accept");
  EXPECT_EQ(outcomes(machine_of(one_state), "b", "1"), "abort");
}

TEST(Corrections, CheckingABlockDoesNotSlideTheWindow) {
  EXPECT_EQ(outcomes(machine_of(one_state), "abab", "1010"), "accept");
  EXPECT_EQ(outcomes(machine_of(one_state), "abababab", "10101010"), "accept");
}

// After `a` the table has no pair, so enumerating it in place of the shorter prefix's would abort.
TEST(Corrections, StepOneEnumeratesTheTableBeforeTheNewLetter) {
  const Machine machine = machine_of("alphabet [ab]\nstart q\nfinal q\nq b -> q R\nq > -> q L\n");
  EXPECT_EQ(outcomes(machine, "ba", "00"), "reject");
  EXPECT_EQ(outcomes(machine, "bb", "00"), "accept");
}

// With one letter too many, the first block would say that `done` is reached.
TEST(Corrections, ABlockDescribesThePrefixThatEndsWithIt) {
  EXPECT_EQ(outcomes(machine_of(ends_in_a), "aba", "100"), "accept");
  EXPECT_EQ(outcomes(machine_of(ends_in_a), "aba", "110"), "abort");
}

TEST(Corrections, TheOneWayMachineChecksItsLastBlock) {
  EXPECT_EQ(outcomes(machine_of(ends_in_a), "aba", "101"), "abort");
}

// Reading the last letter twice would reach `twice` and not `once`.
TEST(Corrections, ASegmentReadsTheLastLetterOnce) {
  const Machine machine = machine_of(
      "start zero\nfinal once\nzero a -> once R\nonce a -> twice R\n", {Construction::two_way});
  EXPECT_EQ(outcomes(machine, "a", "0"), "accept");
  EXPECT_EQ(outcomes(machine, "aa", "00"), "reject");
}

TEST(Program, HasTheSameLengthForEverySource) {
  const auto length = [](int k) {
    return flatten(machine_of(oracle::kth_from_end(k, true).text()).scheme.program).size();
  };
  EXPECT_EQ(length(2), length(200));
}

TEST(Program, PrintsThePapersProcedures) {
  const std::string text = print_program(machine_of(one_state), false);
  for (const char* name : {"nsimul_t", "enum_t", "S1_from_t", "Snext_from_Sprev", "S*_from_S1",
                           "t_from_S*", "check_table", "main"}) {
    EXPECT_THAT(text, ::testing::HasSubstr(std::string("procedure ") + name + " "));
  }
  EXPECT_THAT(text, ::testing::EndsWith("reject\n"));
  EXPECT_THAT(print_program(machine_of(one_state), true), ::testing::EndsWith("accept\n"));
}

}  // namespace
}  // namespace boustro::testing
