// The table of cases, through every engine in the interpreter and the JIT.
#include <gtest/gtest.h>

#include "backend/llvm/llvm.hpp"
#include "tests/support/cases.hpp"
#include "tests/support/product.hpp"

namespace boustro::testing {
namespace {

void expect_answers(Product& product, const std::vector<oracle::Sample>& samples) {
  std::string lines;
  std::size_t accepted_lines = 0;
  for (const auto& [word, verdict, annotation, forged] : samples) {
    SCOPED_TRACE(word);
    ASSERT_EQ(product.verdict(word), verdict);
    ASSERT_EQ(product.verdict_in_chunks(word, 3), verdict);
    ASSERT_EQ(product.annotation(word), annotation);
    if (verdict != "invalid") {
      ASSERT_EQ(product.check(word, annotation), verdict);
    }
    if (!forged.empty()) {
      ASSERT_EQ(product.check(word, forged), "abort");
    }
    lines += word + "\n";
    accepted_lines += verdict == "accept" ? 1U : 0U;
  }
  EXPECT_EQ(product.verdicts().count_lines(runtime::as_bytes(lines)), accepted_lines);
}

class Engines : public ::testing::TestWithParam<std::tuple<Engine, Backend>> {};

TEST_P(Engines, AgreeWithTheOracle) {
  const auto [engine, backend] = GetParam();
  if (backend == Backend::jit && !has_llvm()) {
    GTEST_SKIP() << "built without LLVM";
  }
  for (const oracle::Case& one : oracle::cases()) {
    if ((engine == Engine::dfa && one.explodes) || (engine == Engine::machine && !one.tiny) ||
        (engine == Engine::sparse && one.automaton.moves_left())) {
      continue;
    }
    SCOPED_TRACE(one.name);
    Product product(one.automaton.text(), with(engine, backend));
    expect_answers(product, one.samples());
  }
}

std::string name_case(const ::testing::TestParamInfo<Engines::ParamType>& info) {
  const auto [engine, backend] = info.param;
  return engine_name(engine) + (backend == Backend::jit ? "_jit" : "_interpreter");
}

INSTANTIATE_TEST_SUITE_P(
    All, Engines,
    ::testing::Combine(::testing::Values(Engine::automatic, Engine::dfa, Engine::lazy, Engine::bits,
                                         Engine::walk, Engine::sparse, Engine::machine),
                       ::testing::Values(Backend::interpreter, Backend::jit)),
    name_case);

void expect_all_short_words(const oracle::Automaton& automaton, bool two_way) {
  const std::vector<std::string> words = oracle::all_words("ab", 5);
  std::vector<std::string> expected;
  expected.reserve(words.size());
  for (const std::string& word : words) {
    expected.push_back(oracle::verdict(automaton, word) +
                       oracle::annotation(automaton, word, two_way));
  }
  for (const Engine engine : {Engine::dfa, Engine::lazy, Engine::bits}) {
    CompileOptions options = with(engine);
    options.construction = two_way ? Construction::two_way : Construction::one_way;
    Product product(automaton.text(), options);
    for (std::size_t at = 0; at < words.size(); ++at) {
      ASSERT_EQ(product.verdict_in_chunks(words[at], 2) + product.annotation(words[at]),
                expected[at])
          << engine_name(engine) << " on " << words[at] << "\n"
          << automaton.text();
    }
  }
}

TEST(TinyAutomata, EveryOneWayAutomatonOfTwoStates) {
  for (const oracle::Automaton& automaton : oracle::all_automata(2, false)) {
    ASSERT_NO_FATAL_FAILURE(expect_all_short_words(automaton, false));
  }
}

TEST(TinyAutomata, EveryTwoWayAutomatonOfOneState) {
  for (const oracle::Automaton& automaton : oracle::all_automata(1, true)) {
    ASSERT_NO_FATAL_FAILURE(expect_all_short_words(automaton, true));
  }
}

TEST(RandomAutomata, TwoWayVerdictsAndAnnotations) {
  std::mt19937 random(2);
  for (int round = 0; round < 300; ++round) {
    const oracle::Case one{"", oracle::random_automaton(random, 2 + round % 5, true)};
    SCOPED_TRACE(one.automaton.text());
    Product product(one.automaton.text(),
                    with(std::array{Engine::dfa, Engine::lazy, Engine::bits}.at(random() % 3)));
    ASSERT_NO_FATAL_FAILURE(expect_answers(product, one.samples()));
  }
}

TEST(RandomAutomata, RowsOfSeveralWords) {
  std::mt19937 random(3);
  for (const int states : {32, 33, 63, 64, 65, 130}) {
    const oracle::Automaton automaton = oracle::random_automaton(random, states, true);
    Product product(automaton.text(), with(Engine::bits));
    for (const std::string& word : oracle::all_words("ab", 7)) {
      ASSERT_EQ(product.verdict(word), oracle::verdict(automaton, word)) << states << " " << word;
    }
  }
}

// Sweep after sweep checks that its modulus does not divide the number of a's. Later sweeps have
// the lower numbers, so one pass over the turns on the right endmarker finds just one of them.
oracle::Automaton sweeps(const std::vector<int>& moduli) {
  oracle::Automaton automaton;
  automaton.states = 0;
  int next_rewind = -1;
  for (const int modulus : moduli) {
    const int first = automaton.states;
    const int rewind = first + modulus;
    for (int count = 0; count < modulus; ++count) {
      const int state = first + count;
      automaton.moves.push_back({state, 'a', first + (count + 1) % modulus, 1});
      automaton.moves.push_back({state, 'b', state, 1});
      if (count > 0 && next_rewind < 0) {
        automaton.finals.insert(state);
      } else if (count > 0) {
        automaton.moves.push_back({state, '>', next_rewind, -1});
      }
    }
    automaton.moves.insert(
        automaton.moves.end(),
        {{rewind, 'a', rewind, -1}, {rewind, 'b', rewind, -1}, {rewind, '<', first, 1}});
    automaton.starts = {first};
    automaton.states = rewind + 1;
    next_rewind = rewind;
  }
  return automaton;
}

TEST(LinearUpdates, FollowEveryTurnOnTheRightEndmarker) {
  for (const auto& [moduli, update] : {std::pair(std::vector{2, 3, 5, 7}, Part::narrow),
                                       std::pair(std::vector{3, 5, 31, 37}, Part::wide)}) {
    const oracle::Automaton automaton = sweeps(moduli);
    Product product(automaton.text(), with(Engine::bits));
    ASSERT_TRUE(uses(*product.verdicts().plan(), update));
    for (std::string word = "b"; word.size() < 80; word += 'a') {
      ASSERT_EQ(product.verdict(word), oracle::verdict(automaton, word)) << word;
    }
  }
}

TEST(Annotations, BlocksMaySpanAnyNumberOfChunks) {
  std::mt19937 random(4);
  const oracle::Automaton automaton = oracle::kth_from_end(2, true);
  const std::string word = oracle::random_word(random, "ab", 110);
  const std::vector<std::uint8_t> bits = pack_bits(oracle::annotation(automaton, word, true));
  for (const Engine engine : {Engine::dfa, Engine::lazy, Engine::bits}) {
    Product product(automaton.text(), with(engine));
    const runtime::AnnotationKernels& kernels = product.annotations();
    runtime::Workspace space(kernels.plan());
    for (std::size_t chunk = 1; chunk < 60; ++chunk) {
      runtime::reset(kernels.plan(), space.cursor());
      runtime::Track track = runtime::comparing_track(bits.data());
      for (std::size_t at = 0; at < word.size(); at += chunk) {
        kernels.annotate_symbols(space.cursor(), runtime::as_bytes(word).slice(at, chunk), track);
      }
      ASSERT_EQ(name_of(kernels.finish(space.cursor(), track)), oracle::verdict(automaton, word));
      ASSERT_EQ(track.position, word.size()) << chunk;
      ASSERT_EQ(track.mismatch, runtime::no_mismatch) << chunk;
    }
  }
}

TEST(Complement, SwapsAcceptAndRejectInEveryEngine) {
  for (const Engine engine : {Engine::dfa, Engine::lazy, Engine::bits, Engine::machine}) {
    CompileOptions options = with(engine);
    options.complement = true;
    Product product(oracle::kth_from_end(2, false).text(), options);
    EXPECT_EQ(product.verdict("ab") + product.verdict("ba") + product.verdict("az"),
              "rejectacceptinvalid");
    EXPECT_EQ(product.check("ab", "00"), "reject");
    EXPECT_EQ(product.verdicts().count_lines(runtime::as_bytes("ab\nba\nzz\n\nb")), 3);
  }
}

}  // namespace
}  // namespace boustro::testing
