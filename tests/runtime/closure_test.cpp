// One step of the closure kernel on arbitrary tables. Words would not do: a wrong entry of a dense
// table is mended by the next letter. The reference is the block, which searches each row afresh.
#include "runtime/engines/bits/closure.hpp"

#include <gtest/gtest.h>

#include "tests/support/oracle.hpp"
#include "tests/support/product.hpp"

namespace boustro::testing {
namespace {

using Table = std::vector<runtime::u64>;

constexpr int states = 300;

// Moves stay within an island of states, so that the islands' searches have different results.
int near(std::mt19937& random, int state, int island) {
  return state / island * island + static_cast<int>(random() % static_cast<unsigned>(island));
}

oracle::Automaton with_islands(std::mt19937& random, int island) {
  oracle::Automaton automaton;
  automaton.states = states;
  automaton.finals = {0};
  for (int state = 0; state < states; ++state) {
    automaton.moves.push_back({state, 'b', (state + 1) % states, 1});
    automaton.moves.push_back({state, 'a', near(random, state, island), 1});
    automaton.moves.push_back({state, 'a', near(random, state, island), -1});
  }
  return automaton;
}

// One entry in a hundred leads off its island.
Table random_table(std::mt19937& random, const runtime::Bits& bits, int island, unsigned most) {
  const runtime::ClosureUpdate& update = bits.closure;
  Table table(bits.start.size);
  for (std::size_t row = 0; row < update.row_states.size; ++row) {
    for (auto entries = random() % (most + 1); entries > 0; --entries) {
      const int target = near(random, static_cast<int>(update.row_states[row]) % states,
                              random() % 100 == 0 ? states : island);
      runtime::set_bit(&table[row * update.words], static_cast<std::size_t>(target));
    }
  }
  return table;
}

void prune(Table& table, std::size_t words) {
  const bool is_dead = runtime::is_empty(table.data(), words);
  for (std::size_t at = words; at < table.size(); ++at) {
    table[at] = is_dead ? 0 : table[at] & ~table[at % words];
  }
}

void expect_step_as_block(const Plan& plan, const Table& table) {
  const runtime::Bits& bits = *plan.bits;
  const std::size_t letter = bits.class_of['a'];
  const std::size_t n = bits.closure.states + 1;
  Table work(runtime::closure_work_words(bits));
  Table block(runtime::words_for(n * n));
  Table expected(table.size());
  runtime::closure_block(&plan, table.data(), letter, block.data(), work.data());
  runtime::closure_reduce(&plan, block.data(), expected.data());
  if (bits.closure.prunes != 0) {
    prune(expected, bits.closure.words);
  }
  Table next(table.size());
  runtime::closure_step(&plan, table.data(), letter, next.data(), work.data());
  EXPECT_TRUE(next == expected) << "prunes " << bits.closure.prunes;
}

TEST(Closure, RowsThatShareSearchesComeOutAsIfEachHadItsOwn) {
  std::mt19937 random(8);
  for (const int island : {10, 60, 150, states}) {
    const Compilation compilation(source_of(with_islands(random, island).text()),
                                  with(Engine::bits), test_budget());
    for (const Call call : {Call::lines, Call::annotate}) {
      const Plan plan = compilation.plan(call);
      ASSERT_EQ(plan.bits->closure.states, states);
      for (unsigned round = 0; round < 60; ++round) {
        expect_step_as_block(plan, random_table(random, *plan.bits, island, 1 + round / 4));
      }
    }
  }
}

}  // namespace
}  // namespace boustro::testing
