// The library, through its public headers alone.
#include <gmock/gmock.h>
#include <gtest/gtest.h>
#include <malloc.h>

#include <boustro/boustro.hpp>
#include <fstream>
#include <future>

namespace {

using boustro::Verdict;
using ::testing::HasSubstr;

const std::string third = BOUSTRO_SOURCE_DIR "/examples/third-from-end.2nfa";

TEST(Library, LoadsCompilesAndRecognises) {
  const auto recognizer = boustro::jit(boustro::load(third));
  EXPECT_TRUE(recognizer.accepts("abb"));
  EXPECT_TRUE(recognizer.rejects("bab"));
  EXPECT_EQ(recognizer.recognize("abz"), Verdict::invalid);
  EXPECT_EQ(recognizer.count_lines("abb\nb\naaa"), 2);
  EXPECT_TRUE(boustro::jit(boustro::load(third), {.complement = true}).accepts("bab"));
  EXPECT_TRUE(
      boustro::jit(boustro::from_regex("b+", {.search = true, .and_not = {"c"}})).accepts("abba"));
}

TEST(Library, EachEngineIsTheOneAskedFor) {
  using enum boustro::Engine;
  for (const auto& [engine, name] :
       {std::pair(dfa, "dfa"), {lazy, "lazy"}, {bits, "bits"}, {machine, "machine"}}) {
    const std::string header =
        boustro::generate_cpp(boustro::from_regex("a*"), "only_a", {.engine = engine});
    EXPECT_THAT(header, HasSubstr(std::string("Verdicts:    ") + name));
    EXPECT_THAT(header, HasSubstr("namespace only_a {"));
    EXPECT_TRUE(boustro::jit(boustro::from_regex("a*"), {.engine = engine}).accepts("aa"));
  }
}

TEST(Library, BuildsAnAutomatonInCode) {
  boustro::Builder builder("[ab]");
  const boustro::State scan = builder.add_state("scan right");
  const boustro::State last = builder.add_state();
  const boustro::State yes = builder.add_state();
  builder.start(scan).final(yes).transition(scan, "any", scan, boustro::Move::right);
  builder.transition(scan, ">", last, boustro::Move::left)
      .transition(last, "a", yes, boustro::Move::right);
  const auto recognizer = boustro::jit(boustro::parse(builder.build().to_2nfa()));
  EXPECT_TRUE(recognizer.accepts("ba"));
  EXPECT_TRUE(recognizer.rejects("ab"));
  EXPECT_THROW(builder.final(7), boustro::Error);
  EXPECT_THROW(builder.transition(scan, "a -> q0 R\nq0 b", yes, boustro::Move::right),
               boustro::Error);
  EXPECT_THROW(builder.transition(scan, ">", yes, boustro::Move::right).build(), boustro::Error);
}

TEST(Library, ErrorsCarryTheirPosition) {
  try {
    boustro::parse("start q\nq a -> q up\n", {}, "mine.2nfa");
    FAIL();
  } catch (const boustro::Error& error) {
    EXPECT_EQ(error.position().file, "mine.2nfa");
    EXPECT_EQ(error.position().line, 2);
    EXPECT_EQ(error.position().column, 10);
    EXPECT_EQ(error.cause(), "unknown move 'up'");
  }
  EXPECT_THROW(boustro::load("no such file"), boustro::Error);
  EXPECT_THAT(boustro::parse("start q").warnings(),
              ::testing::ElementsAre(HasSubstr("the language is empty")));
}

TEST(Library, AnnotatesAndChecks) {
  const auto recognizer =
      boustro::jit(boustro::load(BOUSTRO_SOURCE_DIR "/examples/ends-in-a.2nfa"));
  std::uint8_t bits = 0xFF;
  EXPECT_EQ(recognizer.annotate("abbab", &bits), Verdict::reject);
  EXPECT_EQ(bits, 0b01101);
  EXPECT_EQ(recognizer.check("abbab", &bits), Verdict::reject);
  bits ^= 2;
  EXPECT_EQ(recognizer.check("abbab", &bits), Verdict::invalid);
}

TEST(Library, AStreamOutlivesItsRecognizerAndKnowsWhenItIsSettled) {
  boustro::Stream stream = boustro::jit(boustro::from_regex("needle", {.search = true})).stream();
  stream.feed("hay nee");
  EXPECT_FALSE(stream.settled());
  EXPECT_EQ(stream.finish(), Verdict::reject);
  stream.feed("dle");
  EXPECT_TRUE(stream.settled());
  EXPECT_EQ(stream.finish(), Verdict::accept);
  stream.reset();
  EXPECT_EQ(stream.finish(), Verdict::reject);

  stream = boustro::jit(boustro::parse("alphabet a b\nstart q\nfinal q\nq a -> q R")).stream();
  stream.feed("ab");
  EXPECT_TRUE(stream.decided());
  EXPECT_FALSE(stream.settled());
  stream.feed("z");
  EXPECT_TRUE(stream.settled());
}

TEST(Library, AskingForTheVerdictDoesNotEndAName) {
  for (const auto engine :
       {boustro::Engine::dfa, boustro::Engine::lazy, boustro::Engine::machine}) {
    boustro::Stream stream =
        boustro::jit(boustro::parse("alphabet op open\nstart p\nfinal q\np open -> q R"),
                     {.engine = engine})
            .stream();
    stream.feed("op");
    EXPECT_EQ(stream.finish(), Verdict::reject);
    stream.feed("en");
    EXPECT_EQ(stream.finish(), Verdict::accept);
  }
}

TEST(Library, ThreadsShareARecognizer) {
  const auto recognizer = boustro::jit(boustro::load(third), {.engine = boustro::Engine::lazy});
  const auto work = [&] {
    const std::string word = std::string(9000, 'b') + "abb";
    std::vector<std::uint8_t> bits(word.size());
    boustro::Stream stream = recognizer.stream();
    stream.feed(word);
    return recognizer.accepts(word) && stream.finish() == Verdict::accept &&
           recognizer.count_lines(word + "\n") == 1 &&
           recognizer.annotate(word, bits.data()) == Verdict::accept &&
           recognizer.check(word, bits.data()) == Verdict::accept &&
           boustro::jit(boustro::from_regex("a"), {.backend = BOUSTRO_AT_ONCE}).accepts("a");
  };
  std::array<std::future<bool>, 4> results;
  std::ranges::generate(results, [&] { return std::async(std::launch::async, work); });
  for (auto& result : results) {
    EXPECT_TRUE(result.get());
  }
}

std::size_t mapped_regions() {
  std::ifstream maps("/proc/self/maps");
  return static_cast<std::size_t>(std::count(std::istreambuf_iterator<char>(maps), {}, '\n'));
}

TEST(Library, ManyCyclesLeakNothing) {
  const auto cycle = [](int count) {
    for (int round = 0; round < count; ++round) {
      const auto source = boustro::from_regex("a+b");
      ASSERT_TRUE(boustro::jit(source, {.backend = BOUSTRO_AT_ONCE}).accepts("aab"));
      ASSERT_TRUE(boustro::jit(source).accepts("aab"));
    }
  };
  cycle(20);
  const std::size_t heap = mallinfo2().uordblks;
  const std::size_t regions = mapped_regions();
  constexpr int cycles = 1000;
  cycle(cycles);
  // CTest turns off the allocator's cache for each thread, whose blocks would count as in use.
  EXPECT_LE(mallinfo2().uordblks, heap + 32 * std::size_t{cycles});
  EXPECT_LE(mapped_regions(), regions + cycles / 50);
}

TEST(Library, ASetTellsWhichRuleHolds) {
  const auto rules = boustro::from_rules({"error", "warn(ing)?"}, {.search = true});
  const auto set = boustro::jit(rules);
  EXPECT_EQ(set.classify("a warning"), 2);
  EXPECT_TRUE(set.rejects("all is well"));
  std::vector<std::uint32_t> found = {7};
  set.classify_lines("warn\n\n" + std::string(200'000, ' ') + "warn error\nerror", found);
  EXPECT_THAT(found, ::testing::ElementsAre(2, 0, 1, 1));
  EXPECT_THROW(boustro::jit(rules, {.complement = true}).classify("error"), boustro::Error);
  EXPECT_THROW(boustro::from_rules({"a", "b("}), boustro::Error);
}

TEST(Library, ComparesListsAndWritesLanguages) {
  const auto source = boustro::load(third);
  EXPECT_TRUE(boustro::equiv(source, boustro::from_regex("[ab]*a[ab]{2}")));
  EXPECT_EQ(boustro::subset(source, boustro::from_regex("a.*|b.{4,}|baa.|bab[a]")).witness, "babb");
  EXPECT_THAT(boustro::words(source, 2), ::testing::ElementsAre("aaa", "aab"));
  EXPECT_THAT(boustro::words(source, 9, 1, {.complement = true}),
              ::testing::ElementsAre("", "a", "b"));
  EXPECT_TRUE(boustro::equiv(source, boustro::parse(boustro::convert(source, "dfa"))));
  EXPECT_THAT(boustro::machine(source, "1la", {.construction = boustro::Construction::compact}),
              HasSubstr("work "));
  EXPECT_THROW(boustro::convert(source, "png"), boustro::Error);
}

TEST(Library, FindsPrefixes) {
  const auto rules = boustro::from_rules({"if", "[a-z]+", "[0-9]+x"});
  const auto lexer = boustro::jit(rules);
  EXPECT_EQ(lexer.longest("if(").rule, 1);
  EXPECT_EQ(lexer.longest("iffy(").length, 4);
  EXPECT_EQ(lexer.viable("12y"), 2);
  EXPECT_THROW(boustro::jit(rules, {.complement = true}).viable(""), boustro::Error);
  EXPECT_LT(boustro::generate_cpp(rules, "lexer", {.optimize = boustro::Optimize::size}).size(),
            8192);
}

TEST(Library, InspectsAndCombinesAutomata) {
  const auto ends_in_a = boustro::parse("start p\nfinal q\np a,b -> p R\np a -> q R\n");
  EXPECT_EQ(ends_in_a.states(), (std::vector<std::string>{"p", "q"}));
  EXPECT_EQ(ends_in_a.transitions().size(), 3);
  EXPECT_TRUE(ends_in_a.is_one_way());
  EXPECT_FALSE(ends_in_a.is_deterministic());
  EXPECT_TRUE(ends_in_a.minimal().is_deterministic());
  EXPECT_TRUE((ends_in_a & ~ends_in_a).is_empty());
  const auto two_letters = boustro::from_regex("..", {.over = "[ab]"});
  EXPECT_EQ(boustro::words(two_letters - ends_in_a), (std::vector<std::string>{"ab", "bb"}));
  EXPECT_TRUE(((ends_in_a + two_letters) | two_letters.star()).contains("abb"));
  EXPECT_EQ(ends_in_a.count(101), "1267650600228229401496703205376");
  EXPECT_EQ(ends_in_a.reverse().sample(5, 7)[0], 'a');
  EXPECT_THROW(two_letters.sample(3, 0), boustro::Error);
}

TEST(Library, ACompactAnnotationHasSeveralBitsALetter) {
  const auto source = boustro::parse("start p\nfinal q\np a,b -> p R\np a -> q R\n");
  const auto compact =
      boustro::jit(source, {.construction = boustro::Construction::compact, .guess_bits = 2});
  std::uint8_t bits = 0xFF;
  EXPECT_EQ(compact.annotate("aab", &bits), boustro::Verdict::reject);
  EXPECT_EQ(bits, 0b11'11'01);
  EXPECT_EQ(compact.check("aab", &bits), boustro::Verdict::reject);
  bits = 0b11'01'01;
  EXPECT_EQ(compact.check("aab", &bits), boustro::Verdict::invalid);
  EXPECT_THROW(boustro::jit(source, {.guess_bits = 2}), boustro::Error);
}

}  // namespace
