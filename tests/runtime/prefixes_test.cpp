// `longest` and `viable`, against RE2 on sets of rules and against the oracle on automata.
#include "runtime/calls/prefixes.hpp"

#include "algorithms/crossings.hpp"
#include "algorithms/one_way_form.hpp"
#include "tests/support/guarded_text.hpp"
#include "tests/support/levels.hpp"
#include "tests/support/oracle.hpp"
#include "tests/support/rule_set.hpp"

namespace boustro::testing {
namespace {

using Strings = std::vector<std::string>;
using Token = std::pair<std::uint32_t, std::size_t>;

Token longest(const LoadedPlan& plan, std::string_view text) {
  const runtime::Match match = runtime::longest_prefix(plan.instance(), runtime::as_bytes(text));
  return {match.rule, match.length};
}

std::size_t viable(const LoadedPlan& plan, std::string_view text) {
  return runtime::viable_prefix(plan.instance(), runtime::as_bytes(text));
}

Token longest_by_re2(const std::vector<std::unique_ptr<RE2>>& rules, const std::string& text) {
  for (std::size_t length = text.size() + 1; length-- > 0;) {
    for (std::uint32_t rule = 0; rule < rules.size(); ++rule) {
      if (RE2::FullMatch({text.data(), length}, *rules[rule])) {
        return {rule + 1, length};
      }
    }
  }
  return {0, 0};
}

using PrefixKernels = LevelTest;

INSTANTIATE_TEST_SUITE_P(All, PrefixKernels, LevelTest::all(), LevelTest::name);

TEST_P(PrefixKernels, LongestIsALexer) {
  std::mt19937 random(1);
  GuardedText memory;
  const Strings lexer = {" +", "ab|abba", "[ab][ab0]*", R"(/\*(?:[^*]|\*+[^*/])*\*+/)", "/|0|000"};
  Strings exploding = lexer;
  exploding.emplace_back("[ab0]*a[ab0]{17}/");
  for (const Strings& rules : {lexer, exploding, Strings{"(?:ab)*", "a[^/]*"}}) {
    const LoadedPlan plan(
        Compilation(read_set(rules, {.bytes = true}), options(), test_budget()).plan(Call::longest),
        isa());
    ASSERT_EQ(uses(*plan.instance(), Part::sparse), rules == exploding);
    std::vector<std::unique_ptr<RE2>> peers;
    for (const std::string& rule : rules) {
      peers.push_back(std::make_unique<RE2>(rule, RE2::Latin1));
    }
    for (std::size_t round = 0; round < 1500; ++round) {
      const std::string text =
          (round % 3 == 0 ? "/*" : "") +
          oracle::random_word(random, round % 2 == 0 ? "ab0 /*" : "aaabbb0", round % 80) +
          oracle::random_word(random, "**// a\xff", round % 5);
      ASSERT_EQ(longest(plan, memory.at_end(text)), longest_by_re2(peers, text)) << text;
    }
  }
}

TEST(Prefixes, AgreeWithTheOracleOnRandomSources) {
  std::mt19937 random(2);
  const Strings words = oracle::all_words("abz", 4);
  for (int round = 0; round < 200; ++round) {
    const oracle::Automaton automaton = oracle::random_automaton(random, 3, round % 2 == 0);
    const LoadedPlan plan(
        Compilation(source_of(automaton.text()), with({}), test_budget()).plan(Call::longest));
    std::set<std::string> beginnings;
    for (const std::string& word : oracle::all_words("ab", 10)) {
      for (std::size_t length = oracle::verdict(automaton, word) == "accept" ? 5 : 0; length > 0;) {
        beginnings.insert(word.substr(0, --length));
      }
    }
    for (const std::string& word : words) {
      Token token;
      std::size_t alive = 0;
      for (std::size_t length = 0; length <= word.size(); ++length) {
        const std::string prefix = word.substr(0, length);
        token = oracle::verdict(automaton, prefix) == "accept" ? Token(1, length) : token;
        alive = beginnings.contains(prefix) ? length : alive;
      }
      ASSERT_EQ(longest(plan, word), token) << automaton.text() << word;
      ASSERT_EQ(viable(plan, word), alive) << automaton.text() << word;
    }
  }
}

TEST(Crossings, GiveTheLanguageOfRandomTwoWaySources) {
  std::mt19937 random(3);
  for (int round = 0; round < 300; ++round) {
    const oracle::Automaton automaton = oracle::random_automaton(random, 2 + round % 4, true);
    const NormalForm source = normal(automaton.text());
    const std::optional<SymbolAutomaton> one_way = one_way_by_crossings(
        by_symbols(source, test_budget()), Crossings::trips, 100'000'000, test_budget());
    ASSERT_TRUE(one_way.has_value());
    Product product(to_automaton(to_normal_form(one_way.value_or(SymbolAutomaton()), source)));
    for (const std::string& word : oracle::all_words("ab", 6)) {
      ASSERT_EQ(product.verdict(word), oracle::verdict(automaton, word))
          << automaton.text() << word;
    }
  }
}

TEST(Crossings, StaySmallWhereLTablesExplode) {
  const NormalForm source = normal(oracle::kth_from_end(30, true).text());
  EXPECT_EQ(one_way_form(source, test_budget()).value_or(NormalForm()).size(), 31);
}

}  // namespace
}  // namespace boustro::testing
