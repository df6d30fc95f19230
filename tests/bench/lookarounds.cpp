// Patterns whose tables explode: the bimachine against PCRE2's JIT on log lines, and its growth on
// hostile text. BOUSTRO_BENCH_LOG may name a file of real lines, in the place of generated ones.
#include <fmt/format.h>

#include <cmath>
#include <cstdlib>
#include <random>

#include "backend/in_process.hpp"
#include "formats/load.hpp"
#include "runtime/io/lines.hpp"
#include "tests/bench/entrants.hpp"
#include "tests/bench/inputs.hpp"
#include "tests/bench/race.hpp"

namespace bench {
namespace {

constexpr std::size_t mib = std::size_t{1} << 20;

struct Workload {
  const char* title;
  const char* pattern;
};

constexpr auto on_logs = std::to_array<Workload>({
    {"Twelve words in any order",
     R"(^(?=.*\bJul\b)(?=.*kernel)(?=.*\d:\d\d)(?=.*\[0\])(?=.*[A-Z]{2})(?=.*\bo[nf]\b)(?=.*, )(?=.*\bto\b)(?=.*[a-z]-)(?=.*: )(?=.*\d{3})(?=.*e\b))"},
    {"A word, unless a phrase with gaps follows", R"(kernel(?!.*Link.{0,50}on.{0,50}awdl))"},
    {"Lines without a secret", R"((?i)^(?!.*(?:secret|token|key).{0,40}[0-9a-f]{16}))"},
    {"A number, by what stands far before it", R"((?<![A-Z].{29})\b\d{4,}(?<!0.{24})\b)"},
});

// On random a and b, no cache holds the states of the first. The second is a backtracker's worst.
constexpr auto on_hostile_text = std::to_array<Workload>({
    {"States that explode in both directions", "(?<=a[ab]{40})(?=[ab]{40}b)(?!.*a[ab]{30}c)c"},
    {"A lookahead to the end at each letter", "^(?:(?!.*a.{0,40}b.{0,40}c).)*$"},
});

std::shared_ptr<const std::string> log_lines() {
  const char* const path = std::getenv("BOUSTRO_BENCH_LOG");
  const std::string some =
      path != nullptr ? boustro::read_source_file(path) : generate(log_line, 8 * mib);
  std::string text = some;
  while (!some.empty() && text.size() < 8 * mib) {
    text += some;
  }
  return std::make_shared<const std::string>(text.ends_with('\n') ? text : text + '\n');
}

Job ours(const char* pattern, const std::shared_ptr<const std::string>& text) {
  boustro::Warnings warnings;
  const boustro::Source source = boustro::read_rule_set(
      {{pattern, "bench"}}, {.search = true, .bytes = true, .dialect = "pcre"}, warnings, budget());
  const std::shared_ptr kernels = boustro::Compilation(source, {}, budget()).verdict_kernels();
  if (!uses(*kernels->plan(), boustro::Part::bimachine)) {
    throw std::runtime_error(std::string("tables fit this pattern: ") + pattern);
  }
  return [=] {
    return kernels->count_lines(boustro::runtime::as_bytes(*text));
  };
}

Job pcre2(const char* pattern, const std::shared_ptr<const std::string>& text) {
  return [accepts = with_pcre2(pattern, true), text] {
    std::size_t count = 0;
    boustro::runtime::for_each_line(
        *text, [&](std::string_view line) { count += accepts(line) ? 1U : 0U; });
    return count;
  };
}

std::shared_ptr<const std::string> random_word(std::size_t size) {
  std::minstd_rand random;
  std::string word(size, 'a');
  std::ranges::generate(word, [&] { return "ab"[random() >> 8 & 1]; });
  return std::make_shared<const std::string>(word + "c");
}

std::string race_of(const char* kind, std::size_t row) {
  return fmt::format("lookarounds_{}_{}", kind, row);
}

}  // namespace

void enter_lookarounds() {
  for (std::size_t row = 0; row < on_logs.size(); ++row) {
    const char* const pattern = on_logs.at(row).pattern;
    enter(race_of("log", row), "boustro", [=] { return ours(pattern, log_lines()); });
    enter(race_of("log", row), "pcre2", [=] { return pcre2(pattern, log_lines()); });
  }
  for (std::size_t row = 0; row < on_hostile_text.size(); ++row) {
    for (const std::size_t size : {1U, 10U}) {
      // The two texts differ, so their answers are not compared.
      enter(race_of("hostile", 100 * row + size), "boustro",
            [=] { return ours(on_hostile_text.at(row).pattern, random_word(size * mib)); });
    }
  }
}

void print_lookarounds() {
  fmt::print(
      "\n| Pattern whose tables explode | Lines that match | GB/s | Against PCRE2's JIT "
      "|\n|---|--:|--:|--:|\n");
  double product = 1;
  for (std::size_t row = 0; row < on_logs.size(); ++row) {
    if (const std::optional<double> time = seconds(race_of("log", row), "boustro")) {
      const std::optional<double> ratio = speedup(race_of("log", row), "boustro", "pcre2");
      fmt::print("| {} | {} | {} | {} |\n", on_logs.at(row).title, answer(race_of("log", row)),
                 figure(static_cast<double>(log_lines()->size()) / *time / 1e9), figure(ratio));
    }
    product *= speedup(race_of("log", row), "boustro", "pcre2").value_or(NAN);
  }
  fmt::print("| Geometric mean | | | {} |\n", against(std::pow(product, 1.0 / on_logs.size()), 1));
  fmt::print("\n| Hostile word | MB/s | Time for ten times the text |\n|---|--:|--:|\n");
  for (std::size_t row = 0; row < on_hostile_text.size(); ++row) {
    const double small = seconds(race_of("hostile", 100 * row + 1), "boustro").value_or(NAN);
    const double large = seconds(race_of("hostile", 100 * row + 10), "boustro").value_or(NAN);
    fmt::print("| {} | {} | {} |\n", on_hostile_text.at(row).title,
               figure(10.0 * mib / large / 1e6), figure(large / small));
  }
}

}  // namespace bench
