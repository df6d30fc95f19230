// The `classify` command: which rule of a set holds for each word.
#pragma once

#include <charconv>

#include "runtime/tool/judge.hpp"

namespace boustro::runtime {

class ClassifyCommand : private Judge {
 public:
  ClassifyCommand(const VerdictKernels& kernels, const ToolOptions& options)
      : Judge(kernels, options), counts_(size_t{kernels.plan()->rule_count} + 1) {
    if (options.swap) {
      throw Failure(
          "`classify` has no complement; the words of the complement are those of rule 0");
    }
  }

  int operator()() {
    const bool all_read = judge_inputs();
    std::string table;
    for (size_t rule = 0; options().count && rule < counts_.size(); ++rule) {
      table += std::to_string(rule) + "\t" + std::to_string(counts_[rule]) + "\n";
    }
    print(table);
    return all_read && invalid_words() == 0 ? 0 : error_status;
  }

 private:
  bool prints_words() const override { return false; }
  size_t most_messages() const override { return 10; }
  const char* severity() const override { return "error"; }

  void review(Findings& findings) override {
    for (const u32 rule : findings.rules) {
      ++counts_[rule];
    }
  }

  void show(Span<u32> rules, Findings& findings) const {
    if (options().count) {
      findings.rules.insert(findings.rules.end(), rules.begin(), rules.end());
      return;
    }
    for (const u32 rule : rules) {
      char digits[16];
      findings.output.append(digits, std::to_chars(digits, std::end(digits), rule).ptr)
          .push_back(' ');
    }
    findings.output.back() = '\n';
  }

  void show(Verdict verdict, u32 first_rule, Findings& findings) const {
    if (verdict == Verdict::invalid) {
      findings.output += options().count ? "" : verdict_line(verdict);
      return;
    }
    const u32 rule = verdict == Verdict::accept ? first_rule : 0;
    show({&rule, 1}, findings);
  }

  void show_word(std::string_view /*word*/, Verdict verdict, const Place& /*place*/,
                 Findings& findings) const override {
    if (verdict != Verdict::accept || !uses(plan(), Part::rules)) {
      return show(verdict, 1, findings);
    }
    const std::vector<u32> rules = rules_of_word();
    show({rules.data(), options().all_rules ? rules.size() : 1}, findings);
  }

  void show_lines(std::string_view lines, const LineVerdicts& verdicts, Place /*place*/,
                  Findings& findings) const override {
    Workspace space(&plan());
    space.cursor().keeps_all_rules = true;
    for_each_line(lines, [&](std::string_view line) {
      const size_t end = end_of(line, lines);
      const Verdict verdict = verdicts.at(end);
      if (verdict != Verdict::accept || !options().all_rules || !uses(plan(), Part::rules)) {
        return show(verdict, verdicts.rule_at(end), findings);
      }
      reset(&plan(), space.cursor());
      kernels().feed(space.cursor(), as_bytes(word_on(line, verdicts.is_raw())));
      const std::vector<u32> rules = kernels().rules(space.cursor());
      show({rules.data(), rules.size()}, findings);
    });
  }

  std::vector<u64> counts_;  // by rule
};

}  // namespace boustro::runtime
