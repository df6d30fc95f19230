// A recognizer starts small and builds more as it works. No answer may depend on how far it is.
#include <gtest/gtest.h>
#include <malloc.h>

#include <algorithm>
#include <boustro/boustro.hpp>
#include <future>
#include <random>

namespace {

using Strings = std::vector<std::string>;

const std::vector<Strings> rule_sets = {
    {"ab+c"},
    {"a.{20}c$"},
    {"a(?![ab]{0,40}a[ab]{30}c)bbbb"},
    {"^c", R"(\bcab\b)", "b(?![ab]{0,40}a[ab]{30}c)aaaaa", "é+ "},
    {""},
    {},
};

Strings random_lines(std::size_t count) {
  const Strings pieces = {"a", "b", "a", "b", "c", " ", "é"};
  std::mt19937 random(1);
  Strings lines(count);
  for (std::string& line : lines) {
    for (std::size_t left = random() % 40; left > 0; --left) {
      line += pieces[random() % pieces.size()];
    }
  }
  return lines;
}

std::string joined(const Strings& lines) {
  std::string text;
  for (const std::string& line : lines) {
    text += line + "\n";
  }
  return text;
}

// An engine that is named is built at once.
std::vector<std::uint32_t> wanted_rules(const boustro::Automaton& source, const Strings& lines) {
  const auto reference = boustro::jit(source, {.engine = boustro::Engine::bimachine});
  std::vector<std::uint32_t> rules;
  std::ranges::transform(lines, std::back_inserter(rules),
                         [&](const std::string& line) { return reference.classify(line); });
  return rules;
}

TEST(Ladder, ThreadsGetTheSameAnswersBeforeAndAfterOneClimbs) {
  const Strings lines = random_lines(30'000);
  for (const Strings& rules : rule_sets) {
    const auto source = boustro::from_rules(rules, {.search = true});
    const std::vector<std::uint32_t> wanted = wanted_rules(source, lines);
    const auto recognizer = boustro::jit(source);
    const auto complement = boustro::jit(source, {.complement = true});
    const auto work = [&] {
      return std::ranges::equal(lines, wanted, [&](const std::string& line, std::uint32_t rule) {
        return recognizer.classify(line) == rule && recognizer.accepts(line) == (rule != 0) &&
               complement.accepts(line) == (rule == 0);
      });
    };
    auto other = std::async(std::launch::async, work);
    EXPECT_TRUE(work());
    EXPECT_TRUE(other.get());
  }
}

TEST(Ladder, LinesKeepTheirPlacesAcrossPieces) {
  Strings lines = random_lines(4000);
  lines[3000] = std::string(20'000, 'b') + "abc";
  lines.back() = "cab";
  std::string text = joined(lines);
  text.pop_back();
  for (const Strings& rules : rule_sets) {
    const auto source = boustro::from_rules(rules, {.search = true});
    const std::vector<std::uint32_t> wanted = wanted_rules(source, lines);
    std::vector<std::uint32_t> found = {7};
    boustro::jit(source).classify_lines(text, found);
    EXPECT_EQ(found, wanted);
    EXPECT_EQ(boustro::jit(source, {.complement = true}).count_lines(text),
              std::ranges::count(wanted, 0));
  }
}

TEST(Ladder, VerdictsHoldWhenMachineCodeTakesOver) {
  const auto recognizer = boustro::jit(boustro::from_regex("a+b"));
  for (int call = 0; call < 2'100'000; ++call) {
    ASSERT_TRUE(recognizer.accepts("aab") && recognizer.rejects("aba")) << call;
  }
}

std::size_t heap_in_use() {
  const struct mallinfo2 heap = mallinfo2();
  return heap.uordblks + heap.hblkhd;
}

// With its tables, or its cache reserved in advance, one of these takes megabytes.
TEST(Ladder, RecognizersThatSeeLittleStaySmall) {
  if (heap_in_use() == 0) {
    GTEST_SKIP() << "this allocator does not tell its size";
  }
  const auto source = boustro::from_regex(R"(Net/6.{0,100} Darwin/1\d\.\d+)", {.search = true});
  for (const auto engine : {boustro::Engine::automatic, boustro::Engine::lazy}) {
    const std::size_t before = heap_in_use();
    const auto recognizer = boustro::jit(source, {.engine = engine});
    EXPECT_TRUE(recognizer.accepts("Net/6 x Darwin/19.6"));
    EXPECT_LT(heap_in_use(), before + 500'000);
  }
}

}  // namespace
