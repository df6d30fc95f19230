// The bimachine against PCRE2 and against the tables: on words, lines, streams, sets and tokens.
#include <fmt/format.h>
#include <gmock/gmock.h>

#include <set>

#include "backend/llvm/llvm.hpp"
#include "runtime/calls/prefixes.hpp"
#include "tests/support/pcre2.hpp"
#include "tests/support/random_patterns.hpp"
#include "tests/support/rule_set.hpp"

namespace boustro::testing {
namespace {

using Strings = std::vector<std::string>;
using runtime::as_bytes;

RandomPatterns random_patterns(unsigned seed) {
  return {seed,
          {"a", "b", "é", "[ab]", "[^a]", "ab", ".", "(?:\\b)", "(?:^)", "(?:$)", " "},
          true,
          {">", "s:", "m:", ">"}};
}

std::string random_text(std::mt19937& random, const Strings& letters, std::size_t length) {
  std::string text;
  while (text.size() < length) {
    text += letters[random() % letters.size()];
  }
  return text;
}

// A set on the bimachine. With little memory its cache fills at once.
class Subject {
 public:
  Subject(const Strings& rules, const ReadOptions& reading, Engine engine = Engine::bimachine,
          std::size_t cache_bytes = 0, Backend backend = Backend::interpreter)
      : compilation_(read_set(rules, reading), with(engine), test_budget()) {
    Plan plan = compilation_.plan(Call::classify);
    if (cache_bytes != 0) {
      runtime::Bimachine record = *plan.bimachine;
      record.cache_bytes = static_cast<runtime::u32>(cache_bytes);
      plan.bimachine = plan.keep_record(record);
    }
    kernels_ = verdict_kernels(plan, backend);
  }

  const runtime::Instance& plan() const { return *kernels_->plan(); }
  Rule classify(std::string_view word) const { return kernels_->classify(as_bytes(word)); }

  // Also gives the most bytes that the cursor has kept.
  std::pair<bool, std::size_t> stream(std::string_view word, std::size_t chunk) const {
    runtime::Workspace space(kernels_->plan());
    reset(kernels_->plan(), space.cursor());
    std::size_t kept = 0;
    for (std::size_t at = 0; at < word.size(); at += chunk) {
      kernels_->feed(space.cursor(), as_bytes(word.substr(at, chunk)));
      kept = std::max(kept, space.cursor().word.size);
    }
    return {kernels_->finish(space.cursor()) == runtime::Verdict::accept, kept};
  }

  void expect_lines(const Strings& lines, const std::vector<Rule>& wanted) const {
    const std::string text = fmt::format("{}\n", fmt::join(lines, "\n"));
    runtime::Workspace space(kernels_->plan());
    runtime::LineVerdicts verdicts(*kernels_, space.cursor(), true);
    verdicts.judge(text);
    for (std::size_t line = 0, start = 0; line < lines.size(); start += lines[line++].size() + 1) {
      ASSERT_EQ(verdicts.rule_at(start + lines[line].size()), wanted[line]) << lines[line];
    }
    ASSERT_EQ(kernels_->count_lines(as_bytes(text)),
              lines.size() - static_cast<std::size_t>(std::ranges::count(wanted, 0)));
  }

 private:
  Compilation compilation_;
  std::unique_ptr<runtime::VerdictKernels> kernels_;
};

Rule first_rule(const std::vector<Pcre2>& peers, std::string_view word) {
  const auto first = std::ranges::find_if(
      peers, [&](const Pcre2& peer) { return peer.matches(word).value_or(false); });
  return first == peers.end() ? 0 : static_cast<Rule>(first - peers.begin() + 1);
}

void expect_pcre2s_rules(const Strings& rules, bool search, std::size_t cache_bytes,
                         Backend backend = Backend::interpreter) {
  static const Strings words = words_over({"a", "b", "é", " "}, 4);
  SCOPED_TRACE(fmt::format("{} {}", search, fmt::join(rules, "  ")));
  std::vector<Pcre2> peers;
  for (const std::string& rule : rules) {
    ASSERT_TRUE(peers.emplace_back(rule, search).is_valid());
  }
  const Subject subject(rules, {.search = search, .dialect = "pcre"}, Engine::bimachine,
                        cache_bytes, backend);
  std::vector<Rule> wanted;
  for (const std::string& word : words) {
    wanted.push_back(first_rule(peers, word));
    ASSERT_EQ(subject.classify(word), wanted.back()) << word;
    ASSERT_EQ(subject.stream(word, 1).first, wanted.back() != 0) << word;
    ASSERT_EQ(subject.classify(word + "\n"), first_rule(peers, word + "\n")) << word;
  }
  subject.expect_lines(words, wanted);
}

TEST(Bimachine, AgreesWithPcre2) {
  RandomPatterns patterns = random_patterns(1);
  for (int round = 0; round < 600; ++round) {
    Strings rules(round % 4 == 3 ? 3 : 1);
    std::ranges::generate(rules, [&] { return patterns.next(2 + round % 3); });
    ASSERT_NO_FATAL_FAILURE(expect_pcre2s_rules(rules, round % 3 != 0, round % 5 == 0 ? 3000 : 0));
  }
}

TEST(Bimachine, RunsInTheJit) {
  if (!has_llvm()) {
    GTEST_SKIP() << "built without LLVM";
  }
  expect_pcre2s_rules({"(?<!b.)a(?!.*é\\b)"}, true, 0, Backend::jit);
}

// Nothing here is a character for sure, and lookbehinds have any length.
TEST(Bimachine, AgreesWithTheTablesOnAnyBytes) {
  const Strings words = words_over({"a", "\xC3", "\xA9", "\xE2", "\xF0"}, 5);
  for (const std::string rule : {"(?!a)(?<!a)(?!$)(?<!^)", "(?<=a+\\C*)(?!a)\\C",
                                 "(?<=(?>a+|é)\\C?)a", "(?<!(?=\\C*é)\\C+)$"}) {
    const ReadOptions reading{.search = true, .dialect = "pcre"};
    const Subject circuits({rule}, reading);
    const Subject tables({rule}, reading, Engine::sparse);
    for (const std::string& word : words) {
      ASSERT_EQ(circuits.classify(word), tables.classify(word))
          << rule << " " << runtime::printable(word);
    }
  }
}

// Each verdict depends on the whole word, across all borders of blocks.
TEST(Bimachine, LongWordsGoByBlocks) {
  const Strings bounded = {"(?:[ab](?<!b{9})(?!a{9})|c(?=(?<=c)[abc]?(?<!c)))*",
                           "(?:(?=[ab]{2})..|(?=c).|a(?![ab]))*"};
  const Strings unbounded = {
      "(?:a(?=(?:[^c]*c[^c]*c)*[^c]*$)|[bc]|a(?<=^(?:[^b]*b[^b]*b)*[^b]*(?=(?:..)*$)))*"};
  std::mt19937 random(1);
  for (const Strings& rules : {bounded, Strings{bounded[1]}, unbounded}) {
    const Subject tables(rules, {.bytes = true}, Engine::sparse);
    std::set<Rule> seen;
    for (std::size_t round = 0; round < 40; ++round) {
      const Subject circuits(rules, {.bytes = true}, Engine::bimachine, round % 8 == 0 ? 2000 : 0);
      const std::size_t length = round % 4 == 3 ? 600'000 : 16384 * (1 + round % 3) - 2 + round / 8;
      std::string word =
          random_text(random, rules == unbounded ? Strings{"b", "c"} : Strings{"abc", "ba", "abab"},
                      length)
              .substr(0, length);
      word.replace(random() % (length - 10), 2, round % 2 == 0 ? "ab" : "cc");
      const Rule wanted = tables.classify(word);
      seen.insert(wanted);
      ASSERT_EQ(circuits.classify(word), wanted) << round;
      const auto [accepts, kept] = circuits.stream(word, 1 + random() % 100'000);
      ASSERT_EQ(accepts, wanted != 0) << round;
      ASSERT_TRUE(rules == unbounded || kept < 300'000);
      circuits.expect_lines({"", word, "ab"}, {tables.classify(""), wanted, tables.classify("ab")});
    }
    EXPECT_GT(seen.size(), 1);
  }
}

// Twelve notes give more kinds of cell than the cache has columns.
TEST(Bimachine, ManyNotesAndExplodingStates) {
  std::string rule = "(?=.*x)";
  for (int back = 1; back <= 12; ++back) {
    rule += fmt::format("(?:(?<=a.{{{0}}})|(?=.{{{0}}}b))", back);
  }
  std::vector<Pcre2> peers;
  peers.emplace_back(rule, true);
  std::mt19937 random(2);
  Strings lines(400);
  std::vector<Rule> wanted;
  for (std::string& line : lines) {
    line = random_text(random, {"a", "b", "a", "b", "x"}, random() % 90);
    wanted.push_back(first_rule(peers, line));
  }
  ASSERT_THAT(std::ranges::count(wanted, 1),
              ::testing::AllOf(::testing::Gt(20), ::testing::Lt(380)));
  for (const std::size_t cache_bytes : {0U, 100'000U}) {
    Subject({rule}, {.search = true}, Engine::bimachine, cache_bytes).expect_lines(lines, wanted);
  }
}

TEST(Bimachine, ServesOnlyTheRulesThatNeedIt) {
  const Strings rules = {"x(?!y)", "push(?!.*origin.{0,50}main.{0,50}--force)", "push"};
  const Subject set(rules, {.search = true}, Engine::automatic);
  ASSERT_TRUE(uses(set.plan(), Part::bimachine) && uses(set.plan(), Part::filter));
  ASSERT_EQ(set.plan().bimachine->circuits.size, 1);
  set.expect_lines({"push origin main", "push origin main --force", "pushx", "pull"}, {2, 3, 1, 0});
  EXPECT_FALSE(
      uses(Subject({rules[0]}, {.search = true}, Engine::automatic).plan(), Part::bimachine));
}

TEST(Bimachine, NestedAtomicGroupsDoNotDouble) {
  std::string rule = "a";
  for (int depth = 0; depth < 40; ++depth) {
    rule = fmt::format("(?>{}b|c)", rule);
  }
  const Subject subject({rule}, {.dialect = "pcre"}, Engine::automatic);
  EXPECT_LT(subject.plan().bimachine->gates.size, 10'000);
  EXPECT_EQ(subject.classify("a" + std::string(40, 'b')), 1);
  EXPECT_EQ(subject.classify("a" + std::string(39, 'b')), 0);
}

// PCRE2 is made to end its match at each length in turn.
runtime::Match longest_by_pcre2(const Strings& rules, const std::string& text) {
  for (std::size_t length = text.size() + 1; length-- > 0;) {
    for (Rule rule = 1; rule <= rules.size(); ++rule) {
      const Pcre2 peer(
          fmt::format("\\A(?:{})(?=(?s:.){{{}}}\\z)", rules[rule - 1], text.size() - length), true);
      if (peer.matches(text).value_or(false)) {
        return {rule, length};
      }
    }
  }
  return {};
}

TEST(TrailingContext, AgreesWithPcre2) {
  RandomPatterns patterns(3, {"a", "b", "[ab]", "ab", "(?:\\b)", "(?:$)", " "}, true, {">"});
  std::mt19937 random(3);
  for (int round = 0; round < 200; ++round) {
    const Strings rules = {patterns.next(3), patterns.next(2), "a\\b"};
    const Compilation compilation(read_set(rules, {.dialect = "pcre", .trailing_context = true}),
                                  {}, test_budget());
    const LoadedPlan plan(compilation.plan(Call::longest));
    for (int trial = 0; trial < 12; ++trial) {
      const std::string text = random_text(random, {"a", "b", "a", " "}, random() % 14);
      const runtime::Match wanted = longest_by_pcre2(rules, text);
      const runtime::Match found = runtime::longest_prefix(plan.instance(), as_bytes(text));
      ASSERT_EQ(std::pair(found.rule, found.length), std::pair(wanted.rule, wanted.length))
          << fmt::format("{} on '{}'", fmt::join(rules, "  "), text);
    }
  }
}

}  // namespace
}  // namespace boustro::testing
