// Each kernel at each instruction level against a plain loop, over lengths and alignments around
// the boundaries, with the text ending at a guard page.
#include <gtest/gtest.h>

#include <numeric>

#include "tests/support/guarded_text.hpp"
#include "tests/support/levels.hpp"
#include "tests/support/oracle.hpp"
#include "tests/support/product.hpp"

namespace boustro::testing {
namespace {

// The sets of states of a one-way automaton, a letter at a time.
class PlainLoop {
 public:
  explicit PlainLoop(const oracle::Automaton& automaton) : automaton_(automaton) {
    number(automaton.starts);
  }

  std::size_t step(std::size_t from, char letter) {
    const auto byte = static_cast<unsigned char>(letter);
    if (next_[from].at(byte) == 0) {
      std::set<int> targets;
      for (const oracle::Move& move : automaton_.moves) {
        if (move.cell == letter && sets_[from].contains(move.from)) {
          targets.insert(move.to);
        }
      }
      const std::size_t target = number(targets);
      next_[from].at(byte) = target + 1;
    }
    return next_[from].at(byte) - 1;
  }

  std::string verdict(std::string_view word) {
    if (word.find_first_not_of(automaton_.alphabet) != std::string_view::npos) {
      return "invalid";
    }
    std::size_t state = 0;
    for (const char letter : word) {
      state = step(state, letter);
    }
    return std::ranges::any_of(sets_[state], [&](int q) { return automaton_.finals.contains(q); })
               ? "accept"
               : "reject";
  }

  std::string annotation(std::string_view word) {
    const auto block = static_cast<std::size_t>(automaton_.states);
    std::string digits(word.size(), '0');
    for (std::size_t at = 0, state = 0; at < word.size(); ++at) {
      state = step(state, word[at]);
      if ((at + 1) % block == 0) {
        std::ranges::for_each(sets_[state], [&](int q) {
          digits[at + 1 - block + static_cast<std::size_t>(q)] = '1';
        });
      }
    }
    return digits;
  }

 private:
  std::size_t number(const std::set<int>& set) {
    const auto [entry, is_new] = numbers_.try_emplace(set, sets_.size());
    if (is_new) {
      sets_.push_back(set);
      next_.emplace_back();
    }
    return entry->second;
  }

  const oracle::Automaton& automaton_;
  std::map<std::set<int>, std::size_t> numbers_;
  std::vector<std::set<int>> sets_;
  std::vector<std::array<std::size_t, 128>> next_;
};

// A permutation automaton in which one more letter resets the state, so that guesses mostly hold.
oracle::Automaton forgetful(std::mt19937& random, int states, const std::string& alphabet) {
  oracle::Automaton automaton = oracle::permutation(random, states, alphabet);
  automaton.alphabet += '0';
  for (int state = 0; state < states; ++state) {
    automaton.moves.push_back({state, '0', state % 2, 1});
  }
  return automaton;
}

struct Subject {
  std::string name;
  oracle::Automaton automaton;
  Engine engine;
};

std::vector<Subject> subjects() {
  std::mt19937 random(5);
  const std::string many = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxy";
  return {
      {"shift, stride 4", oracle::permutation(random, 9, "ab"), Engine::dfa},
      {"shift, stride 2", oracle::permutation(random, 9, "ABCDEFabcdef"), Engine::dfa},
      {"shuffle of 16", oracle::permutation(random, 15, "abc"), Engine::dfa},
      {"shuffle of 64, stride 4", oracle::permutation(random, 16, "ab"), Engine::dfa},
      {"shuffle of 64, stride 1", oracle::permutation(random, 63, many), Engine::dfa},
      {"lanes that never guess right", oracle::permutation(random, 64, "ab"), Engine::dfa},
      {"lanes of bytes", forgetful(random, 255, "abcdefg"), Engine::dfa},
      {"lanes that often guess wrong", forgetful(random, 100, many), Engine::dfa},
      {"lanes of 16 bits", forgetful(random, 1400, many), Engine::dfa},
      {"narrow", oracle::kth_from_end(9, false), Engine::bits},
      {"narrow that never forgets", oracle::permutation(random, 7, "ab"), Engine::bits},
      {"wide", forgetful(random, 130, "ab"), Engine::bits},
      {"sparse", oracle::kth_from_end(9, false), Engine::sparse},
      {"walk", oracle::kth_from_end(9, false), Engine::walk},
      {"lazy", oracle::kth_from_end(9, false), Engine::lazy},
  };
}

std::vector<std::size_t> lengths() {
  std::vector<std::size_t> all(200);
  std::iota(all.begin(), all.end(), 0);
  for (const std::size_t boundary :
       {256U, 512U, 1024U, 1536U, 2048U, 2560U, 3072U, 4096U, 5120U, 8192U, 65536U}) {
    for (std::size_t length = boundary - 3; length <= boundary + 3; ++length) {
      all.push_back(length);
    }
  }
  all.push_back(1'400'001);
  return all;
}

using Kernels = LevelTest;

TEST_P(Kernels, WholeWords) {
  std::mt19937 random(1);
  GuardedText memory;
  for (const auto& [name, automaton, engine] : subjects()) {
    Product product(automaton.text(), options(engine));
    PlainLoop plain(automaton);
    for (const std::size_t length : lengths()) {
      std::string word = oracle::random_word(random, automaton.alphabet, length);
      const std::string expected = plain.verdict(word);
      ASSERT_EQ(product.verdict(memory.at_end(word)), expected) << name << ", length " << length;
      ASSERT_EQ(product.verdict(memory.at_start(word)), expected) << name << ", length " << length;
      word.insert(random() % 2 == 0 ? length : random() % (length + 1), 1, "z\x80\xff"[length % 3]);
      ASSERT_EQ(product.verdict(memory.at_end(word)), "invalid") << name << ", length " << length;
    }
  }
}

TEST_P(Kernels, Annotations) {
  std::mt19937 random(2);
  GuardedText memory;
  for (const auto& [name, automaton, engine] : subjects()) {
    Product product(automaton.text(), options(engine));
    PlainLoop plain(automaton);
    for (const std::size_t length : {63U, 64U, 65U, 2559U, 2560U, 4099U, 30'000U, 700'001U}) {
      const std::string word = oracle::random_word(random, automaton.alphabet, length);
      std::string digits = plain.annotation(word);
      ASSERT_TRUE(product.annotation(memory.at_end(word)) == digits)
          << name << ", length " << length;
      ASSERT_EQ(product.check(memory.at_end(word), digits), plain.verdict(word))
          << name << ", length " << length;
      digits[random() % length] ^= 1;
      ASSERT_EQ(product.check(memory.at_end(word), digits), "abort")
          << name << ", length " << length;
    }
  }
}

void expect_marks(Product& product, PlainLoop& plain, std::string_view text) {
  std::vector<runtime::u64> marks(runtime::words_for(text.size()) + 1);
  std::vector<runtime::u64> expected = marks;
  std::size_t count = 0;
  for (std::size_t at = 0, end = 0; at < text.size(); at = end + 1) {
    end = std::min(text.find('\n', at), text.size());
    const bool accepted = plain.verdict(text.substr(at, end - at)) == "accept";
    expected[end / 64] |= runtime::u64{accepted && end < text.size()} << (end % 64);
    count += accepted ? 1 : 0;
  }
  runtime::Workspace space(product.verdicts().plan());
  product.verdicts().mark_lines(space.cursor(), runtime::as_bytes(text), {marks.data()});
  ASSERT_TRUE(marks == expected);
  ASSERT_EQ(product.verdicts().count_lines(runtime::as_bytes(text)), count);
}

TEST_P(Kernels, Lines) {
  std::mt19937 random(3);
  GuardedText memory;
  for (const auto& [name, automaton, engine] : subjects()) {
    Product product(automaton.text(), options(engine));
    PlainLoop plain(automaton);
    for (const std::size_t length : lengths()) {
      std::string text = oracle::random_word(random, automaton.alphabet, length);
      const std::size_t longest =
          std::array<std::size_t, 5>{3, 30, 300'000, 100, 3000}.at((length + 1) % 5);
      for (std::size_t at = random() % longest; at < length; at += 1 + random() % longest) {
        text[at] = random() % 16 == 0 ? 'z' : '\n';
      }
      ASSERT_NO_FATAL_FAILURE(expect_marks(product, plain, memory.at_end(text)))
          << name << ", length " << length;
    }
  }
}

INSTANTIATE_TEST_SUITE_P(All, Kernels, LevelTest::all(), LevelTest::name);

TEST_P(Kernels, TwoWayClosuresInVectors) {
  std::mt19937 random(6);
  for (const int states : {3, 4, 5, 8, 9, 20, 33, 64}) {
    const oracle::Automaton automaton = oracle::random_automaton(random, states, true);
    Product product(automaton.text(), options(Engine::bits));
    for (std::size_t length = 0; length < 3000; length += 1 + length / 4) {
      const std::string word = oracle::random_word(random, "ab", length);
      ASSERT_EQ(product.verdict(word), oracle::verdict(automaton, word)) << states << " " << length;
    }
    const std::string word =
        oracle::random_word(random, "ab", states > 33 ? 9 : oracle::block_length(automaton, true));
    ASSERT_EQ(product.annotation(word), oracle::annotation(automaton, word, true)) << states;
  }
}

TEST(Lanes, EntriesOf32Bits) {
  std::mt19937 random(4);
  Product product(oracle::kth_from_end(17, false).text(), with(Engine::dfa));
  ASSERT_FALSE(product.verdicts().plan()->dfa->moves.fused.wide.empty());
  std::string word = oracle::random_word(random, "ab", 100'000);
  for (int round = 0; round < 20; ++round, word.pop_back()) {
    EXPECT_EQ(product.verdict(word), word[word.size() - 17] == 'a' ? "accept" : "reject");
  }
}

TEST(Lazy, AThrashingCacheHandsOverToBitsAndComesBack) {
  std::mt19937 random(5);
  Product product(oracle::kth_from_end(70, false).text(), with(Engine::lazy));
  const runtime::VerdictKernels& kernels = product.verdicts();
  runtime::Workspace space(kernels.plan());
  runtime::reset(kernels.plan(), space.cursor());
  std::string pauses;
  for (int round = 0; round < 60; ++round) {
    const std::string chunk = round < 2 ? oracle::random_word(random, "ab", 100'000)
                                        : std::string(100'000, "ab"[round % 2]);
    kernels.feed(space.cursor(), runtime::as_bytes(chunk));
    ASSERT_EQ(name_of(kernels.finish(space.cursor())),
              chunk[chunk.size() - 70] == 'a' ? "accept" : "reject");
    pauses += space.cursor().cache->pause > 0 ? 'p' : '.';
  }
  EXPECT_EQ(pauses.front(), 'p');
  EXPECT_EQ(pauses.back(), '.');
}

}  // namespace
}  // namespace boustro::testing
