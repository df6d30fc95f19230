// A file of rules gives an Error or a set. The set's first rule for each line is then RE2's.
#include <re2/re2.h>

#include "formats/load.hpp"
#include "runtime/io/lines.hpp"
#include "tests/fuzz/harness.hpp"
#include "tests/fuzz/targets.hpp"
#include "tests/support/product.hpp"

namespace boustro::fuzz {
namespace {

// Nothing if RE2 refuses a rule.
std::optional<std::uint32_t> first_rule(const std::vector<RuleText>& rules,
                                        const ReadOptions& options, const std::string& word) {
  RE2::Options peer_options(RE2::Quiet);
  peer_options.set_literal(options.fixed_strings);
  peer_options.set_case_sensitive(!options.ignore_case);
  for (std::uint32_t rule = 0; rule < rules.size(); ++rule) {
    const RE2 peer(std::string(rules[rule].pattern), peer_options);
    if (!peer.ok()) {
      return std::nullopt;
    }
    if (options.search ? RE2::PartialMatch(word, peer) : RE2::FullMatch(word, peer)) {
      return rule + 1;
    }
  }
  return 0;
}

void compare(const SourceText& file, const ReadOptions& options, std::string_view text) {
  Budget budget(options.max_memory);
  Warnings warnings;
  std::vector<RuleText> rules;
  split_rules(file, options, rules, warnings);
  const auto kernels =
      Compilation(read_rule_set(rules, options, warnings, budget), testing::with({}), budget)
          .verdict_kernels(Call::classify);
  runtime::for_each_line(text, [&](std::string_view line) {
    const std::uint32_t rule = kernels->classify(runtime::as_bytes(line));
    // RE2 lets some ill-formed UTF-8 match.
    if (std::ranges::all_of(line, [](unsigned char byte) { return byte < 0x80; })) {
      require(first_rule(rules, options, std::string(line)).value_or(rule) == rule,
              "RE2's first rule for " + runtime::quoted_text(line));
    }
  });
}

}  // namespace

// The input is a byte of options and the file, whose lines are also the words.
void compare_rules_with_re2(std::string_view input) {
  const unsigned flags = take_byte(input);
  const ReadOptions options{
      .search = (flags & 1) != 0,
      .max_memory = (flags & 8) != 0 ? small_memory_limit(input) : memory_limit,
      .ignore_case = (flags & 2) != 0,
      .fixed_strings = (flags & 4) != 0};
  try {
    compare(SourceText::decode("fuzz", std::string(input)), options, std::string(input) + "\n");
  } catch (const Error&) {
    return;
  }
}

}  // namespace boustro::fuzz
