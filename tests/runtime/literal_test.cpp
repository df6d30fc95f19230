// Skipping to a literal, against a plain search for it, at each instruction level.
#include <gtest/gtest.h>

#include "runtime/io/lines.hpp"
#include "tests/support/guarded_text.hpp"
#include "tests/support/oracle.hpp"
#include "tests/support/product.hpp"

namespace boustro::testing {
namespace {

using runtime::Engine;
using runtime::Isa;

std::string literal_of(const std::string& pattern, bool search) {
  Product product(read(pattern, {.format = "regex", .search = search}));
  const runtime::Literal& literal = product.verdicts().tables()->literal;
  return std::string(literal.bytes.begin(), literal.bytes.end()) +
         (literal.leads != 0 ? " leads" : "");
}

TEST(Literal, IsOneThatEveryAcceptedWordHolds) {
  EXPECT_EQ(literal_of("needle[0-9]", true), "needle leads");
  EXPECT_EQ(literal_of("(?i)NEEDLE", true), "needle leads");
  EXPECT_EQ(literal_of(".*[0-9]+(ab|c)needle.*x", false), "needle");
  EXPECT_EQ(literal_of("one|other", true), "");
  EXPECT_EQ(literal_of("abc(de)?", false), "abc");
  EXPECT_EQ(literal_of("abx*cd", true), "");
}

// Literals at every density, with near misses around them.
std::string haystack(std::mt19937& random, std::size_t length) {
  std::string text = oracle::random_word(random, "abxy  \n", length);
  const std::size_t gap = std::array<std::size_t, 3>{20, 3000, 1'000'000}.at(random() % 3);
  for (std::size_t at = random() % gap; at < text.size(); at += 1 + random() % gap) {
    text.replace(at, 6, std::array{"ababcx", "aBabCy", "abab"}.at(random() % 3));
  }
  text.resize(length);
  return random() % 4 == 0 && length >= 6 ? text.replace(length - 6, 6, "ababcx") : text;
}

bool holds_literal(std::string text) {
  std::ranges::transform(text, text.begin(),
                         [](char c) { return static_cast<char>(c >= 'A' ? c | 0x20 : c); });
  return text.find("ababcx") != std::string::npos;
}

TEST(Literal, SkippingChangesNoAnswer) {
  std::mt19937 random(1);
  GuardedText memory;
  for (int level = 0; level <= static_cast<int>(runtime::processor_isa()); ++level) {
    for (const auto& [pattern, engine] : {std::pair("(?i)ababc[xz]", Engine::dfa),
                                          {"(?i)^(?s:.)*ababcx", Engine::dfa},
                                          {"(?i)ababcx", Engine::bits}}) {
      CompileOptions options = with(engine);
      options.lower.isa = static_cast<Isa>(level);
      Product product(read(pattern, {.format = "regex", .search = true}), options);
      ASSERT_FALSE(product.verdicts().tables()->literal.bytes.empty());
      for (std::size_t length = 0; length < 40'000; length += 1 + length / 100) {
        const std::string text = haystack(random, length);
        std::size_t lines = 0;
        runtime::for_each_line(text + "\n", [&](std::string_view line) {
          lines += holds_literal(std::string(line)) ? 1U : 0U;
        });
        ASSERT_EQ(product.verdicts().count_lines(runtime::as_bytes(memory.at_end(text))), lines)
            << pattern << length;
        ASSERT_EQ(product.verdict(memory.at_end(text)) == "accept", lines > 0) << pattern << length;
        ASSERT_EQ(product.verdict_in_chunks(text, 130 + random() % 200) == "accept", lines > 0)
            << pattern << length;
      }
    }
  }
}

}  // namespace
}  // namespace boustro::testing
