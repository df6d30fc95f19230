// The kernels for patterns against RE2: the filter's scanners and walks, bit streams, and the
// sparse engine. Each runs at each instruction level, on text beside a guard page.
#include <gmock/gmock.h>

#include "plan/describe.hpp"
#include "tests/support/guarded_text.hpp"
#include "tests/support/levels.hpp"
#include "tests/support/oracle.hpp"
#include "tests/support/rule_set.hpp"

namespace boustro::testing {
namespace {

using ::testing::HasSubstr;
using Strings = std::vector<std::string>;

// Filler with the pieces strewn over it, at one of several densities. Some are cut short.
std::string haystack(std::mt19937& random, const Strings& pieces, std::size_t length) {
  const std::size_t gap = std::array<std::size_t, 4>{1, 20, 500, 100'000}.at(random() % 4);
  std::string text;
  while (text.size() < length) {
    const std::size_t filler = std::min(random() % gap, length - text.size());
    text += oracle::random_word(random, "abcdefghij0123456789    .-\n", filler);
    const std::string& piece = pieces[random() % pieces.size()];
    const bool may_cut = std::ranges::all_of(piece, [](unsigned char byte) { return byte < 0x80; });
    text += may_cut && random() % 4 == 0 ? piece.substr(0, piece.size() - 1) : piece;
  }
  return text;
}

Strings random_words(std::size_t count, std::size_t length) {
  std::mt19937 random(static_cast<unsigned>(count));
  Strings words(count);
  std::ranges::generate(words, [&] { return oracle::random_word(random, "klmnopqrstuv", length); });
  return words;
}

class PatternKernels : public LevelTest {
 protected:
  static RuleSet searching(const Strings& patterns, bool bytes = true) {
    return {patterns, {.search = true, .bytes = bytes}, options()};
  }

  static void expect_answers(const RuleSet& set, const Strings& pieces) {
    std::mt19937 random(1);
    GuardedText memory;
    for (std::size_t length = 0; length < 20'000; length += 1 + length / 12) {
      const std::string text = haystack(random, pieces, length);
      ASSERT_NO_FATAL_FAILURE(set.expect_lines(memory.at_end(text + "\n")));
      ASSERT_NO_FATAL_FAILURE(set.expect_lines(memory.at_start(text + "\n")));
      ASSERT_NO_FATAL_FAILURE(set.expect_word(memory.at_end(text), 1 + random() % 6000));
      ASSERT_NO_FATAL_FAILURE(set.expect_word(memory.at_start(text), 1 + random() % 6000));
    }
  }
};

INSTANTIATE_TEST_SUITE_P(All, PatternKernels, LevelTest::all(), LevelTest::name);

TEST_P(PatternKernels, ComparesFindOneFactor) {
  const RuleSet set = searching({"(?i)needle[xz]"});
  ASSERT_THAT(describe_filter(set.plan()), HasSubstr("compares"));
  expect_answers(set, {"needlex", "NeeDLEz", "needley", "needle"});
}

TEST_P(PatternKernels, NibblesFindAFewFactors) {
  const Strings words = {"Watt", "Volt", "Ohm", "Joule", "Kelvin"};
  // This engine takes the scanner at every level.
  const RuleSet set(words, {.search = true, .bytes = true}, options(Engine::lazy));
  ASSERT_THAT(describe_filter(set.plan()), HasSubstr("nibbles"));
  expect_answers(set, words);
}

TEST_P(PatternKernels, HashesFindManyFactors) {
  for (const std::size_t length : {5U, 15U}) {
    const Strings words = random_words(150, length);
    const RuleSet set = searching(words);
    ASSERT_THAT(describe_filter(set.plan()), HasSubstr("hashes"));
    expect_answers(set, words);
  }
}

TEST_P(PatternKernels, WalksPassLoopsAndCountedGapsBothWays) {
  const RuleSet set = searching({"^[a-j].{0,40}QUICK[^.]*FOX$", "7.{10,30}BROWN.{0,20}[.]"});
  ASSERT_TRUE(uses(set.plan(), Part::filter));
  ASSERT_FALSE(set.plan().filter->forward.skips.empty());
  ASSERT_FALSE(set.plan().filter->backward.skips.empty());
  expect_answers(set, {"QUICK", "FOX\n", "BROWN", "QUICK FOX"});
}

TEST_P(PatternKernels, RulesWithoutAFactorRunBesideTheFilter) {
  Strings rules = random_words(600, 9);
  rules.insert(rules.begin() + 3, "[a-z][0-9a-z ]{2}");
  const RuleSet set = searching(rules);
  ASSERT_TRUE(uses(set.plan(), Part::sparse));
  ASSERT_FALSE(set.plan().filter->rest.starts.empty());
  expect_answers(set, {rules[0], rules[1], rules[10]});
}

TEST_P(PatternKernels, BitStreams) {
  for (const auto& [pattern, search] : {std::pair("[a-f].{20}[0-9]{3}", true),
                                        {R"(\b[a-j0-9]{7,}\b)", true},
                                        {"^[a-e][^.]*[.].{70}", true},
                                        {"[a-j ]*[0-9]?|.{130}", false}}) {
    for (const bool bytes : {true, false}) {
      CompileOptions chosen = options();
      chosen.complement = !bytes;
      const RuleSet set({pattern}, {.search = search, .bytes = bytes}, chosen);
      ASSERT_TRUE(uses(set.plan(), Part::bit_streams)) << pattern;
      // Without shuffles, the engine takes over.
      ASSERT_EQ(describe_line_kernel(set.plan()).starts_with("bit streams"), has_shuffles(isa()));
      expect_answers(set, {"é", "123", "a." + std::string(69, 'a'), std::string(130, '-')});
    }
  }
}

TEST_P(PatternKernels, AFullSparseCacheIsEmptiedAndGoesOn) {
  Budget budget(200'000);
  const Compilation compilation(read_set({"a[ab]{12}$"}, {.search = true, .bytes = true}),
                                options(Engine::sparse), budget);
  const auto kernels = verdict_kernels(compilation.plan(Call::lines), options().backend, isa());
  ASSERT_LT(kernels->plan()->sparse->cache_bytes, std::size_t{4096} * 8);
  std::mt19937 random(2);
  std::string text;
  std::size_t expected = 0;
  for (int line = 0; line < 2000; ++line) {
    text += oracle::random_word(random, "ab", 13 + random() % 50) + "\n";
    expected += text[text.size() - 14] == 'a' ? 1U : 0U;
  }
  EXPECT_EQ(kernels->count_lines(runtime::as_bytes(GuardedText().at_end(text))), expected);
}

// Random rules over few letters, with long rare strings among their parts.
class RuleMaker {
 public:
  explicit RuleMaker(unsigned seed) : random_(seed) {}

  std::string rule() {
    return pick({"", "", "", "^", "(?i)", R"(\b)"}) + sequence(2) +
           pick({"", "", "", "$", R"(\b)"});
  }

  static Strings pieces() { return {"QX", "ZQZ", "XQKJZ", "KJ", "ZZQXKJQQX", "qx", "é", "a", "1"}; }

 private:
  std::string pick(const Strings& choices) { return choices[random_() % choices.size()]; }

  std::string sequence(int depth) {
    std::string text;
    for (std::size_t count = 1 + random_() % 4; count > 0; --count) {
      text += part(depth);
    }
    return text;
  }

  std::string part(int depth) {
    if (random_() % 2 == 0) {
      return pick(pieces());
    }
    if (depth > 0 && random_() % 4 == 0) {
      return "(?:" + sequence(depth - 1) + "|" + sequence(depth - 1) + ")" +
             pick({"", "", "?", "*", "+", "{2}"});
    }
    return pick({".", ".", "[a-j]", "[^Q]", "[A-Z]", R"(\d)", R"(\w)", "[^ a]"}) +
           pick({"", "?", "*", "+", "{0,9}", "{3,14}", "{8}", "{0,20}"});
  }

  std::mt19937 random_;
};

TEST(RandomRules, AgreeWithRe2) {
  std::size_t filtered = 0;
  std::size_t streamed = 0;
  for (unsigned seed = 0; seed < 400; ++seed) {
    RuleMaker maker(seed);
    Strings rules(std::array<std::size_t, 4>{1, 1, 3, 12}.at(seed % 4));
    std::ranges::generate(rules, [&] { return maker.rule(); });
    SCOPED_TRACE(::testing::PrintToString(rules) + " of seed " + std::to_string(seed));
    CompileOptions options = with(seed % 7 == 0 ? Engine::sparse : Engine::automatic);
    options.complement = seed % 11 == 0;
    const RuleSet set(rules, {.search = seed % 5 != 0, .bytes = seed % 3 != 0}, options);
    filtered += uses(set.plan(), Part::filter) ? 1U : 0U;
    streamed += uses(set.plan(), Part::bit_streams) ? 1U : 0U;
    std::mt19937 random(seed);
    for (std::size_t length = 1; length < 6000; length += 1 + length / 3) {
      const std::string text = haystack(random, RuleMaker::pieces(), length);
      ASSERT_NO_FATAL_FAILURE(set.expect_lines(text + "\n"));
      ASSERT_NO_FATAL_FAILURE(set.expect_word(text, 1 + random() % 2000));
    }
  }
  EXPECT_GT(filtered, 100);
  EXPECT_GT(streamed, 30);
}

}  // namespace
}  // namespace boustro::testing
