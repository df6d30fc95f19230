// The `run` command: one verdict a word.
#pragma once

#include "runtime/tool/judge.hpp"

namespace boustro::runtime {

class RunCommand : private Judge {
 public:
  using Judge::Judge;

  int operator()() {
    const bool all_read = judge_inputs();
    if (invalid_words() > most_messages()) {
      report("error: " + std::to_string(invalid_words() - most_messages()) +
             " more words are invalid");
    }
    if (!all_read || invalid_words() > 0) {
      return error_status;
    }
    return hits() > 0 ? 1 : 0;
  }

 private:
  bool prints_words() const override { return false; }
  size_t most_messages() const override { return 10; }
  const char* severity() const override { return "error"; }

  void show(Verdict verdict, Findings& findings) const {
    verdict = swapped_if(options().swap, verdict);
    findings.output += verdict_line(verdict);
    findings.hits += verdict == Verdict::reject ? 1 : 0;
  }

  void show_word(std::string_view /*word*/, Verdict verdict, const Place& /*place*/,
                 Findings& findings) const override {
    show(verdict, findings);
  }

  void show_lines(std::string_view lines, const LineVerdicts& verdicts, Place /*place*/,
                  Findings& findings) const override {
    for_each_line(lines,
                  [&](std::string_view line) { show(verdicts.at(end_of(line, lines)), findings); });
  }
};

}  // namespace boustro::runtime
