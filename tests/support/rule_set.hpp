// A set of rules, compiled by the product and by RE2, and the comparison of their answers.
#pragma once

#include <gtest/gtest.h>
#include <re2/re2.h>

#include "formats/load.hpp"
#include "runtime/io/lines.hpp"
#include "runtime/tool/line_verdicts.hpp"
#include "tests/support/product.hpp"

namespace boustro::testing {

inline Source read_set(const std::vector<std::string>& patterns, const ReadOptions& options) {
  std::vector<RuleText> rules;
  rules.reserve(patterns.size());
  for (const std::string& pattern : patterns) {
    rules.push_back({pattern, "test"});
  }
  Warnings warnings;
  return read_rule_set(rules, options, warnings, test_budget());
}

class RuleSet {
 public:
  RuleSet(const std::vector<std::string>& patterns, const ReadOptions& reading,
          const CompileOptions& options)
      : compilation_(read_set(patterns, reading), options, test_budget()),
        verdicts_(verdict_kernels(compilation_.plan(Call::lines), options.backend, options.isa)),
        rules_(rule_kernels(patterns, reading, options)),
        searches_(reading.search),
        complement_(options.complement) {
    const RE2::Options peer_options(reading.bytes ? RE2::Latin1 : RE2::DefaultOptions);
    for (const std::string& pattern : patterns) {
      peers_.push_back(std::make_unique<RE2>(pattern, peer_options));
    }
  }

  const runtime::Instance& plan() const { return *verdicts_->plan(); }

  // As one word, whole and in chunks.
  void expect_word(std::string_view word, std::size_t chunk) const {
    const std::uint32_t rule = first_rule(word);
    const std::string verdict = (rule != 0) != complement_ ? "accept" : "reject";
    ASSERT_EQ(name_of(verdicts_->recognize(runtime::as_bytes(word))), verdict) << word;
    runtime::Workspace space(verdicts_->plan());
    runtime::reset(verdicts_->plan(), space.cursor());
    for (std::size_t at = 0; at < word.size(); at += chunk) {
      verdicts_->feed(space.cursor(), runtime::as_bytes(word.substr(at, chunk)));
    }
    ASSERT_EQ(name_of(verdicts_->finish(space.cursor())), verdict) << word;
    ASSERT_EQ(rules_->classify(runtime::as_bytes(word)), rule) << word;
  }

  // The text is empty, or ends in a line end.
  void expect_lines(std::string_view text) const {
    runtime::Workspace space(verdicts_->plan());
    runtime::Workspace rule_space(rules_->plan());
    std::vector<runtime::u64> marks(runtime::words_for(text.size()) + 1);
    verdicts_->mark_lines(space.cursor(), runtime::as_bytes(text), {marks.data()});
    runtime::LineVerdicts classes(*rules_, rule_space.cursor(), true);
    classes.judge(text);
    std::size_t count = 0;
    for (std::size_t at = 0, end = 0; at < text.size(); at = end + 1) {
      end = text.find('\n', at);
      const std::string_view line = text.substr(at, end - at);
      const std::uint32_t rule = first_rule(line);
      ASSERT_EQ(runtime::has_bit(marks.data(), end), (rule != 0) != complement_) << line;
      ASSERT_EQ(classes.rule_at(end), rule) << line;
      count += (rule != 0) != complement_ ? 1U : 0U;
    }
    ASSERT_EQ(verdicts_->count_lines(runtime::as_bytes(text)), count);
  }

 private:
  // As `classify` makes them, which has no complement.
  static std::unique_ptr<runtime::VerdictKernels> rule_kernels(
      const std::vector<std::string>& patterns, const ReadOptions& reading,
      CompileOptions options) {
    options.complement = false;
    const Compilation compilation(read_set(patterns, reading), options, test_budget());
    return verdict_kernels(compilation.plan(Call::classify), options.backend, options.isa);
  }

  std::uint32_t first_rule(std::string_view word) const {
    const re2::StringPiece text(word.data(), word.size());
    for (std::uint32_t rule = 0; rule < peers_.size(); ++rule) {
      if (searches_ ? RE2::PartialMatch(text, *peers_[rule])
                    : RE2::FullMatch(text, *peers_[rule])) {
        return rule + 1;
      }
    }
    return 0;
  }

  Compilation compilation_;
  std::unique_ptr<runtime::VerdictKernels> verdicts_;
  std::unique_ptr<runtime::VerdictKernels> rules_;
  std::vector<std::unique_ptr<RE2>> peers_;
  bool searches_;
  bool complement_;
};

}  // namespace boustro::testing
