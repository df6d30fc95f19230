// Sources that write or guess, against a search of their configurations with the tape in them.
#include <fmt/core.h>
#include <gtest/gtest.h>

#include <tuple>

#include "algorithms/limited_search.hpp"
#include "analysis/explanation.hpp"
#include "tests/support/oracle.hpp"
#include "tests/support/product.hpp"

namespace boustro::testing {
namespace {

// Under a common guess, 'A' and 'B' stand for a and b with the guess 1.
struct Limited {
  struct Rule {
    int from;
    char read;
    int to;
    int step;
    char write;
  };

  bool guesses;
  bool anywhere;
  bool from_left_end;
  std::vector<Rule> rules = {};

  std::string text() const {
    std::string source =
        fmt::format("alphabet a b\n{}\nstart 0\nfinal 2\n{}{}", guesses ? "guess 0 1" : "work A B",
                    anywhere ? "accept anywhere\n" : "", from_left_end ? "head left-end\n" : "");
    for (const auto& [from, read, to, step, write] : rules) {
      const bool is_guessed = guesses && std::isalpha(read) != 0;
      const std::string cell =
          is_guessed ? fmt::format("{:c}/{:d}", std::tolower(read), read < 'a') : std::string{read};
      source += fmt::format("{} {} -> {} {}{}\n", from, cell, to, "LSR"[step + 1],
                            write != read ? std::string(" write ") + write : "");
    }
    return source;
  }

  bool accepts(const std::string& word) const {
    using Configuration = std::tuple<int, int, std::string>;
    std::vector<Configuration> todo;
    for (unsigned guess = 0; guess < (guesses ? 1U << word.size() : 1); ++guess) {
      std::string tape = word;
      for (std::size_t at = 0; at < tape.size(); ++at) {
        tape[at] = (guess >> at & 1) != 0 ? static_cast<char>(std::toupper(tape[at])) : tape[at];
      }
      todo.emplace_back(0, from_left_end ? 0 : 1, "<" + tape + ">");
    }
    for (std::set<Configuration> seen; !todo.empty();) {
      const auto [state, head, tape] = todo.back();
      const char cell = tape[static_cast<std::size_t>(head)];
      todo.pop_back();
      if (state == 2 && (anywhere || cell == '>')) {
        return true;
      }
      for (const Rule& rule : rules) {
        const Configuration next{
            rule.to, head + rule.step,
            std::string(tape).replace(static_cast<std::size_t>(head), 1, 1, rule.write)};
        if (rule.from == state && rule.read == cell && seen.insert(next).second) {
          todo.push_back(next);
        }
      }
    }
    return false;
  }
};

Limited random_limited(std::mt19937& random) {
  Limited automaton{random() % 2 == 0, random() % 4 == 0, random() % 4 == 0};
  for (int rule = 0; rule < 18; ++rule) {
    const char read = "ababAB<>"[random() % 8];
    const int step = std::array{-1, 0, 1, 1}.at(random() % 4);
    if ((read != '<' || step >= 0) && (read != '>' || step <= 0)) {
      const char write = !automaton.guesses && read >= 'a' ? "AB"[random() % 2] : read;
      automaton.rules.push_back(
          {static_cast<int>(random() % 3), read, static_cast<int>(random() % 3), step, write});
    }
  }
  return automaton;
}

TEST(Limited, BecomesAOneWayAutomatonForTheSameLanguage) {
  std::mt19937 random(1);
  for (int round = 0; round < 300; ++round) {
    const Limited automaton = random_limited(random);
    ASSERT_TRUE(normal(automaton.text()).is_one_way());
    Product product(automaton.text());
    Product annotated(to_automaton(normal(automaton.text())));
    for (const std::string& word : oracle::all_words("ab", 4)) {
      const char* const wanted = automaton.accepts(word) ? "accept" : "reject";
      ASSERT_EQ(product.verdict(word), wanted) << word << "\n" << automaton.text();
      ASSERT_EQ(annotated.verdict(word), wanted) << word << "\n" << automaton.text();
    }
  }
}

// An explanation replays what the search has found on the source itself.
TEST(Limited, TheSearchOfAWordFindsAPathOfTheSource) {
  std::mt19937 random(2);
  for (int round = 0; round < 300; ++round) {
    const Limited automaton = random_limited(random);
    const model::Automaton source = read(automaton.text());
    const auto search = LimitedSearch::of(source, test_budget());
    for (const std::string& word : oracle::all_words("ab", 4)) {
      SCOPED_TRACE(word + "\n" + automaton.text());
      ASSERT_EQ(search->run(search->moves().letters().classes_of(word), test_budget()).accepts,
                automaton.accepts(word));
      ASSERT_EQ(Explanation(source, word, test_budget()).accepts(), automaton.accepts(word));
    }
  }
}

}  // namespace
}  // namespace boustro::testing
