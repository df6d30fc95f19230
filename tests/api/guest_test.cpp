// The library in a process that exits, forks, cancels or runs out of memory.
#include <boustro/boustro.h>
#include <gmock/gmock.h>
#include <gtest/gtest.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <boustro/boustro.hpp>
#include <fstream>
#include <random>
#include <thread>

namespace {

using ::testing::ExitedWithCode;

bool compiles_and_accepts() {
  const auto source = boustro::from_regex(R"((?i)\pL*a[ab]{4})");
  return boustro::jit(source, {.backend = BOUSTRO_AT_ONCE}).accepts("ÉAbbbb");
}

std::string random_word(std::size_t length) {
  std::mt19937 random(length);
  std::string word(length, 'a');
  for (char& letter : word) {
    letter = "ab"[random() % 2];
  }
  return word;
}

// Each child is a new process, in which the library has not yet started.
class GuestLibrary : public ::testing::Test {
 protected:
  GuestLibrary() { GTEST_FLAG_SET(death_test_style, "threadsafe"); }
};

[[noreturn]] void exit_while_compiling(useconds_t delay) {
  std::thread([] {
    while (compiles_and_accepts()) {
    }
    std::abort();
  }).detach();
  usleep(delay);
  std::exit(0);
}

TEST_F(GuestLibrary, SurvivesExitWhileAThreadCompiles) {
  for (useconds_t delay = 1000; delay < 200'000; delay += delay / 2) {
    EXPECT_EXIT(exit_while_compiling(delay), ExitedWithCode(0), "");
  }
}

[[noreturn]] void call_from_a_destructor(bool is_first_call) {
  struct Global {
    ~Global() { _exit(compiles_and_accepts() ? 0 : 1); }
  };
  static const Global global;
  std::exit(is_first_call || compiles_and_accepts() ? 2 : 3);
}

TEST_F(GuestLibrary, WorksInAGlobalsDestructor) {
  EXPECT_EXIT(call_from_a_destructor(true), ExitedWithCode(0), "");
  EXPECT_EXIT(call_from_a_destructor(false), ExitedWithCode(0), "");
}

[[noreturn]] void fork_while_compiling(useconds_t delay) {
  std::thread other(compiles_and_accepts);
  usleep(delay);
  if (fork() == 0) {
    alarm(60);
    _exit(compiles_and_accepts() ? 0 : 1);
  }
  int status = 1;
  wait(&status);
  other.join();
  std::exit(status == 0 ? 0 : 1);
}

TEST_F(GuestLibrary, WorksInTheChildOfAFork) {
  for (useconds_t delay = 100; delay < 50'000; delay += delay / 2) {
    EXPECT_EXIT(fork_while_compiling(delay), ExitedWithCode(0), "");
  }
}

[[noreturn]] void fail_and_exit() {
  std::atexit([] { std::fputs(boustro_last_error(), stderr); });
  std::exit(boustro_from_regex("(", 1, nullptr) == nullptr ? 0 : 1);
}

TEST_F(GuestLibrary, TheLastErrorLastsIntoAtexit) {
  EXPECT_EXIT(fail_and_exit(), ExitedWithCode(0), "no closing");
}

void deny_more_memory() {
  rlim_t pages = 0;
  std::ifstream("/proc/self/statm") >> pages;
  const rlim_t bytes = pages * static_cast<rlim_t>(getpagesize()) + (1 << 20);
  const rlimit limit = {bytes, bytes};
  setrlimit(RLIMIT_AS, &limit);
}

// The status is 0 for the right verdict, and 2 for an Error.
[[noreturn]] void match_without_memory(boustro::Engine engine) {
  const std::string word = random_word(2'000'000);
  const auto recognizer = boustro::jit(boustro::from_regex("[ab]*a[ab]{40}"), {.engine = engine});
  recognizer.accepts("a");
  deny_more_memory();
  try {
    _exit(recognizer.accepts(word) == (word[word.size() - 41] == 'a') ? 0 : 1);
  } catch (const boustro::Error&) {
    _exit(2);
  }
}

TEST_F(GuestLibrary, ACacheThatCannotGrowEmptiesItself) {
  EXPECT_EXIT(match_without_memory(boustro::Engine::sparse), ExitedWithCode(0), "");
  const auto is_no_crash = [](int status) {
    return ExitedWithCode(0)(status) || ExitedWithCode(2)(status);
  };
  EXPECT_EXIT(match_without_memory(boustro::Engine::lazy), is_no_crash, "");
  EXPECT_EXIT(match_without_memory(boustro::Engine::walk), is_no_crash, "");
}

TEST(Cancelling, EndsReadingCompilingAndComparing) {
  const auto source = boustro::from_regex("[ab]*a[ab]{18}");
  const auto cancel = boustro::Cancel::create();
  cancel.request();
  EXPECT_THROW(boustro::from_regex("a{999}", {.cancel = cancel}), boustro::Cancelled);
  EXPECT_THROW(boustro::jit(source, {.cancel = cancel}), boustro::Cancelled);
  EXPECT_THROW(boustro::convert(source, "dfa", {.cancel = cancel}), boustro::Cancelled);
  EXPECT_THROW(boustro::equiv(source, source, {.cancel = cancel}), boustro::Cancelled);
  cancel.reset();
  EXPECT_TRUE(boustro::jit(source, {.cancel = cancel}).rejects("a"));
}

TEST(Cancelling, EndsMatchingInEachEngineAndLeavesTheRecognizerSound) {
  using enum boustro::Engine;
  const std::string word = random_word(40'000'000) + "abbbb";
  const auto source = boustro::from_regex("[ab]*a[ab]{4}");
  for (const auto engine : {dfa, lazy, bits, sparse, walk, bimachine}) {
    const auto cancel = boustro::Cancel::create();
    const auto recognizer = boustro::jit(source, {.engine = engine, .cancel = cancel});
    auto stream = recognizer.stream();
    EXPECT_TRUE(recognizer.accepts("abbbb"));
    cancel.request();
    EXPECT_THROW(recognizer.accepts(word), boustro::Cancelled);
    EXPECT_THROW((stream.feed(word), stream.finish()), boustro::Cancelled);
    cancel.reset();
    EXPECT_THROW(stream.finish(), boustro::Error);
    stream.reset();
    stream.feed("abbbb");
    EXPECT_EQ(stream.finish(), boustro::Verdict::accept);
    EXPECT_TRUE(recognizer.accepts(std::string_view(word).substr(word.size() - 9000)));
  }
}

}  // namespace
