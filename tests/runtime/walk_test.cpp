// The walk engine against the oracle, on sources with chains, loops, stay moves and both
// endmarkers.
#include <gtest/gtest.h>

#include "tests/support/guarded_text.hpp"
#include "tests/support/levels.hpp"
#include "tests/support/oracle.hpp"

namespace boustro::testing {
namespace {

// A state ignores the letter, loops on some letters, or moves at random. State 0 scans the word.
oracle::Automaton trips(std::mt19937& random, int states, bool guesses) {
  oracle::Automaton automaton{states, {0}, {}, {}, "abc"};
  const auto any_state = [&] {
    return static_cast<int>(random() % static_cast<unsigned>(states));
  };
  const auto any_step = [&] {
    return std::array{-1, -1, 0, 1, 1, 1}.at(random() % 6);
  };
  automaton.finals = {any_state(), any_state()};
  for (int state = 0; state < states; ++state) {
    const auto kind = state == 0 ? 1 : random() % 4;
    const int step = state == 0 ? 1 : (random() % 2 == 0 ? 1 : -1);
    for (const char letter : automaton.alphabet) {
      if (kind == 0 || (kind == 1 && letter != 'c')) {
        automaton.moves.push_back({state, letter, kind == 0 ? (state + 1) % states : state, step});
      } else {
        automaton.moves.push_back({state, letter, any_state(), kind == 2 ? step : any_step()});
      }
      if (guesses && random() % 8 == 0) {
        automaton.moves.push_back({state, letter, any_state(), any_step()});
      }
    }
    automaton.moves.push_back({state, '<', any_state(), random() % 4 == 0 ? 0 : 1});
    automaton.moves.push_back({state, '>', any_state(), random() % 4 == 0 ? 0 : -1});
  }
  return automaton;
}

void expect_oracle(const runtime::VerdictKernels& kernels, const oracle::Automaton& automaton,
                   std::mt19937& random) {
  GuardedText memory;
  runtime::Workspace space(kernels.plan());
  for (std::size_t length = 0; length < 400; length += 1 + length / 3) {
    const std::string word = oracle::random_word(
        random, length % 2 == 0 ? "abc" : std::string(40, 'a') + "bbbc", length);
    const std::string verdict = oracle::verdict(automaton, word);
    ASSERT_EQ(name_of(kernels.recognize(runtime::as_bytes(memory.at_end(word)))), verdict) << word;
    ASSERT_EQ(name_of(kernels.recognize(runtime::as_bytes(memory.at_start(word)))), verdict)
        << word;
    runtime::reset(kernels.plan(), space.cursor());
    for (std::size_t at = 0, chunk = 0; at < length; at += chunk) {
      chunk = 1 + random() % 70;
      kernels.feed(space.cursor(), runtime::as_bytes(memory.at_end(word.substr(at, chunk))));
    }
    ASSERT_EQ(name_of(kernels.finish(space.cursor())), verdict) << word;
  }
}

using WalkKernels = LevelTest;

INSTANTIATE_TEST_SUITE_P(All, WalkKernels, LevelTest::all(), LevelTest::name);

TEST_P(WalkKernels, AgreeWithTheOracleOnRandomSources) {
  std::mt19937 random(1);
  std::array<int, 2> kinds = {};
  for (int round = 0; round < (options().backend == Backend::jit ? 6 : 600); ++round) {
    const oracle::Automaton automaton =
        trips(random, round % 50 == 49 ? 70 : 3 + round % 11, round % 2 == 0);
    SCOPED_TRACE(automaton.text());
    Product product(automaton.text(), options(Engine::walk));
    ASSERT_TRUE(uses(*product.verdicts().plan(), Part::walk));
    ++kinds.at(product.verdicts().plan()->hops->is_deterministic);
    ASSERT_NO_FATAL_FAILURE(expect_oracle(product.verdicts(), automaton, random));
  }
  EXPECT_GT(kinds[0] * kinds[1], 0);
}

TEST(Walk, GoesByChunksOrGivesWayWhenItsMemoryIsShort) {
  std::mt19937 random(2);
  for (unsigned round = 0; round < 200; ++round) {
    const oracle::Automaton automaton = trips(random, 9, true);
    Plan plan = Compilation(source_of(automaton.text()), with(Engine::walk), test_budget())
                    .plan(Call::lines);
    runtime::Hops hops = *plan.hops;
    hops.longest_chunk = 8 + round;
    hops.most_pending = round % 7;
    plan.hops = plan.keep_record(hops);
    ASSERT_NO_FATAL_FAILURE(
        expect_oracle(*verdict_kernels(plan, Backend::interpreter), automaton, random));
  }
}

// A walk that took quadratic time would not end.
TEST(Walk, RejectsLoopsAndRepeatedRewindsInLinearTime) {
  const std::string word(4'000'000, 'a');
  const std::string head = "alphabet [ab]\nstart p\nfinal f\nf b -> f R\np b -> f R\n";
  for (const char* moves : {"p a -> p R\np > -> q L\nq a -> q L\nq < -> p R",
                            "p a -> p R\np a -> q L\nq a -> q L\nq < -> r R\nr b -> f R",
                            "p a -> p R\np a -> q L\nq a -> r L\nr a -> q L\nr b -> f R"}) {
    EXPECT_EQ(Product(head + moves, with(Engine::walk)).verdict(word), "reject") << moves;
  }
}

}  // namespace
}  // namespace boustro::testing
