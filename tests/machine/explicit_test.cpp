// B's own table, its exports, the halting variant and the guided run.
#include "machine/explicit.hpp"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "analysis/comparison.hpp"
#include "formats/writer.hpp"
#include "machine/guide.hpp"
#include "tests/support/oracle.hpp"
#include "tests/support/product.hpp"

namespace boustro::testing {
namespace {

ExplicitMachine table_of(const Machine& machine) {
  return make_explicit(machine, Options().max_states, test_budget());
}

std::vector<oracle::Automaton> small_sources() {
  std::mt19937 random(1);
  return {oracle::kth_from_end(1, false), oracle::random_automaton(random, 2, false),
          oracle::random_automaton(random, 3, false), oracle::random_automaton(random, 1, true)};
}

TEST(ExplicitMachine, AnswersOnJustTheRightAnnotation) {
  std::mt19937 random(2);
  for (const oracle::Automaton& automaton : small_sources()) {
    const Compilation listed(source_of(automaton.text()), with(Engine::machine), test_budget());
    const Machine* const machine = &listed.machine();
    const auto kernels = annotation_kernels(listed.plan(Call::annotate, Target::generated_code),
                                            Backend::interpreter);
    runtime::Workspace space(kernels->plan());
    for (const std::string& digits : oracle::all_words("01", 9)) {
      const std::string word = oracle::random_word(random, "ab", digits.size());
      for (const std::string& tried :
           {digits, oracle::annotation(automaton, word, machine->has_l_tables())}) {
        const bool right = tried == oracle::annotation(automaton, word, machine->has_l_tables());
        ASSERT_EQ(name_of(kernels->check(space.cursor(), runtime::as_bytes(word),
                                         pack_bits(tried).data())),
                  right ? oracle::verdict(automaton, word) : "invalid")
            << word << " " << tried;
      }
    }
  }
}

TEST(ExplicitMachine, IsSmallerThanWhatIsReachableWhichIsWithinTheBound) {
  for (const oracle::Automaton& automaton : small_sources()) {
    const Machine machine = machine_of(automaton.text());
    const ExplicitMachine table = table_of(machine);
    EXPECT_LE(table.reachable, std::stoull(machine.scheme.bound()));
    EXPECT_LT(table.graph.size(), table.reachable);
  }
}

// Half of what a literal implementation reaches.
TEST(ExplicitMachine, MeetsTheTargetsForItsSize) {
  std::mt19937 random(5);
  for (const auto& [states, two_way, target] :
       {std::tuple(3, false, 1600), {4, false, 11'500}, {1, true, 5800}}) {
    const Machine machine = machine_of(oracle::random_automaton(random, states, two_way).text());
    EXPECT_LE(table_of(machine).graph.size(), target);
  }
}

// The exports are sources too, and the corollary's conversion decides their languages.
TEST(ExplicitMachine, BothExportsReadBackAsTheLanguageOrItsComplement) {
  const std::string ends_in_a = "alphabet [ab]\nstart p\nfinal q\np any -> p R\np a -> q R";
  const std::string does_not = "alphabet [ab]\nstart p q\nfinal q\np any -> p R\np b -> q R";
  const Machine machine = machine_of(ends_in_a);
  const ExplicitMachine table = table_of(machine);
  for (const bool complement : {false, true}) {
    const model::Automaton guessing = with_common_guess(machine.source, table, complement);
    const model::Automaton limited = as_limited(guessing, machine.source.classes);
    EXPECT_EQ(limited.states.size(), table.graph.size() + 1);
    for (const model::Automaton* written : {&guessing, &limited}) {
      EXPECT_FALSE(find_difference(language(write_2nfa(*written)),
                                   language(complement ? does_not : ends_in_a), {}, test_budget()));
    }
  }
}

TEST(ExplicitMachine, RefusesPastTheLimitAndGivesTheBound) {
  for (const int k : {4, 3000}) {
    const Machine machine = machine_of(oracle::kth_from_end(k, false).text());
    EXPECT_THAT(
        [&] { make_explicit(machine, 1000, test_budget()); },
        ::testing::ThrowsMessage<LimitError>(::testing::AllOf(
            ::testing::HasSubstr("--max-states"), ::testing::HasSubstr(machine.scheme.bound()))));
  }
}

TEST(ExplicitMachine, ListsASparseSourceWhoseBoundIsFarPastTheLimit) {
  const std::string states = " a b c d e f g h i j k l m n o p q r\n";
  const Machine machine = machine_of("alphabet x\nstart" + states + "final" + states);
  constexpr std::size_t max_states = 1'000'000;
  ASSERT_GT(std::stod(machine.scheme.bound()), 5e4 * max_states);
  EXPECT_LT(make_explicit(machine, max_states, test_budget()).reachable, max_states);
}

// A tight limit leaves the search a small cache, which it must empty often.
TEST(ExplicitMachine, IsTheSameUnderALimitThatItJustMeets) {
  for (const oracle::Automaton& automaton : small_sources()) {
    const Machine machine = machine_of(automaton.text());
    const ExplicitMachine roomy = table_of(machine);
    const Graph tight = make_explicit(machine, roomy.reachable, test_budget()).graph;
    ASSERT_EQ(tight.size(), roomy.graph.size());
    for (Node state = 0; state < tight.size(); ++state) {
      ASSERT_TRUE(std::ranges::equal(tight.arcs(state), roomy.graph.arcs(state))) << state;
    }
  }
}

// Whether some path of the program on this tape returns to a configuration. Kahn's algorithm.
bool has_cycle(const Machine& machine, Tape tape) {
  const Interpreter interpreter(machine, test_budget());
  std::vector<std::pair<Control, std::size_t>> configurations;
  std::map<std::vector<std::uint64_t>, std::size_t> numbers;
  const auto number = [&](const Control& control, std::size_t head) {
    std::vector<std::uint64_t> key;
    interpreter.pack(control, key);
    key.push_back(head);
    const auto [entry, is_new] = numbers.try_emplace(key, numbers.size());
    configurations.resize(numbers.size(), {control, head});
    return entry->second;
  };
  std::vector<std::vector<std::size_t>> successors;
  for (number(interpreter.start(), 1); successors.size() < configurations.size();) {
    auto [control, head] = configurations[successors.size()];
    std::vector<std::size_t>& next = successors.emplace_back();
    const Event event = interpreter.run(control, tape[head]);
    if (event == Event::moved_left || event == Event::moved_right) {
      next.push_back(number(control, event == Event::moved_left ? head - 1 : head + 1));
    }
    for (std::size_t option = 0;
         event == Event::choice && option < interpreter.options(control, tape[head]); ++option) {
      Control chosen = control;
      interpreter.take(chosen, tape[head], option);
      next.push_back(number(chosen, head));
    }
  }
  std::vector<std::size_t> entering(successors.size());
  for (const auto& next : successors) {
    std::ranges::for_each(next, [&](std::size_t node) { ++entering[node]; });
  }
  std::vector<std::size_t> sorted(entering[0] == 0 ? 1 : 0, 0);
  for (std::size_t done = 0; done < sorted.size(); ++done) {
    std::ranges::copy_if(successors[sorted[done]], std::back_inserter(sorted),
                         [&](std::size_t node) { return --entering[node] == 0; });
  }
  return sorted.size() < successors.size();
}

TEST(Halting, TheConfigurationGraphHasNoCycle) {
  const std::string looping = "alphabet [ab]\nstart q\nfinal q\nq any,> -> q L\nq any,< -> q R\n";
  const std::vector<std::uint8_t> classes(9, 0);
  for (const char* digits : {"101010100", "101011100", "111111111"}) {
    const std::vector<std::uint8_t> bits = pack_bits(digits);
    EXPECT_TRUE(has_cycle(machine_of(looping), {classes, bits.data()}));
    EXPECT_FALSE(
        has_cycle(machine_of(looping, {Construction::two_way, true}), {classes, bits.data()}));
  }
}

TEST(Halting, KeepsTheVerdicts) {
  std::mt19937 random(3);
  CompileOptions options = with(Engine::machine);
  options.halting = true;
  const oracle::Automaton automaton = oracle::random_automaton(random, 2, true);
  Product product(automaton.text(), options);
  for (const std::string& word : oracle::all_words("ab", 2)) {
    EXPECT_EQ(product.verdict(word), oracle::verdict(automaton, word)) << word;
  }
}

TEST(GuidedRun, ReachesTheVerdictWithTheCountsOfTheAnnotation) {
  std::mt19937 random(4);
  for (int round = 0; round < 24; ++round) {
    const bool two_way = round % 2 == 0;
    const oracle::Automaton automaton =
        oracle::random_automaton(random, two_way ? 1 + round % 3 : 2 + round, two_way);
    const Machine machine =
        machine_of(automaton.text(),
                   {two_way ? Construction::two_way : Construction::one_way, round % 4 == 0});
    const std::string word =
        oracle::random_word(random, "ab", 2 * machine.scheme.block + random() % 3);
    const std::string digits = oracle::annotation(automaton, word, two_way);
    std::vector<Value> counts;
    const GuidedRun run =
        run_guided(machine, {classes_in(machine, word), pack_bits(digits).data()}, test_budget(),
                   [&](const GuidedStep& step) { counts.push_back(step.count); });
    EXPECT_EQ(run.accepts ? "accept" : "reject", oracle::verdict(automaton, word));
    ASSERT_EQ(counts.size(), word.size());
    EXPECT_EQ(counts[machine.scheme.block - 1],
              std::ranges::count(digits.substr(0, machine.scheme.block), '1'));
  }
}

TEST(GuidedRun, CannotGetPastAForgedBlock) {
  const Machine machine = machine_of(oracle::kth_from_end(1, false).text());
  EXPECT_THROW(run_guided(machine, {classes_in(machine, "ab"), pack_bits("11").data()},
                          test_budget(), [](const GuidedStep&) {}),
               Error);
}

}  // namespace
}  // namespace boustro::testing
