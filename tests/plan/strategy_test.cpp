// The strategy for a source: the engine, the form of the update, and the size of the tables.
#include "plan/strategy.hpp"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "plan/describe.hpp"
#include "plan/invariants.hpp"
#include "tests/support/oracle.hpp"
#include "tests/support/product.hpp"

namespace boustro::testing {
namespace {

Plan plan_for(const std::string& source, const ReadOptions& options = {},
              std::size_t memory = ReadOptions().max_memory) {
  Budget budget(memory);
  return Compilation(source_of(source, options), {}, budget).plan(Call::lines);
}

TEST(Strategy, TablesThatFitAreBuiltAheadAndMinimised) {
  const Plan plan = plan_for(oracle::kth_from_end(6, true).text());
  EXPECT_EQ(plan.engine, Engine::dfa);
  EXPECT_EQ(plan.dfa->states, 64 + 1);
}

TEST(Strategy, TablesThatExplodeGetTheCheapestUpdate) {
  for (const auto& [k, update] : {std::pair(30, Part::narrow), {100, Part::wide}}) {
    for (const bool two_way : {false, true}) {
      const Plan plan = plan_for(oracle::kth_from_end(k, two_way).text());
      EXPECT_EQ(plan.engine, two_way ? Engine::walk : Engine::bits);
      EXPECT_TRUE(uses(plan, two_way ? Part::closure : update));
    }
  }
  EXPECT_EQ(plan_for(oracle::kth_from_end(1000, false).text()).engine, Engine::lazy);
}

TEST(Strategy, LittleMemoryChangesTheEngineAndRefusesNothing) {
  const std::string source = oracle::kth_from_end(11, false).text();
  EXPECT_EQ(plan_for(source).engine, Engine::dfa);
  EXPECT_EQ(plan_for(source, {}, 50'000).engine, Engine::bits);
}

TEST(Strategy, TheReasonNamesTheLimitThatWasMet) {
  using ::testing::HasSubstr;
  EXPECT_THAT(plan_for(oracle::kth_from_end(11, false).text(), {}, 50'000).reason,
              HasSubstr("memory limit"));
  EXPECT_THAT(plan_for(oracle::kth_from_end(30, false).text()).reason, HasSubstr("4096 states"));
}

TEST(Strategy, VerdictsAndPrefixesShareOneDeterminisation) {
  Forms source(source_of(oracle::kth_from_end(3, true).text()), {}, test_budget());
  choose_strategy(source, Call::lines, Target::this_process);
  ASSERT_NE(source.minimal_dfa().known(), nullptr);
  // With no room for another determinisation, the table of prefixes can only come from that one.
  Allowance others(test_budget(), "leaving little room");
  others.hold(test_budget().left() - 1300);
  EXPECT_EQ(choose_strategy(source, Call::longest, Target::this_process).engine, Engine::dfa);
}

TEST(Invariants, AMalformedRecordIsAnError) {
  Plan plan = plan_for(oracle::kth_from_end(3, true).text());
  runtime::Dfa dfa = *plan.dfa;
  --dfa.states;
  plan.dfa = &dfa;
  EXPECT_THROW(check_invariants(plan), Error);
}

std::string filter_of(const std::string& pattern, bool search = true) {
  return describe_filter(
      {plan_for(pattern, {.format = "regex", .search = search, .bytes = true}), {}});
}

TEST(Strategy, AFilterLooksForFactorsWhereverTheyLie) {
  using ::testing::EndsWith;
  EXPECT_THAT(filter_of("needle[0-9]"), EndsWith("one factor"));
  EXPECT_THAT(filter_of(".*[0-9]+(ab|c)+.needle.*x", false), EndsWith("one factor"));
  EXPECT_THAT(filter_of("[a-z]+ (Watt|Volt|Ohm)"), EndsWith("one of 3 factors"));
  EXPECT_THAT(filter_of("[a-z]+ [a-z]"), ::testing::StartsWith("none"));
  EXPECT_THAT(filter_of("needle[0-9]", false), ::testing::StartsWith("none"));
}

}  // namespace
}  // namespace boustro::testing
