// What lowering makes of a source: the engine, the form of the update, and the size of the tables.
#include "plan/strategy.hpp"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "plan/describe.hpp"
#include "tests/support/oracle.hpp"
#include "tests/support/product.hpp"

namespace boustro::testing {
namespace {

using runtime::Engine;
using runtime::Update;

Plan plan_for(const std::string& source, const ReadOptions& options = {},
              std::size_t memory = ReadOptions().max_memory) {
  Budget budget(memory);
  return Compilation(read(source, options), {}, budget).plan(Purpose::verdicts);
}

TEST(Lower, TablesThatFitAreBuiltAheadAndMinimised) {
  const Plan plan = plan_for(oracle::kth_from_end(6, true).text());
  EXPECT_EQ(plan.tables.engine, Engine::dfa);
  EXPECT_EQ(plan.tables.dfa.states, 64 + 1);
}

TEST(Lower, TablesThatExplodeGetTheCheapestUpdate) {
  for (const auto& [k, update] : {std::pair(30, Update::narrow), {100, Update::wide}}) {
    for (const bool two_way : {false, true}) {
      const Plan plan = plan_for(oracle::kth_from_end(k, two_way).text());
      EXPECT_EQ(plan.tables.engine, two_way ? Engine::walk : Engine::bits);
      EXPECT_EQ(plan.tables.bits.update, two_way ? Update::closure : update);
    }
  }
  EXPECT_EQ(plan_for(oracle::kth_from_end(1000, false).text()).tables.engine, Engine::lazy);
}

TEST(Lower, LittleMemoryChangesTheEngineAndRefusesNothing) {
  const std::string source = oracle::kth_from_end(11, false).text();
  EXPECT_EQ(plan_for(source).tables.engine, Engine::dfa);
  EXPECT_EQ(plan_for(source, {}, 50'000).tables.engine, Engine::bits);
}

std::string filter_of(const std::string& pattern, bool search = true) {
  return describe_filter(
      plan_for(pattern, {.format = "regex", .search = search, .bytes = true}).tables);
}

TEST(Lower, AFilterLooksForFactorsWhereverTheyLie) {
  using ::testing::EndsWith;
  EXPECT_THAT(filter_of("needle[0-9]"), EndsWith("one factor"));
  EXPECT_THAT(filter_of(".*[0-9]+(ab|c)+.needle.*x", false), EndsWith("one factor"));
  EXPECT_THAT(filter_of("[a-z]+ (Watt|Volt|Ohm)"), EndsWith("one of 3 factors"));
  EXPECT_THAT(filter_of("[a-z]+ [a-z]"), ::testing::StartsWith("none"));
  EXPECT_THAT(filter_of("needle[0-9]", false), ::testing::StartsWith("none"));
}

}  // namespace
}  // namespace boustro::testing
